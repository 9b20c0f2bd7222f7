"""Turns, the means of attack, and fights played by the policy."""

import random
from types import SimpleNamespace

import pytest

from rules.aptitude import combat, landing, means, policy, reactions
from rules.aptitude.combat import Combat, Declaration
from rules.aptitude.means import Means
from rules.aptitude.odds import chance
from rules.aptitude.playout import Playout
from rules.aptitude.pool import Attempt, gather, take_aim
from rules.aptitude.ready_made import CHARACTERS, OPPONENTS
from rules.aptitude.setup import Setup, remove_affinity
from rules.aptitude.sheet import Item, Sheet
from rules.core import Refusal
from tests.support.dice import Scripted

MOVE, PART, WAIT = Declaration
ARMS = "Weapon Training"


def declared(state, *choices):
    for who, choice in enumerate(choices, 1):
        state = combat.declare(state, who, choice)
    return state


def three(*choices):
    return declared(combat.join(Combat(), [1, 2, 3]), *choices)


def test_the_order_holds_from_round_to_round_also_for_one_who_waited():
    state = combat.place_next(combat.place_next(three(PART, PART, PART), 3), 1)
    state = declared(combat.next_round(state), WAIT, PART, PART)
    assert (state.current, state.queue) == (3, [3, 2])
    state = declared(combat.next_round(state), PART, PART, PART)
    assert (state.current, state.queue) == (3, [3, 1, 2])
    state = declared(combat.next_round(combat.give_turn(state, 2)), PART, PART, PART)
    assert state.queue == [2, 3, 1]
    assert combat.reorder(state).stage == "ordering"


@pytest.mark.parametrize(("choice", "rolls"), [(PART, 1), (WAIT, 1), (MOVE, 3)])
def test_how_many_rolls_each_kind_of_turn_holds(choice, rolls):
    state = combat.begin(three(PART, PART, PART))
    state = declared(combat.next_round(state), choice, PART, PART)
    for _ in range(rolls):
        combat.check_act(state, 1)
        state = combat.act(state, 1)
    for who in (1, 3):
        with pytest.raises(Refusal):
            combat.check_act(state, who)


def test_new_damage_is_a_new_opening_for_one_who_held_their_reaction():
    state = reactions.hold(reactions.note_hits(three(PART, WAIT, WAIT), {1: 3}), 2)
    assert reactions.note_hits(state, {1: -1}).passed == (2,)
    again = reactions.note_hits(state, {1: 2})
    assert (again.passed, again.hits, again.watching) == ((), {1: 5}, [2, 3])


def test_the_best_means_comes_first_and_may_be_magic():
    assert means.chosen(CHARACTERS["Odile"], Setup()) == Means("Light", None, 6, 0)
    assert means.chosen(CHARACTERS["Odile"], Setup(), "with walking staff")[2:4] == (3, 1)
    assert means.chosen(CHARACTERS["Brannoch"], remove_affinity(Setup(), ARMS)).dice == 4 + 1


def test_the_better_weapon_counts_and_one_with_uses_only_when_named():
    bomb = Item(name="Bomb", affinity=ARMS, bonus=2, damage=9, uses=1)
    knife, axe = (Item(name=n, affinity=ARMS, damage=d) for n, d in (("Knife", 1), ("Axe", 3)))
    sheet, aim = Sheet(equipment=(bomb, knife, axe)), take_aim(2, Sheet())
    assert means.chosen(sheet, Setup()).name == "Axe"
    attempts = (Attempt(aim=aim), Attempt(aim=aim, items=("bomb",)), Attempt(weapon="Knife"))
    assert [gather(sheet, Setup(), each).weapon for each in attempts] == [axe, bomb, knife]


@pytest.mark.parametrize("opponent", OPPONENTS.values(), ids=OPPONENTS)
def test_each_ready_made_opponent_can_hit_each_ready_made_character(opponent):
    dice = means.chosen(opponent, Setup()).dice
    assert all(chance(dice, take_aim(1, each).cost) for each in CHARACTERS.values())


def play(sheets, npcs, seed):
    rng = random.Random(seed)
    dice = SimpleNamespace(roll=lambda sides: rng.randint(1, sides))
    return Playout(dict(enumerate(sheets)), npcs, Setup()).play(dice)


def test_the_party_beats_three_bandits_in_a_few_rounds():
    sheets = [*list(CHARACTERS.values())[:3], *[OPPONENTS["Toll Bandit"]] * 3]
    ends = [play(sheets, {3, 4, 5}, seed) for seed in range(20)]
    assert all(end.decided and end.down >= {3, 4, 5} and end.rounds < 7 for end in ends)


def test_a_fight_ends_even_if_nobodys_dice_can_reach_the_cost():
    slippery = Sheet(scores={"Evasiveness": 4})
    assert play([slippery, slippery], {1}, 1).decided


def test_a_side_spreads_over_the_foes_in_its_reach_and_a_weak_one_does_not_hurt_itself():
    party = dict(enumerate(CHARACTERS.values()))  # their defences are 6, 3, 5 and 2
    five = means.Means(ARMS, "", 5, 0)
    assert [policy.target(five, party, place) for place in range(4)] == [3, 1, 2, 3]
    rat = Sheet(base=2)
    roll = landing.begin(9, rat, Setup(), Attempt(aim=take_aim(0, party[0])), Scripted(6, 6))
    assert not policy.insists(roll, rat, party[0], Setup())


def test_one_who_leaves_and_comes_back_keeps_what_they_had_used_of_the_round():
    state = combat.declare(combat.join(Combat(), [1, 2]), 1, Declaration.MAKE_A_MOVE)
    state = combat.act(combat.declare(state, 2, Declaration.WAIT_YOUR_TURN), 1)
    gone = combat.leave(state, 1)
    assert combat.join(gone, [1]).fighter(1).rolls == 1
    assert combat.join(combat.next_round(gone), [1]).moved == (1,)
    assert state.without([1]).left == ()
