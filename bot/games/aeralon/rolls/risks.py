"""What each amount of exertion gains and risks, in words."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from bot.cards import (
    Block,
    dotted,
    md,
    small,
)
from bot.games.aeralon.lines import pool_notes
from rules.aeralon import odds, resolve
from rules.aeralon import pool as pools
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Help, Pool, Source, Terms
from rules.core import count, percent

Chance = Callable[[Pool], Fraction]

RISKS = "An exertion die burns a Hit Die on a 1. 🧠 brings a Resolve check."


def checks(figure: Figure, exertion: int) -> bool:
    """Whether this much exertion brings a Resolve check."""
    return resolve.reaches_maximum(figure, exertion) and resolve.may_check(figure)


def label(figure: Figure, exertion: int, gain: str = "") -> str:
    words = f"Exert {exertion}" if exertion else "No exertion"
    return f"{words}{gain and f': {gain}'}{' 🧠' * checks(figure, exertion)}"


def chance_of(terms: Terms, pool: Pool, wins: Chance | None) -> str:
    required = (terms.required or 1) + pool.surcharge
    return percent(wins(pool) if wins else odds.chance(pool.number(), pool.threshold, required))


def _odds_line(figure: Figure, terms: Terms, pool: Pool, wins: Chance | None) -> str:
    gain = md("**{}** {}", chance_of(terms, pool, wins), "to win" if wins else "success")
    exertion, risked = pool.effort.exertion, pool.number(Source.EXERTION)
    burn = f"{percent(odds.burn_chance(risked))} burn" if risked else "no burn"
    return md("💪{}: {}{}", exertion, dotted(gain, burn), " 🧠" * checks(figure, exertion))


def odds_lines(
    figure: Figure, terms: Terms, effort: Effort, helps: Sequence[Help], wins: Chance | None = None
) -> Iterator[Block]:
    """Each amount of exertion with its odds."""
    amounts = pools.exertions(figure.sheet, terms)
    offered = [pools.gather(figure.sheet, terms, effort.but(exertion=n), helps) for n in amounts]
    yield (_odds_line(figure, terms, pool, wins) for pool in offered)
    lent = sum(each.proficiency + each.exertion for each in helps)
    notes = [
        f"With {affinity_dice(effort.affinity)}" if effort.affinity else "",
        f"With Help: {count(lent, 'die', 'dice')}" if helps else "",
        *pool_notes(offered[0]),
    ]
    yield map(small, notes)
