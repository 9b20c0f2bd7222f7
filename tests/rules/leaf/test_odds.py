from fractions import Fraction
from itertools import product

import pytest

from rules.core import percent
from rules.leaf.odds import HIGHEST_ADVANTAGE, chance, chances, worth_playing


def test_the_known_values():
    assert chance(1) == Fraction(1823, 2592)
    assert [percent(chance(a)) for a in (0, 1, 2, -1)] == ["50.0%", "70.3%", "85.3%", "29.7%"]


def test_without_advantages_it_is_a_best_of_five():
    sixteenths = [2, 3, 3, 3, 3, 2]  # 1/8, 3/16 and 6/32, and their mirrors
    assert list(chances(0).values()) == [Fraction(n, 16) for n in sixteenths]


def test_the_outcomes_add_up_and_mirror():
    for advantage in range(HIGHEST_ADVANTAGE + 1):
        ours, theirs = list(chances(advantage).values()), list(chances(-advantage).values())
        assert sum(ours) == 1 and ours == theirs[::-1]


def test_against_value_iteration():
    states = list(product(range(3), range(3), range(6)))
    value = dict.fromkeys(states, 0.0)

    def at(won, lost, held):
        return 1.0 if won == 3 else 0.0 if lost == 3 or held < 0 else value[won, lost, held]

    for _ in range(80):
        for w, x, a in states:
            tie = max(at(w, x, a), at(w + 1, x, a - 1) if a else 0)
            value[w, x, a] = (at(w + 1, x, a) + tie + max(at(w, x + 1, a), at(w, x, a - 1))) / 3
    assert [float(chance(a)) for a in range(6)] == pytest.approx([value[0, 0, a] for a in range(6)])
    for w, x, a in (state for state in states if state[2]):
        for tied, gain in (
            (True, at(w + 1, x, a - 1) - at(w, x, a)),
            (False, at(w, x, a - 1) - at(w, x + 1, a)),
        ):
            assert abs(gain) < 1e-9 or worth_playing(w, x, a, tied=tied) == (gain > 0)
