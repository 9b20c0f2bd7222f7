"""The tables, and the rulings' values."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.three_d20.attributes import Size, Speed
from rules.three_d20.contest import Side, counted, throw
from rules.three_d20.outcomes import Outcome, cooperative, opposed, share, unopposed
from rules.three_d20.roll import Roll
from rules.three_d20.weapons import Distance
from tests.rules.three_d20.helpers import BAD, GOOD, MIXED, TABLE_1, VERY_BAD, VERY_GOOD
from tests.support.dice import Scripted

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
