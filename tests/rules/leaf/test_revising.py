"""Sheets that change, and tallies that change under a round that has been played."""

import pytest

from rules.leaf import choices, claims, revising, rounds
from rules.leaf.circles import rewrite
from rules.leaf.combat import Combat, Pool, join, take_out
from rules.leaf.contest import Kind, Stage
from rules.leaf.gear import Armour, RangedWeapon, arms_among
from rules.leaf.sheet import hurt, keep_life
from tests.rules.leaf.helpers import SHEET
from tests.rules.leaf.plays import abilities, contest, show

ARMED = SHEET.but(equipment=("Rope", "axe"), weapon="Axe", ranged_weapon=RangedWeapon.SHORT_BOW)


def claimed(typed, sheet=ARMED):
    return claims.named(typed, claims.claimable(sheet, tools=True))


def test_a_weapon_is_a_tool_once():
    assert ARMED.tools == ("Rope", "axe", "Short bow")


@pytest.mark.parametrize(
    ("equipment", "arms"),
    [
        (["Rope", "Old Longsword", "Chain mail"], ("Old Longsword", None, Armour.CHAINMAIL)),
        (["Short bow", "Leather armor", "Plate mail"], ("", RangedWeapon.SHORT_BOW, Armour.PLATE)),
        (["Leather bag", "Tin plate", "Bowl", "Pickaxe", "Sword oil"], ("", None, Armour.NONE)),
    ],
)
def test_arms_are_known_by_their_plain_names(equipment, arms):
    assert arms_among(equipment) == arms


@pytest.mark.parametrize(("fixed", "left"), [(False, []), (True, ["Rope"])])
def test_claims_follow_new_names_and_lose_what_is_gone_only_until_they_are_fixed(fixed, left):
    abilities = rewrite(ARMED.abilities, ["Pilot: Z, B, C", "Trader: D, E", "F"])
    after = ARMED.but(abilities=abilities, equipment=("axe",))
    made = revising.revised(claimed("A, Sailor, Rope"), ARMED, after, fixed=fixed)
    assert [claim.name for claim in made] == ["Z", "Pilot", *left]
    assert revising.revised(made, ARMED, after, fixed=fixed) == made


def test_the_usual_claims_are_the_last_that_stood_or_else_the_main_family():
    assert [claim.name for claim in claims.usual(ARMED)] == ["A", "B", "C"]
    made = claims.strike(claimed("D, P, Q, Rope"), ["Trait q"])
    assert [claim.name for claim in claims.usual(claims.with_usual(ARMED, made))] == ["D", "P"]


def test_a_draft_grows_to_its_new_maximum_and_a_sheet_in_play_does_not():
    sheets = SHEET.but(draft=True), SHEET, hurt(SHEET.but(draft=True), 10)
    assert [keep_life(each, each.but(base_life=12)).life for each in sheets] == [12, 10, 0]


def test_a_round_is_reopened_with_both_cancelled_advantages_given_back():
    state = show(contest(Kind.MELEE, lead=1, earned=(0, 1)), "AD")
    state = rounds.play_advantage(rounds.play_advantage(state, 0), 1)
    assert [(side.spent, side.earned) for side in state.sides] == [(1, 0), (0, 1)]
    anew = rounds.reopened(state, state.with_side(0, claims=()))
    assert (anew.stage, anew.rounds, anew.current.played_by) == (Stage.TURN, (), None)
    assert [(side.spent, side.earned) for side in anew.sides] == [(0, 0), (0, 1)]


def test_no_round_is_reopened_for_an_advantage_that_is_still_held_or_was_played_earlier():
    state = rounds.play_advantage(show(contest(lead=2), "AA"), 0)
    assert rounds.reopened(state, state.with_side(0, claims=abilities(1))) is None
    later = show(state, "AM")
    assert rounds.reopened(later, later.with_side(0, claims=())) is None


@pytest.mark.parametrize(("life", "last"), [(1, True), (2, False)])
def test_a_last_stand_in_combat(life, last):
    assert choices.last_stand(show(contest(Kind.MELEE, lead=1), "MA"), 0, life) == last


def test_one_who_is_put_back_keeps_their_turn_and_what_they_have_spent():
    pools = [Pool(fighter=1, against=2, spent=2)]
    combat = join(Combat(pools=pools), [1, 2]).with_fighter(1, acted=1, used=abilities(1))
    out = take_out(combat, [1])
    back = join(out, [1])
    assert out.cast == (2,) and out.has_left(1) and not back.has_left(1)
    assert (back.fighter(1).acted, back.fighter(1).rewarded, back.pools[0].spent) == (1, True, 2)
