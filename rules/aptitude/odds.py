"""Exact chances."""

from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import comb

from rules.aptitude.roll import SIDES, SUCCESS

_HITS = SIDES - SUCCESS + 1


@lru_cache(maxsize=4096)
def chance(pool: int, cost: int, pips: int = 0) -> Fraction:
    """The chance of `cost` successes or more, with up to `pips` spent as well as possible."""
    if cost <= 0:
        return Fraction(1)
    if cost > pool:
        return Fraction(0)
    # The best bumps are on the dice that are nearest to success. Each missing success takes a pip,
    # one more if no 3 is left for it, and one more again if no 2 is.
    ways = 0
    for low in range(pool + 1):  # how many dice show 1 or 2
        with_ones_up_to = list(accumulate(comb(low, ones) for ones in range(low + 1)))
        for threes in range(pool - low + 1):
            hits = pool - low - threes
            missing = max(0, cost - hits)
            past_threes = max(0, missing - threes)
            if (spare := pips - missing - past_threes) >= 0:
                fewest_twos = max(0, past_threes - spare)
                placings = comb(pool, low) * comb(pool - low, threes)
                ways += placings * _HITS**hits * with_ones_up_to[low - fewest_twos]
    return Fraction(ways, SIDES**pool)
