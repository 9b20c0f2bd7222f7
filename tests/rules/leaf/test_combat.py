import pytest

from rules.core import Refusal
from rules.leaf import claims, combat
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import Contest, Kind, Point, Side
from rules.leaf.gear import Armour, RangedWeapon
from rules.leaf.sheet import Sheet, adversary
from tests.rules.leaf.plays import contest, show


def test_six_entries_against_three_with_equal_gear():
    gear = {"weapon": "Flail", "armour": Armour.CHAINMAIL}
    sheets = adversary("abc", "def").but(**gear), adversary("xyz").but(**gear)
    sides = [Side(character=n, claims=claims.entries(sheet)) for n, sheet in enumerate(sheets, 1)]
    state = Contest(kind=Kind.MELEE, sides=sides, points=combat.gear_points(*sheets))
    assert (state.advantages(0), state.advantages(1)) == (3, 0)


def test_better_gear_is_worth_one_point_however_much_better():
    points = combat.gear_points(Sheet(weapon="Flail"), Sheet(armour=Armour.PLATE))
    assert points == {Point.WEAPON: 0, Point.ARMOUR: 1}
    swept = combat.award_points(contest(Kind.MELEE), [(point, 1) for point in Point])
    assert swept.advantages(1) == 3


@pytest.mark.parametrize(
    ("weapon", "leads"),
    [
        (RangedWeapon.SHORT_BOW, [1, 0, -1, -1]),
        (RangedWeapon.BOW, [1, 1, 0, -1]),
        (RangedWeapon.LONGBOW, [1, 1, 1, 0]),
        (RangedWeapon.CROSSBOW, [1, 1, 1, 0]),
    ],
)
def test_ranged_weapons_against_no_armour_leather_chainmail_and_plate(weapon, leads):
    points = (combat.gear_points(Sheet(), Sheet(armour=armour), weapon) for armour in Armour)
    shots = (contest(Kind.RANGED).but(points=each) for each in points)
    assert [shot.tally(0) - shot.tally(1) for shot in shots] == leads


@pytest.mark.parametrize(
    ("kind", "awarded"),
    [
        (Kind.MELEE, [(Point.WEAPON, 0), (Point.WEAPON, 1)]),
        (Kind.RANGED, [(Point.WEAPON, 0), (Point.ARMOUR, 1)]),
        (Kind.RANGED, [(Point.WEAPON, 1)]),
        (Kind.ACTION, [(Point.SITUATION, 0)]),
    ],
)
def test_points_that_cannot_be_given(kind, awarded):
    with pytest.raises(Refusal):
        combat.award_points(contest(kind), awarded)


@pytest.mark.parametrize(("attackers", "each"), [([1], 0), ([1, 3], 1), ([1, 3, 4], 2)])
def test_several_against_one(attackers, each):
    pairs = [Pair(attacker=attacker, target=2) for attacker in attackers]
    state = combat.outnumber(contest(Kind.MELEE), pairs)
    assert (state.advantages(0), state.advantages(1)) == (each, 0)


def test_allies_are_added_after_subtracting():
    pairs = [Pair(attacker=1, target=2), Pair(attacker=2, target=3)]
    state = combat.outnumber(contest(Kind.MELEE, lead=-3), pairs)
    assert (state.advantages(0), state.advantages(1)) == (1, 3)


def test_shooters_outnumber_and_their_targets_do_not():
    melee = Pair(attacker=1, target=2)
    shot_at, shooting = (
        Pair(attacker=3, target=2, ranged=True),
        Pair(attacker=2, target=3, ranged=True),
    )
    assert combat.outnumber(contest(Kind.MELEE), [melee, shot_at]).advantages(0) == 1
    assert combat.outnumber(contest(Kind.MELEE), [melee, shooting]).advantages(0) == 0


def test_a_fighter_is_an_ally_against_one_opponent_alone():
    pairs = [Pair(attacker=1, target=2), Pair(attacker=3, target=4), Pair(attacker=2, target=3)]
    assert combat.outnumber(contest(Kind.MELEE), pairs).advantages(0) == 0
    assert combat.outnumber(contest(Kind.MELEE), pairs, {3: 2}).advantages(0) == 1


def test_a_shooter_can_close_in_or_be_shot_back_at_but_nobody_shoots_out_of_a_melee():
    shot, melee = [Pair(attacker=1, target=2, ranged=True)], [Pair(attacker=1, target=2)]
    assert combat.may_engage(shot, 1, 2, ranged=False) and combat.may_engage(
        shot, 2, 1, ranged=True
    )
    assert not combat.may_engage(shot, 1, 2, ranged=True)
    assert not any(combat.may_engage(melee, 2, 1, ranged=each) for each in (True, False))


def test_entries_are_used_once_a_round_has_been_fought():
    fight, pairing = combat.join(Combat(), [1, 2]), contest(Kind.MELEE, 2)
    assert combat.remember(fight, pairing, 0).fighter(1).used == ()
    fought = show(pairing.with_side(1, claims=pairing.sides[0].claims), "AM")
    twice = combat.remember(combat.remember(fight, fought, 0), fought, 0)
    assert twice.fighter(1).used == pairing.sides[0].claims


def test_a_combat_has_a_limit():
    with pytest.raises(Refusal, match="60 fighters"):
        combat.join(Combat(), range(61))
