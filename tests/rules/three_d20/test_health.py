import pytest

from rules.core import Refusal
from rules.three_d20 import health
from rules.three_d20.outcomes import Outcome
from rules.three_d20.sheet import Sheet


@pytest.mark.parametrize(("outcome", "regained"), [*zip(Outcome, (0, 0, 3, 7, 7), strict=True)])
def test_a_healing_roll(outcome, regained):
    healed = health.heal(Sheet(life_lost=15, recovery=7), outcome)
    assert (healed.life, healed.healed_today) == (5 + regained, regained > 0)


def test_rest_and_a_roll_each_heal_once_a_day():
    sheet = health.rest(health.heal(Sheet(life_lost=19, recovery=4), Outcome.GOOD))
    assert sheet.life == health.heal(sheet, Outcome.GOOD).life == 9
    with pytest.raises(Refusal, match="today"):
        health.rest(sheet)
    assert health.rest(health.new_day(sheet)).life == 13


@pytest.mark.parametrize(
    ("life", "maximum", "after"), [(2, 5, 2), (12, 5, 5), (12, 40, 12), (20, 40, 20), (0, 40, 0)]
)
def test_a_new_maximum_leaves_life_alone_unless_that_would_pass_it(life, maximum, after):
    sheet = health.set_max_life(Sheet(life_lost=20 - life), maximum)
    assert (sheet.life, sheet.max_life) == (after, maximum)


def test_a_draft_has_full_life_until_it_is_hurt():
    assert [health.set_max_life(Sheet(draft=True, life_lost=n), 40).life for n in (0, 1)] == [
        40,
        19,
    ]
