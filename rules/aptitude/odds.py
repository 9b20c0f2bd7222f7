"""Exact chances."""

from fractions import Fraction
from functools import lru_cache

import icepool

from rules.aptitude.roll import SIDES, SUCCESS

_PIPS_SHORT = icepool.Die([max(0, SUCCESS - face) for face in range(1, SIDES + 1)])


@lru_cache(maxsize=4096)
def chance(pool: int, cost: int, pips: int = 0) -> Fraction:
    """The chance of `cost` successes or more, with up to `pips` spent as well as possible."""
    if cost <= 0:
        return Fraction(1)
    if cost > pool:
        return Fraction(0)
    # The best bumps are on the `cost` dice that are nearest to success.
    return Fraction(_PIPS_SHORT.lowest(pool, cost).probability("<=", pips))
