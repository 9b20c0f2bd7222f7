"""Exact chances."""

from fractions import Fraction
from functools import lru_cache

from rules.aeralon.pool import Pool, worth


@lru_cache(maxsize=1024)
def _ways(dice: int, threshold: int) -> tuple[int, ...]:
    """How many throws give no success, one, two and so on."""
    ways = [1]
    for _ in range(dice):
        wider = [0] * (len(ways) + 2)
        for face in range(1, 7):
            for total, number in enumerate(ways, worth(face, threshold)):
                wider[total] += number
        ways = wider
    return tuple(ways)


@lru_cache(maxsize=4096)
def chance(dice: int, threshold: int, required: int) -> Fraction:
    """Of at least `required` successes."""
    return Fraction(sum(_ways(dice, threshold)[required:]), 6**dice)


def mean_damage(pool: Pool, required: int, base: int, cap: int) -> Fraction:
    """Before the defence. A miss counts as none, and `cap` limits the bonus."""
    hits = _ways(pool.number(), pool.threshold)[required + pool.surcharge :]
    total = sum(number * (base + min(extra, cap)) for extra, number in enumerate(hits))
    return Fraction(total, 6 ** pool.number())


def burn_chance(exertion: int) -> Fraction:
    """Of burning at least one Hit Die."""
    return 1 - Fraction(5, 6) ** exertion


def win_chance(pool: Pool, rival: Pool, least: int = 1) -> Fraction:
    """Of more successes than the rival, and at least `least`. A tie is no win."""
    ours, theirs = (_ways(each.number(), each.threshold) for each in (pool, rival))
    wins = sum(
        number * sum(ours[max(total - rival.surcharge + 1, least) + pool.surcharge :])
        for total, number in enumerate(theirs)
    )
    return Fraction(wins, 6 ** (pool.number() + rival.number()))
