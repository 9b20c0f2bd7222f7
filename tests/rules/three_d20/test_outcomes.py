"""The tables, the rulings' values, and the odds."""

from collections import Counter
from fractions import Fraction
from itertools import product

import icepool
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import percent
from rules.three_d20.attributes import Size, Speed
from rules.three_d20.contest import Side, counted, throw
from rules.three_d20.odds import opposed_odds, success, unopposed_odds
from rules.three_d20.outcomes import Difficulty, Outcome, cooperative, opposed, share, unopposed
from rules.three_d20.roll import Roll
from rules.three_d20.weapons import Distance
from tests.support.dice import Scripted

VERY_BAD, BAD, MIXED, GOOD, VERY_GOOD = Outcome
TABLE_1 = {
    Difficulty.VERY_EASY: [None, (-40, 0), (1, 4), (5, 8), (9, 60)],
    Difficulty.EASY: [(-40, 0), (1, 4), (5, 8), (9, 12), (13, 60)],
    Difficulty.MEDIUM: [(-40, 4), (5, 8), (9, 12), (13, 16), (17, 60)],
    Difficulty.HARD: [(-40, 8), (9, 12), (13, 16), (17, 20), (21, 60)],
    Difficulty.VERY_HARD: [(-40, 12), (13, 16), (17, 20), (21, 24), (25, 60)],
}
CELLS = [
    (difficulty, total, outcome)
    for difficulty, row in TABLE_1.items()
    for outcome, cell in zip(Outcome, row, strict=True)
    for total in cell or ()
]


@pytest.mark.parametrize(("difficulty", "total", "outcome"), CELLS)
def test_both_ends_of_each_unopposed_cell(difficulty, total, outcome):
    assert unopposed(total, difficulty) == outcome
    assert unopposed(total, difficulty, dangerous=True) == (VERY_BAD if outcome == BAD else outcome)


@pytest.mark.parametrize(
    ("difference", "outcome"),
    [
        *[(-30, VERY_BAD), (-6, VERY_BAD), (-5, BAD), (-2, BAD), (-1, MIXED), (0, MIXED)],
        *[(1, MIXED), (2, GOOD), (5, GOOD), (6, VERY_GOOD), (30, VERY_GOOD)],
    ],
)
def test_both_ends_of_each_opposed_cell(difference, outcome):
    assert opposed(difference) == outcome
    assert opposed(difference, dangerous=True) == (VERY_BAD if outcome == BAD else outcome)


@pytest.mark.parametrize(
    ("increases", "dangerous", "total", "outcome"),
    [
        (0, False, 13, GOOD),
        (1, False, 19, VERY_GOOD),
        (-1, False, 6, BAD),
        (-1, True, 6, VERY_BAD),
        (2, False, 22, VERY_GOOD),
        (5, False, 22, VERY_GOOD),
        (-2, False, 3, VERY_BAD),
    ],
)
def test_which_die_counts(increases, dangerous, total, outcome):
    side = Side(bonus=2, increases=increases, dangerous=dangerous)
    roll = throw(Roll(sides=(side,)), Scripted(4, 17, 11))
    assert (roll.total(0), roll.outcomes) == (total, (outcome,))


def test_two_increases_and_a_decrease_read_the_highest_die():
    roll = throw(Roll(sides=(Side(increases=2, unstable=True),)), Scripted(4, 17, 11))
    assert roll.total(0) == 17


def test_dangerous_applies_to_its_own_side_only():
    def outcomes(*sides):
        return throw(Roll(sides=sides), Scripted(9, 9, 9, 12, 12, 12)).outcomes

    assert outcomes(Side(dangerous=True), Side()) == (VERY_BAD, GOOD)
    assert outcomes(Side(), Side(dangerous=True)) == (BAD, GOOD)


@pytest.mark.parametrize(
    ("total", "magnitude", "result"), [(48, 10, 4), (81, 10, 8), (-9, 10, 0), (-19, 10, -1)]
)
def test_a_collective_total_rounds_towards_zero(total, magnitude, result):
    assert share(total, magnitude) == result


@pytest.mark.parametrize(
    ("outcomes", "together"),
    [
        ((BAD, BAD, MIXED, VERY_GOOD), MIXED),
        ((BAD, BAD, GOOD, VERY_GOOD), GOOD),
        ((BAD, MIXED), BAD),
        ((VERY_BAD, VERY_BAD), VERY_BAD),
        ((VERY_GOOD, GOOD), VERY_GOOD),
    ],
)
def test_cooperative_outcomes_add_up(outcomes, together):
    assert cooperative(outcomes) == together


def test_speeds_are_multiples_of_a_sizes_scale():
    assert [size.scale for size in Size] == [1, 2, 5, 10, 20, 50]
    assert [speed.feet(Size.MEDIUM) for speed in Speed] == [0, 15, 25, 50, 100]
    assert [each.feet(Size.LARGE) for each in Distance] == [None, 30, 50, 100, 200, None]


@given(st.tuples(*[st.integers(1, 20)] * 3), st.integers(-4, 4))
def test_an_increase_never_lowers_a_roll(faces, increases):
    assert 1 <= counted(faces, increases) <= counted(faces, increases + 1) <= 20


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
