import pytest

from rules.aeralon import journey
from rules.aeralon.journey import Journey, Role, Terrain
from rules.aeralon.pool import Effort, gather
from rules.aeralon.sheet import Sheet
from tests.rules.aeralon.helpers import scoring


def test_mounts_ease_the_terrain():
    trips = [Journey(miles=1, travellers=(1,), terrain=each) for each in Terrain]
    assert [each.threshold for each in trips] == [2, 3, 4, 5]
    assert [each.but(mounts=True).threshold for each in trips] == [2, 2, 3, 4]


def test_each_support_adds_a_die_and_each_open_hurdle_takes_one():
    trip = Journey(miles=200, travellers=(1, 2), hurdles=journey.hurdles_for(200), supplies=True)
    trip = journey.take_role(journey.take_role(trip, 1, Role.NAVIGATOR), 2, Role.GUARD)
    assert gather(Sheet(level=5), journey.terms(trip, 1), Effort()).number() == 3 + 1 + 1 - 2
    assert journey.terms(journey.overrule(trip, trip.hurdles[0]), 1).fewer == 3
    assert set(journey.take_role(trip, 2, Role.SCOUT).roles) == {Role.NAVIGATOR, Role.SCOUT}


@pytest.mark.parametrize(
    ("rolled", "aids", "change"),
    [
        (4, {}, 1),
        (3, {}, -1),
        (2, {}, -1),
        (1, {}, -2),
        (1, {"ranger": True}, -1),
        (3, {"ranger": True, "buffer": 2}, 0),
    ],
)
def test_a_journeys_outcome(rolled, aids, change):
    trip = Journey(miles=100, travellers=(1,), pool=scoring(rolled), **aids)
    assert trip.resolve_change == change
