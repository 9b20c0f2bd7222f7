import pytest

from rules.aeralon import task
from rules.aeralon.pool import Effort, Help, Terms, gather
from rules.aeralon.sheet import Sheet
from rules.aeralon.task import Mode, Share, Task
from rules.aeralon.tiers import Tier
from rules.core import Refusal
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


def test_help_is_the_helpers_roll_for_the_day():
    state = Task(mode=Mode.PROJECT, tier=Tier.BASIC, required=9, asked=(1, 2))
    pool = gather(
        Sheet(), Terms(threshold=2), Effort(), [Help(helper=2, proficiency=1, exertion=0)]
    )
    state = task.contribute(state, Share(character=1, pool=pool))
    assert not state.pending
    with pytest.raises(Refusal, match="already rolled or Helped"):
        task.terms(state, 2)
    assert task.next_day(state).pending == [1, 2]


def test_sitting_out_is_for_one_day():
    state = task.sit_out(Task(mode=Mode.PROJECT, tier=Tier.BASIC, required=9, asked=(1,)), 1)
    assert not state.pending and task.next_day(state).pending == [1]
