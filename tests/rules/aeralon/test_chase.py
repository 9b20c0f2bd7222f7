import pytest

from rules.aeralon import chase, journey
from rules.aeralon.chase import Chase, Result, Runner
from rules.aeralon.pool import Effort, gather
from rules.aeralon.sheet import Sheet
from tests.rules.aeralon.helpers import scoring


@pytest.mark.parametrize(
    ("led", "pursued", "result"),
    [
        (3, 2, Result.ESCAPED),
        (2, 3, Result.CAUGHT),
        (2, 2, Result.TRACKED),
        (0, 1, Result.TRACKED),
        (1, 2, Result.CAUGHT),
    ],
)
def test_a_chase(led, pursued, result):
    state = Chase(lead=Runner(id=1, pool=scoring(led)), pursuer=Runner(id=2, pool=scoring(pursued)))
    assert state.result == result


def test_chase_modifiers():
    lead, pursuer = Runner(id=1, familiar=True), Runner(id=2, familiar=True, mount=True)
    state = Chase(lead=lead, pursuer=pursuer, cover=True, crowd=True)
    dice = [gather(Sheet(), chase.terms(state, each), Effort()).number() for each in (1, 2)]
    assert dice == [1 + 1 + 1 - 1, 1 + 1 + 2 - 1]


def test_a_distance_on_a_boundary_is_the_longer():
    miles = (19, 20, 99, 100, 499, 500, 999, 1000)
    assert [journey.distance(each).required for each in miles] == [2, 3, 3, 4, 4, 6, 6, 8]
    assert [len(journey.hurdles_for(each)) for each in miles] == [1, 2, 2, 3, 3, 3, 3, 4]
