from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from rules.aeralon import odds
from rules.aeralon.pool import Pool
from rules.core import percent


@pytest.mark.parametrize("threshold", range(2, 7))
def test_odds_match_counting_every_throw(threshold):
    totals = [
        sum((face >= threshold) + (face == 6) for face in faces)
        for faces in product(range(1, 7), repeat=4)
    ]
    for required in range(10):
        counted = Fraction(sum(total >= required for total in totals), 6**4)
        assert odds.chance(4, threshold, required) == counted
    pool = Pool(threshold=threshold, groups=[{"source": "proficiency", "number": 4}])
    ways = Counter(totals)
    wins = sum(ways[a] * ways[b] for a in ways for b in ways if a - 1 > b and a - 1 >= 2)
    assert odds.win_chance(pool.but(surcharge=1), pool, least=2) == Fraction(wins, 6**8)


def test_known_odds():
    assert percent(odds.chance(5, 4, 3)) == "67.4%"
    assert odds.burn_chance(2) == Fraction(11, 36)
