"""`/blessed odds`."""

from typing import Annotated

from bot.cards import Card, dotted, heading, md, small
from bot.cards.charts import Bar, odds_chart
from bot.cards.pictures import Ink
from bot.core import Flag, Number, Pick
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.options import DICE, HowHard, Rolls, graded, sides_of
from rules.blessed.playing.difficulty import Difficulty, Outcome
from rules.blessed.playing.odds import chances
from rules.core import percent

_INKS = {Outcome.FAILURE: Ink.RED, Outcome.MINOR: Ink.YELLOW}


@BLESSED.question("odds", "The exact chance of each outcome of a Check")
def odds(
    die: Annotated[str, Pick("The Stat Die", DICE)],
    difficulty: HowHard = None,
    spark: Annotated[bool, Flag("Spark one roll: two such dice as a group")] = False,
    aid: Annotated[int, Number("Aid for a roll that would fail; an Aptitude is 2", 0, 8)] = 0,
    rolls: Rolls = None,
    ascendant: Annotated[bool, Flag("Spark one roll with three dice")] = False,
) -> Card:
    check, dice = graded(difficulty, rolls), 3 if ascendant else 2 if spark else 1
    result = chances(sides_of(die), check.difficulty, dice, aid, check.complex_rolls)
    several = check.difficulty in (Difficulty.HARD, Difficulty.COMPLEX)
    number = f", {check.complex_rolls} rolls" if check.difficulty == Difficulty.COMPLEX else ""
    return Card(
        heading(f"{percent(1 - result[Outcome.FAILURE])} to succeed"),
        dotted(
            f"Sparked {dice}{die}" if dice > 1 else die,
            f"{check.difficulty}{number}",
            f"+{aid} in aid" if aid else "",
        ),
        odds_chart([Bar(o.name.title(), p, _INKS.get(o, Ink.GREEN)) for o, p in result.items()]),
        (md("{}: **{}**", outcome.label, percent(chance)) for outcome, chance in result.items()),
        small("Exact, with bumps." + " A success is listed under its best roll." * several),
    )
