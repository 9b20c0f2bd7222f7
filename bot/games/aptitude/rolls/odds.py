"""`/aa odds`."""

from typing import Annotated

from bot.cards import Card, heading, md, small
from bot.cards.charts import Bar, odds_chart
from bot.cards.pictures import Ink
from bot.core import Number
from bot.games.aptitude.frame import AA
from bot.games.aptitude.options import Cost
from rules.aptitude.odds import chance
from rules.aptitude.pool import MOST_DICE
from rules.core import count, percent


@AA.question("odds", "The exact chance of reaching a Cost")
def odds(
    pool: Annotated[int, Number("How many dice", 0, MOST_DICE)],
    cost: Cost,
    pips: Annotated[
        int, Number("Pips to spend: 1 a Generic Aptitude, 2 an Affinity's", 0, 300)
    ] = 0,
) -> Card:
    spending = f", with {count(pips, 'pip')} to spend" if pips else ""
    lines = [md("Without bumping: **{}**", percent(chance(pool, cost)))] if pips else []
    success = chance(pool, cost, pips)
    bars = [Bar("Falls short", 1 - success, Ink.RED), Bar("Succeeds", success, Ink.GREEN)]
    for more in range(1, min(3, pool - cost) + 1):
        bars.append(Bar(f"Overflow {more}+", chance(pool, cost + more, pips)))
        lines.append(md("Overflow {} or more: **{}**", more, percent(bars[-1].chance)))
    return Card(
        heading(f"{percent(success)} to succeed"),
        f"{count(pool, 'die', 'dice')} at Cost {cost}{spending}",
        odds_chart(bars),
        lines,
        small(
            "Exact, with pips spent as well as they can be." if pips else "Exact, without bumps."
        ),
    )
