from collections import Counter
from fractions import Fraction
from itertools import product

import icepool
import pytest

from rules.core import percent
from rules.three_d20.odds import opposed_odds, success, unopposed_odds
from rules.three_d20.outcomes import Difficulty, Outcome
from tests.rules.three_d20.helpers import GOOD, TABLE_1, VERY_BAD, VERY_GOOD


def test_the_chance_of_mixed_or_better():
    assert percent(success(unopposed_odds(0, Difficulty.MEDIUM))) == "64.8%"
    assert success(unopposed_odds(0, Difficulty.MEDIUM, 1)) == 1 - Fraction(8, 20) ** 3
    assert success(unopposed_odds(0, Difficulty.MEDIUM, -1)) == Fraction(12, 20) ** 3
    assert unopposed_odds(0, Difficulty.HARD, 7)[GOOD] == 1


@pytest.mark.parametrize("difficulty", Difficulty)
def test_unopposed_odds_against_every_throw(difficulty):
    totals = Counter(sorted(faces)[1] + 2 for faces in product(range(1, 21), repeat=3))
    for outcome, cell in zip(Outcome, TABLE_1[difficulty], strict=True):
        ways = sum(n for total, n in totals.items() if cell and cell[0] <= total <= cell[1])
        assert unopposed_odds(2, difficulty)[outcome] == Fraction(ways, 8000)


def test_opposed_odds_against_icepool():
    difference = icepool.d20.highest(3) + 3 - icepool.d20.middle(3)
    odds = opposed_odds(3, increases=1)
    assert success(odds) == difference.probability(">=", -1)
    assert odds[VERY_GOOD] == difference.probability(">=", 6)
    assert odds[VERY_BAD] == difference.probability("<=", -6)
    assert opposed_odds(3, 1, dangerous=True)[VERY_BAD] == difference.probability("<=", -2)
