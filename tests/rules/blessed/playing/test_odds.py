from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.blessed.playing import odds
from rules.blessed.playing.difficulty import Difficulty, Outcome
from rules.core import percent


@pytest.mark.parametrize(
    ("sides", "difficulty", "dice", "expected"),
    [
        (2, "Normal", 1, "12.5%"),
        (4, "Normal", 1, "10.9%"),
        (6, "Normal", 1, "44.0%"),
        (4, "Easy", 1, "75.0%"),
        (6, "Hard", 1, "19.3%"),
        (6, "Normal", 2, "97.2%"),
    ],
)
def test_odds(sides, difficulty, dice, expected):
    assert (
        percent(1 - odds.chances(sides, Difficulty(difficulty), dice)[Outcome.FAILURE]) == expected
    )


def test_odds_of_each_outcome_of_a_d2_and_of_a_complex_check():
    # A d2 totals n with chance 2 ** (1 - n), so it reaches n with chance 2 ** (2 - n).
    reach = [Fraction(1), *(Fraction(4, 2**n) for n in (5, 8, 11, 20)), 0]
    assert list(odds.chances(2).values()) == [reach[i] - reach[i + 1] for i in range(5)]
    p = Fraction(1, 8)
    assert 1 - odds.chances(2, Difficulty.COMPLEX)[Outcome.FAILURE] == 3 * p**2 * (1 - p) + p**3


@given(st.sampled_from([2, 4, 6, 8, 10]), st.sampled_from(Difficulty), st.integers(1, 3))
def test_odds_add_up(sides, difficulty, dice):
    assert sum(odds.chances(sides, difficulty, dice).values()) == 1
