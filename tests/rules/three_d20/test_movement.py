"""Distance bands. Hesper is 1, Corvin 2, and NPCs 11 and up."""

import pytest

from rules.core import Refusal
from rules.three_d20 import combat as turns
from rules.three_d20 import movement, tactics
from rules.three_d20.attributes import Size, Speed, Speeds
from rules.three_d20.combat import Terrain
from rules.three_d20.ready_made import CHARACTERS, OPPONENTS
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance
from tests.rules.three_d20.test_combat import fight, play

ADJACENT, NEAR, CLOSE, MID_RANGE, FAR, BEYOND_FAR = Distance
HESPER, CORVIN, MARIBEL = (CHARACTERS[name] for name in ("Hesper", "Corvin", "Maribel"))
ROBBER, GOLEM = OPPONENTS["Ditch Robber"], OPPONENTS["Kiln Golem"]


def apart(band):
    return movement.place(fight(1, 2, 11), 11, band)


@pytest.mark.parametrize(
    ("size", "speed", "bands"),
    [
        *((Size.MEDIUM, speed, bands) for bands, speed in enumerate(Speed)),
        (Size.LARGE, Speed.SLOW, 2),  # 30 feet, past Close's 25
        (Size.SMALL, Speed.VERY_FAST, 2),  # 40 feet, short of Mid-Range's 50
        (Size.TINY, Speed.SLOW, 1),
        (Size.GIGANTIC, Speed.VERY_FAST, 4),
    ],
)
def test_speed_and_size_set_the_bands_of_a_move(size, speed, bands):
    assert movement.stride(Sheet(size=size, speeds=Speeds(walking=speed))) == bands


def test_an_attack_is_made_at_the_greater_band():
    combat = movement.place(apart(CLOSE), 2, FAR)
    assert [movement.gap(combat, each, 11) for each in (1, 2)] == [CLOSE, FAR]


def test_a_move_can_be_split_and_comes_back_each_round():
    combat = movement.move(fight(1, 11), 1, HESPER, NEAR)
    assert movement.within_move(combat, 1, HESPER) == [NEAR, ADJACENT, CLOSE]
    with pytest.raises(Refusal, match="2 bands away, and their move has 1 left"):
        movement.move(combat, 1, HESPER, MID_RANGE)
    combat = play(movement.move(combat, 1, HESPER, FAR, moves=2), 1, 11)
    assert (combat.fighter(1).band, movement.steps_left(combat, 1, HESPER)) == (FAR, 2)


def test_closing_in_brings_the_melee_to_a_foe():
    combat = movement.move(apart(FAR), 1, HESPER, CLOSE, 11)
    assert [fighter.band for fighter in combat.fighters] == [ADJACENT, ADJACENT, CLOSE]


def test_a_turn_that_is_taken_is_no_teammates_and_one_that_has_moved_stays_taken():
    combat = turns.take_turn(fight(1, 2, 11), 1)
    assert combat.due == [1] and "teammate" in turns.why_not_now(combat, 2)
    assert turns.step_back(combat).due == [1, 2]
    combat = movement.move(combat, 1, HESPER, NEAR)
    for move in (turns.step_back, turns.pass_turn):
        with pytest.raises(Refusal, match="has begun"):
            move(combat)


@pytest.mark.parametrize(
    ("sheet", "band", "weapon", "distance"),
    [
        (HESPER, ADJACENT, "Halberd", ADJACENT),
        (HESPER, MID_RANGE, "Halberd", NEAR),
        (HESPER, FAR, None, NEAR),
        (CORVIN, ADJACENT, "Longbow", NEAR),
        (CORVIN, FAR, "Longbow", FAR),
        (MARIBEL, FAR, "Cinder Spray", MID_RANGE),
        (ROBBER, CLOSE, "Cudgel", ADJACENT),
        (ROBBER, MID_RANGE, "Sling", MID_RANGE),
        (GOLEM.but(speeds=Speeds(walking=Speed.NONE)), FAR, "Fists", FAR),
    ],
)
def test_the_plain_plan_moves_to_where_a_weapon_works(sheet, band, weapon, distance):
    plan = tactics.plan(apart(band), 1, sheet, [11])
    assert (plan.weapon and plan.weapon.name, plan.distance) == (weapon, distance)


def test_teammates_pair_off_unless_a_foe_is_out_of_reach():
    combat = fight(1, 2, 11, 12)
    assert [tactics.plan(combat, each, GOLEM, [1, 2]).target for each in (11, 12)] == [1, 2]
    assert tactics.plan(movement.place(combat, 2, FAR), 12, GOLEM, [1, 2]).target == 1


@pytest.mark.parametrize(
    ("speeds", "bands"),
    [
        ({"swimming": Speed.VERY_FAST}, [2, 4, 0]),
        ({"walking": Speed.NONE, "climbing": Speed.FAST}, [0, 0, 3]),
        ({"flying": Speed.FAST}, [3, 3, 3]),
        ({"burrowing": Speed.FAST}, [3, 0, 0]),
    ],
)
def test_only_the_speeds_that_suit_the_terrain_count(speeds, bands):
    assert [movement.stride(Sheet(speeds=Speeds(**speeds)), each) for each in Terrain] == bands
