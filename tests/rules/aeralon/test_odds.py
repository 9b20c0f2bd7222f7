from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from rules.aeralon import odds
from rules.aeralon.odds import check_chance
from rules.aeralon.pool import Effort, Pool, Terms, gather
from rules.aeralon.sheet import Sheet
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


@pytest.mark.parametrize(("burns", "required"), [(1, None), (2, 3), (None, 3), (3, None)])
def test_the_chance_of_a_resolve_check_is_that_of_every_throw_counted(burns, required):
    pool = gather(Sheet(level=3), Terms(threshold=4), Effort(exertion=2))

    def checks(throw):
        successes = sum((face >= 4) + (face == 6) for face in throw)
        return throw[2:].count(1) >= (burns or 9) or successes < (required or 0)

    counted = sum(map(checks, product(range(1, 7), repeat=4)))
    assert check_chance(pool, burns, required) == Fraction(counted, 6**4)
