"""`/aa odds`."""

from typing import Annotated

from bot.cards import Card, heading, md, small
from bot.core import Number
from bot.games.aptitude.game import AA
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
    for more in range(1, min(3, pool - cost) + 1):
        lines.append(
            md("Overflow {} or more: **{}**", more, percent(chance(pool, cost + more, pips)))
        )
    return Card(
        heading(f"{percent(chance(pool, cost, pips))} to succeed"),
        f"{count(pool, 'die', 'dice')} at Cost {cost}{spending}",
        lines,
        small(
            "Exact, with pips spent as well as they can be." if pips else "Exact, without bumps."
        ),
    )
