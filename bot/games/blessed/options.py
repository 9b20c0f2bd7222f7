"""Options, with their autocomplete, that several commands share."""

from typing import Annotated

from bot.core import Flag, Number, Pick, Sight, Suggestion, Text
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import glimpse
from bot.games.blessed.words import SCOPES
from bot.shared.options import Filled, meant
from rules.blessed.characters.stats import SIZES, Stat
from rules.blessed.playing import rolling
from rules.blessed.playing.attacks import aimed
from rules.blessed.playing.check import Check
from rules.blessed.playing.difficulty import COMPLEX_ROLLS, MOST_COMPLEX, Difficulty
from rules.blessed.setup import Setup
from rules.blessed.stage import Stage
from rules.core import Refusal, fold

DICE = {f"d{sides}": f"d{sides}" for sides in SIZES}


def sides_of(die: str) -> int:
    return int(die[1:])


def stats_of(setup: Setup, typed: str) -> list[Stat]:
    """Stats with commas between. Unlike names, they may repeat."""
    return [setup.find(part) for part in typed.split(",") if fold(part)]


def graded(difficulty: Difficulty | None, rolls: int | None, parts: int = 1) -> Check:
    """A Check of this difficulty. To give a number of rolls, or several parts, means Complex."""
    several = rolls is not None or parts > 1
    if several and difficulty not in (None, Difficulty.COMPLEX):
        raise Refusal(f"Only a Complex Check has a number of rolls, and this one is {difficulty}.")
    number = rolls or max(COMPLEX_ROLLS, parts)
    if not parts <= number <= MOST_COMPLEX:
        most = min(number, MOST_COMPLEX)
        raise Refusal(f"{most} rolls are too few for {parts} Stats or characters. Name fewer.")
    default = Difficulty.COMPLEX if several else Difficulty.NORMAL
    return Check(difficulty=difficulty or default, complex_rolls=number)


def _roller(sight: Sight, filled: Filled) -> tuple[Stage, int] | None:
    """Whom the command is for, provided that the viewer may read their sheet."""
    character = meant(sight, filled) if sight.campaign.game == BLESSED.key else None
    return (
        (glimpse(sight, about=[character.id]), character.id)
        if character and character.sheet
        else None
    )


def any_stat(sight: Sight, _filled: Filled) -> list[Suggestion]:
    return [Suggestion(s.value, f"{s}: {SCOPES[s]}") for s in sight.setup(BLESSED).rollable]


def _own_stats(sight: Sight, filled: Filled) -> list[Suggestion]:
    if (roller := _roller(sight, filled)) is None:
        return any_stat(sight, filled)
    stage, who = roller
    dice = {stat: stage.die(who, stat) for stat in stage.setup.rollable}
    return [Suggestion(s.value, f"{s} d{die}: {SCOPES[s]}") for s, die in dice.items()]


def _stand_ins(sight: Sight, filled: Filled) -> list[str]:
    if (roller := _roller(sight, filled)) is None:
        return []
    stage, who = roller
    usual = stage.setup.find(filled.get("stat") or Stat.HURT)
    check = Check()
    if filled.get("target"):
        check = aimed(check, who, sight.find(filled["target"]).id, usual)
    _, *others = rolling.named_ways(stage, who, usual, check)
    return others


def _seconds(sight: Sight, filled: Filled) -> list[str]:
    if (roller := _roller(sight, filled)) is None:
        return []
    stage, who = roller
    way = rolling.plain_way(stage, who, stage.setup.find(filled.get("stat") or Stat.HURT))
    return [str(spark.label) for spark in rolling.sparks(stage, who, way, None)]


def _claims(sight: Sight, filled: Filled) -> list[str]:
    roller = _roller(sight, filled)
    return list(rolling.claimable(*roller)) if roller else []


Rolled = Annotated[str, Text("The Stat", suggest=_own_stats)]
Attacking = Annotated[str, Text("The Stat to attack with (default: Hurt)", suggest=_own_stats)]
Also = Annotated[str, Text("Further Stats, for a Complex Check", suggest=any_stat, many=True)]
Using = Annotated[
    str, Text("What you roll in its place: a balanced Stat, History, a power", suggest=_stand_ins)
]
Related = Annotated[str, Text("Aptitudes or Gains that are related", suggest=_claims, many=True)]
Sparked = Annotated[bool, Flag("Spark it: a second die of the same size, for two equal Blessings")]
Second = Annotated[str, Text("The Stat to Spark with (default: any that fits)", suggest=_seconds)]
Pay = Annotated[int | None, Number("Pay for the Spark with a pair of this worth", 0, 6)]
HowHard = Annotated[
    Difficulty | None, Pick("How difficult (default: Normal)", {d.value: d for d in Difficulty})
]
Rolls = Annotated[int | None, Number("How many rolls, if Complex (default: 3)", 2, MOST_COMPLEX)]
