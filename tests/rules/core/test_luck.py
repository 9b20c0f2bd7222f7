from math import comb

import pytest

from rules.core.luck import Luck


@pytest.mark.parametrize("highs", [20, 23, 27, 30])
def test_the_chance_of_straying_agrees_with_the_binomial(highs):
    exact = sum(comb(40, k) for k in range(41) if abs(k - 20) >= highs - 20) / 2**40
    assert Luck(2, {2: highs, 1: 40 - highs}).chance == pytest.approx(exact, abs=0.003)
