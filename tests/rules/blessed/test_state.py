"""The rules as a library."""

import doctest
from copy import deepcopy

import pytest
from pydantic import ValidationError

import rules.blessed
from rules.blessed import play
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing.check import Check
from rules.blessed.stage import Role
from rules.blessed.state import State, apply, make, roll
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, sheet
from tests.support.dice import Scripted


def test_the_packages_example():
    failed, tried = doctest.testmod(rules.blessed)
    assert tried and not failed


def test_a_move_that_is_refused_halfway_changes_nothing():
    state = State({ANA: Role("Ana")}, {ANA: sheet("Charitable", blessings=[2, 6])})
    before = deepcopy(state)
    with pytest.raises(Refusal, match="To which place"):  # by then, the gift has been spent
        make(state, Scripted(), ANA, "Charitable", {"To which place": " "})
    with pytest.raises(Refusal, match="not on offer"):
        make(state, Scripted(), ANA, "Spark")
    after = make(state, Scripted(), ANA, "Charitable", {"To which place": "the well"})
    assert (state, after.sheets[ANA].blessings) == (before, (6,))


@pytest.mark.parametrize(
    ("model", "data"),
    [
        (Check, {"thrown": [{"sides": 0, "throw": {"chain": [[2]]}}]}),
        (Check, {"thrown": [{"sides": 4, "throw": {"chain": []}}]}),
        (Endeavor, {"fighters": [{"id": 1, "side": "allies"}] * 2}),
    ],
)
def test_a_card_that_could_not_be_played_does_not_load(model, data):
    with pytest.raises(ValidationError):
        model.load(data)


def test_one_check_at_a_time_and_then_any_rule():
    state = roll(State({ANA: Role("Ana")}, {ANA: sheet()}), Scripted(3), ANA, "Head")
    with pytest.raises(Refusal, match="still open"):
        roll(state, Scripted(), ANA, "Head")
    state = apply(make(state, Scripted(), ANA, "Done"), Scripted(), play.end_session)
    assert state.sheets[ANA].upgrades.stat == 1
