"""Exact chances."""

from fractions import Fraction
from functools import lru_cache
from math import comb

from rules.aeralon.pool import Pool, Source, worth


@lru_cache(maxsize=1024)
def _ways(dice: int, threshold: int, unburnt: int = 0) -> tuple[int, ...]:
    """How many throws give no success, one, two and so on, with `unburnt` more dice above 1."""
    ways = [1]
    for lowest in (1,) * dice + (2,) * unburnt:
        wider = [0] * (len(ways) + 2)
        for face in range(lowest, 7):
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


def mean_successes(pool: Pool) -> Fraction:
    """Of those that count."""
    ways = _ways(pool.number(), pool.threshold)[pool.surcharge :]
    return Fraction(sum(total * number for total, number in enumerate(ways)), 6 ** pool.number())


def check_chance(pool: Pool, burns: int | None, required: int | None) -> Fraction:
    """Of at least so many `burns` or, where failing brings a check, of fewer than `required`."""
    risked = pool.number(Source.EXERTION)
    least = required + pool.surcharge if required else 0
    spared = sum(
        comb(risked, ones)
        * sum(_ways(pool.number() - risked, pool.threshold, risked - ones)[least:])
        for ones in range(min(risked + 1, burns or risked + 1))
    )
    return 1 - Fraction(spared, 6 ** pool.number())


def win_chance(pool: Pool, rival: Pool, least: int = 1) -> Fraction:
    """Of more successes than the rival, and at least `least`. A tie is no win."""
    ours, theirs = (_ways(each.number(), each.threshold) for each in (pool, rival))
    wins = sum(
        number * sum(ours[max(total - rival.surcharge + 1, least) + pool.surcharge :])
        for total, number in enumerate(theirs)
    )
    return Fraction(wins, 6 ** (pool.number() + rival.number()))
