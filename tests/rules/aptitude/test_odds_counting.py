from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product
from math import comb

import icepool
import pytest

from rules.aptitude.odds import chance


def test_every_question_about_up_to_four_dice_against_all_their_rolls():
    for pool in range(1, 5):
        rolls = [sorted(roll, reverse=True) for roll in product(range(1, 7), repeat=pool)]
        for cost in range(1, pool + 1):
            needed = [sum(max(0, 4 - face) for face in roll[:cost]) for roll in rolls]
            for pips in range(3 * cost + 2):
                enough = sum(each <= pips for each in needed)
                assert chance(pool, cost, pips) == Fraction(enough, len(rolls))


@pytest.mark.parametrize(("pool", "cost", "pips"), [(30, 25, 14), (40, 40, 45), (25, 12, 3)])
def test_large_pools_against_icepool(pool, cost, pips):
    short = icepool.Die([3, 2, 1, 0, 0, 0]).lowest(pool, cost)
    assert chance(pool, cost, pips) == short.probability("<=", pips)


def test_questions_on_several_threads_are_all_exact():
    costs = range(40, 52)
    with ThreadPoolExecutor(4) as threads:
        found = list(threads.map(lambda cost: chance.__wrapped__(100, cost), costs))
    tails = [sum(comb(100, hits) for hits in range(cost, 101)) for cost in costs]
    assert found == [Fraction(tail, 2**100) for tail in tails]
