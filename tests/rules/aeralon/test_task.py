import pytest

from rules.aeralon import task
from rules.aeralon.task import Mode, Share, Task
from rules.aeralon.tiers import Tier
from tests.rules.aeralon.helpers import scoring


def test_a_group_pools_its_successes():
    state = Task(tier=Tier.ADVANCED, required=5, asked=(1, 2, 3))
    for character, rolled in enumerate((3, 1, 2), 1):
        assert not state.finished
        state = task.contribute(state, Share(character=character, pool=scoring(rolled)))
    assert state.finished and state.met and state.total - state.required == 1


@pytest.mark.parametrize(("rolls", "met"), [((2, 3, 2), True), ((2, 2, 1), False)])
def test_a_project_adds_up_its_days_until_the_deadline(rolls, met):
    state = Task(mode=Mode.PROJECT, tier=Tier.EXPERT, required=6, days=3, asked=(1,))
    for day, rolled in enumerate(rolls, 1):
        state = task.contribute(state, Share(character=1, pool=scoring(rolled)))
        assert state.finished == (day == 3)
        state = state if state.finished else task.next_day(state)
    assert (state.met, state.day) == (met, 3)
