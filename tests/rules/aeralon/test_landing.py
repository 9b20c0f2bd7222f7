from dataclasses import replace

import pytest

from rules.aeralon import defence, policy, recovery, resolve
from rules.aeralon.abilities import Ability, Die
from rules.aeralon.action import repertoire, using
from rules.aeralon.defence import Layer
from rules.aeralon.landing import land
from rules.aeralon.setup import Setup
from tests.rules.aeralon.helpers import figure, scoring
from tests.support.dice import Scripted

VIGIL = Ability(name="Vigil", spell_armour=3, concentration=True)
STILL_UP = {"conscious_at_0_hit_dice": True}


def landed(figures, ability, targets, *faces, successes=1):
    action = using(1, ability).at(targets).but(pool=scoring(successes), proficiency=3)
    return land({each.id: each for each in figures}, action, Scripted(*faces))


def test_one_roll_deals_each_target_the_same_damage():
    blast = Ability(name="Blast", damage=2, targets=3)
    _, action = landed([figure(id=n) for n in (1, 2, 3)], blast, [2, 3], successes=3)
    assert [(blow.target, blow.damage) for blow in action.blows] == [(2, 4), (3, 4)]


@pytest.mark.parametrize(("rule", "faces"), [("point_by_point", 2), ("pool", 3), ("layered", 6)])
def test_damage_past_armour_meets_temporary_dice_and_the_body(rule, faces):
    layers = {"armour": "heavy", "shield": True, "spell_armour": [8], "temporary_hit_dice": [6]}
    hero, dice = figure(setup={"defence": rule}, **layers), Scripted(*[1] * faces)
    _, outcome = defence.defend(hero, 2, dice, pierces=True)
    assert outcome.losses == {Layer.TEMPORARY: 1, Layer.BODY: 2 if rule == "layered" else 1}
    assert not dice.left


def test_damage_to_resolve_has_no_defence_and_stops_at_nothing():
    after, action = landed([figure(), figure(id=2, resolve=1)], Ability(name="Woe", drain=2), [2])
    assert after[2].sheet.condition == "collapsed" and action.events[0].amount == 1


def test_only_what_is_left_of_a_held_ward_ends_with_it():
    hero = recovery.ward(figure(id=2), Layer.SPELL_ARMOUR, 1, Die.D6)
    hero = recovery.ward(hero, Layer.SPELL_ARMOUR, 3, Die.D8, holder=1)
    hero, _ = defence.defend(hero, 2, Scripted(), rolled=False)
    hero = recovery.release(recovery.ward(hero, Layer.SPELL_ARMOUR, 2, Die.D12), 1)
    assert hero.sheet.spell_armour == (12, 12, 6) and hero.events[-1].amount == 1


def test_a_ward_that_is_cast_again_moves_and_does_not_pile_up():
    after, _ = landed([figure(id=n) for n in (1, 2, 3)], VIGIL, [2])
    after, _ = landed(after.values(), VIGIL, [3])
    after, _ = landed(after.values(), VIGIL, [3])
    assert [after[n].sheet.spell_armour for n in (2, 3)] == [(), (8, 8, 8)]


def test_a_caster_who_has_fallen_holds_no_ward():
    after, _ = landed([figure(hit_dice=0), figure(id=2)], VIGIL, [2])
    assert not after[2].sheet.spell_armour


@pytest.mark.parametrize(("face", "state"), [(4, "dead"), (5, "collapsed"), (6, "still up")])
def test_where_one_is_still_up_at_0_hit_dice_death_takes_a_further_failed_check(face, state):
    hero, _ = defence.defend(figure(hit_dice=0, resolve=1, setup=STILL_UP), 1, Scripted(4))
    assert (hero.state, hero.sheet.resolve) == ("collapsed", 0)
    assert resolve.end_round(hero, Scripted()) == hero
    hero, _ = defence.defend(hero.tallied(checked=False), 1, Scripted(face))
    assert hero.state == state


def test_there_the_collapsed_check_on_losing_their_last_hit_die():
    hero = figure(hit_dice=1, resolve=0, setup=STILL_UP)
    states = [defence.defend(hero, 1, Scripted(n), rolled=False)[0].state for n in (4, 5)]
    assert states == ["dead", "collapsed"]


def test_an_npc_is_out_with_no_check_unless_the_campaign_began_earlier():
    npc = replace(figure(hit_dice=1), npc=True)
    out, _ = defence.defend(npc, 1, Scripted(), rolled=False)
    assert resolve.end_round(out, Scripted()).state == "out"
    older = replace(npc, setup=Setup.load({"version": 1}))
    dying, _ = defence.defend(older, 1, Scripted(2), rolled=False)
    assert (dying.state, dying.sheet.resolve) == ("dying", 4)


def test_the_policy_saves_an_area_attack_for_a_crowd_and_a_check_for_who_can_make_one():
    axe, sweep = Ability(name="Axe", damage=3), Ability(name="Sweep", damage=1, targets=2)
    hero, foes = figure(abilities=[axe, sweep]), [figure(id=n) for n in (7, 8, 9)]
    assert policy.choose(hero, repertoire(hero), foes[:1], []).ability == axe
    assert policy.choose(hero, repertoire(hero), foes, []).targets == (7, 8)
    hero = figure(abilities=[Ability(name="Stare", forces_check=True, uses=1)])
    assert policy.choose(hero, repertoire(hero), [foes[0].tallied(checked=True)], []) is None
