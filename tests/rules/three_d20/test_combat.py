"""The order of a combat, as plain functions. Players are 1 to 9, and NPCs 11 and up."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import Refusal
from rules.three_d20 import combat as rules
from rules.three_d20.combat import Combat, Fighter, Team


def fighter(number, **fields):
    return Fighter(id=number, team=Team.GM if number > 10 else Team.PLAYERS, **fields)


def fight(*numbers, first=Team.PLAYERS):
    return rules.muster(Combat(first=first, team=first), map(fighter, numbers))


def play(combat, *numbers):
    for number in numbers:
        combat = rules.end_turn(rules.step_up(combat, number))
    return combat


def test_sides_alternate_and_the_larger_finishes_the_round():
    combat = play(fight(1, 2, 3, 11), 2)
    assert (combat.team, combat.current) == (Team.GM, 11)
    combat = play(combat, 11, 3)
    assert (combat.round, combat.current) == (1, 1)
    combat = play(combat, 1)
    assert (combat.round, combat.team, combat.current) == (2, Team.PLAYERS, None)


def test_the_gm_can_open_each_round():
    assert play(fight(1, 11, first=Team.GM), 11, 1).current == 11


@pytest.mark.parametrize(("played", "saying"), [((1,), "acted"), ((2,), "other side")])
def test_out_of_turn(played, saying):
    with pytest.raises(Refusal, match=saying):
        play(fight(1, 2, 11), *played, 1)


def test_a_pass_cannot_be_passed_back():
    combat = rules.pass_turn(fight(1, 11, 12))
    with pytest.raises(Refusal, match="just passed"):
        rules.pass_turn(combat)
    combat = play(rules.pass_turn(play(combat, 11)), 12)
    with pytest.raises(Refusal, match="nobody left"):
        rules.pass_turn(combat)


def test_going_twice_is_bought_once_a_turn():
    combat = play(rules.act_twice(fight(1, 2, 3, 4, 11)), 1)
    assert combat.team == Team.PLAYERS
    with pytest.raises(Refusal, match="once a turn"):
        rules.act_twice(combat)
    assert play(combat, 2).team == Team.GM


def test_attacks_are_counted_by_the_round():
    combat = rules.count_attack(rules.count_attack(fight(1, 11), 11), 11)
    assert play(combat, 1).fighter(11).attacks == 2
    assert play(combat, 1, 11).fighter(11).attacks == 0


def test_those_who_are_down_hold_nothing_up():
    combat = rules.muster(play(fight(1, 11), 1), [fighter(11, away=True)])
    assert (combat.round, combat.current) == (2, 1)
    assert rules.muster(combat, [fighter(1, away=True)]).current is None


def test_an_action_that_is_called_off_can_be_taken_again():
    combat = rules.begin_action(fight(1, 11), 1)
    assert rules.finish_action(combat, combat.turn - 1) == combat
    assert rules.finish_action(combat, combat.turn, called_off=True) == fight(1, 11)


@given(st.lists(st.sampled_from([1, 2, 3, 11, 12, "pass", "twice"]), max_size=60))
def test_everyone_acts_exactly_once_a_round(moves):
    combat, acted = fight(1, 2, 3, 11, 12), []
    for move in moves:
        with contextlib.suppress(Refusal):
            if move in ("pass", "twice"):
                combat = (rules.pass_turn if move == "pass" else rules.act_twice)(combat)
            else:
                combat = play(combat, move)
                acted.append(move)
        assert combat.ready(combat.team) and combat.round == len(acted) // 5 + 1
    rounds = [acted[start : start + 5] for start in range(0, len(acted), 5)]
    assert all(len(set(each)) == len(each) for each in rounds)


MOVES = [
    rules.step_up,
    rules.begin_action,
    rules.give_turn,
    lambda combat, number: rules.leave(combat, [number]),
    lambda combat, number: rules.muster(combat, [fighter(number)]),
    lambda combat, number: rules.muster(combat, [fighter(number, away=True)]),
    lambda combat, number: rules.finish_action(combat, combat.turn, called_off=number > 10),
    lambda combat, _: rules.end_turn(combat),
    lambda combat, _: rules.next_round(combat),
    lambda combat, _: rules.pass_turn(combat),
    lambda combat, _: rules.act_twice(combat),
]


@given(st.lists(st.tuples(st.sampled_from(MOVES), st.sampled_from([1, 2, 11, 12])), min_size=20))
def test_whatever_the_gm_does_someone_can_go_on(moves):
    combat = fight(1, 2, 11, 12)
    for move, number in moves:
        with contextlib.suppress(Refusal):
            combat = move(combat, number)
        assert combat.current or combat.ready(combat.team) or not any(map(combat.standing, Team))


def test_a_fighter_who_comes_back_in_the_same_round_has_what_it_had_left():
    combat = play(rules.count_attack(fight(1, 2, 11), 1), 1)
    back = rules.muster(rules.leave(combat, [1]), [fighter(1)])
    assert back.fighter(1) == fighter(1, acted=True, attacks=1) and not back.left
    later = rules.muster(play(rules.leave(combat, [1]), 11, 2), [fighter(1)])
    assert later.round == 2 and later.fighter(1) == fighter(1)


def test_leaving_in_the_middle_of_an_action_does_not_give_it_back():
    combat = rules.leave(rules.begin_action(fight(1, 2, 11), 1), [1])
    assert rules.muster(combat, [fighter(1)]).ready(Team.PLAYERS) == [2]


def test_nothing_is_remembered_of_a_fighter_who_is_gone_for_good():
    assert not rules.leave(fight(1, 2, 3, 11), [1]).without([1, 2]).left
