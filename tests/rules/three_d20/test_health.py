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
