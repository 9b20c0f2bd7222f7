"""`/3d20 odds`."""

from fractions import Fraction
from typing import Annotated

from bot.cards import Card, dotted, heading, md, small
from bot.cards.charts import Bar, odds_chart
from bot.cards.pictures import Ink
from bot.core import Number
from bot.games.three_d20.frame import D20
from bot.games.three_d20.options import MOST_INCREASES, MOST_MODIFIER, Dangerous, HowHard, Increases
from rules.core import Refusal, count, percent, signed
from rules.three_d20.odds import Odds, opposed_odds, success, unopposed_odds
from rules.three_d20.outcomes import Difficulty, Outcome


def _ink(outcome: Outcome) -> Ink:
    return Ink.YELLOW if outcome == Outcome.MIXED else Ink.GREEN if outcome.succeeds else Ink.RED


def _roller(bonus: int, increases: int) -> str:
    net = count(abs(increases), "Increase" if increases > 0 else "Decrease")
    return f"{signed(bonus)} with {net}" if increases else signed(bonus)


def _one_more(what: str, now: Fraction, then: Fraction) -> str:
    if then == now:
        return f"One more {what} changes nothing"
    does = "adds" if then > now else "takes"
    return md(
        "One more {}: **{}**, which {} {}", what, percent(then), does, percent(abs(then - now))
    )


@D20.question("odds", "The exact chance of each Outcome")
def odds(
    bonus: Annotated[int, Number("Your skill and other bonuses", -MOST_MODIFIER, MOST_MODIFIER)],
    difficulty: HowHard = Difficulty.MEDIUM,
    increases: Increases = 0,
    dangerous: Dangerous = False,
    opposition: Annotated[
        int | None, Number("For an opposed roll: their bonus", -MOST_MODIFIER, MOST_MODIFIER)
    ] = None,
    their_increases: Annotated[
        int, Number("For an opposed roll: their net Increases", -MOST_INCREASES, MOST_INCREASES)
    ] = 0,
) -> Card:
    if their_increases and opposition is None:
        raise Refusal(md("`their_increases` is for an opposed roll. Give `opposition` too."))

    def with_more(more: int) -> Odds:
        if opposition is None:
            return unopposed_odds(bonus, difficulty, increases + more, dangerous)
        return opposed_odds(bonus - opposition, increases + more, their_increases, dangerous)

    chances = with_more(0)
    now, raised, lowered = success(chances), success(with_more(1)), success(with_more(-1))
    against = f"at {difficulty.label}"
    if opposition is not None:
        against = f"against {_roller(opposition, their_increases)}"
    return Card(
        heading(f"{percent(now).capitalize()} to succeed"),
        dotted(f"{_roller(bonus, increases)} {against}", "Dangerous" * dangerous),
        odds_chart([Bar(each.label, chance, _ink(each)) for each, chance in chances.items()]),
        small(
            dotted(*(f"{each.label}\u00a0{percent(chance)}" for each, chance in chances.items()))
        ),
        _one_more("Increase", now, raised),
        _one_more("Decrease", now, lowered),
        small("Counted over every throw, and rounded. Success is Mixed or better."),
    )
