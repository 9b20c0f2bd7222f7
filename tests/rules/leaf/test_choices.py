from itertools import product

import pytest

from rules.leaf import automaton, choices, rounds
from rules.leaf.choices import Choice
from rules.leaf.contest import SEATS, Kind, Stage
from rules.leaf.tokens import Token
from tests.rules.leaf.plays import contest, show
from tests.support.dice import Scripted

MELEE, RANGED = Kind.MELEE, Kind.RANGED


def play(state, pair=""):
    return automaton.play_on(show(state, pair) if pair else state, Scripted())


def standing(state):
    """The damage that each has taken, and the Advantages that each holds."""
    return tuple(map(state.wounds, SEATS)), tuple(map(state.advantages, SEATS))


@pytest.mark.parametrize(
    ("kind", "lead", "pair"),
    [
        (RANGED, 1, "MA"),
        (MELEE, 1, "AA"),
        (RANGED, -1, "AA"),
        (RANGED, -1, "DD"),
        (RANGED, -1, "MM"),
    ],
)
def test_an_advantage_that_would_buy_nothing_is_not_asked_about(kind, lead, pair):
    state = play(contest(kind, lead), pair)
    assert state.stage == Stage.PICK and standing(state) == standing(contest(kind, lead))


def test_a_defender_is_not_asked_to_spend_an_advantage_to_gain_one():
    state = play(contest(MELEE, earned=(1, 1)), "DA")
    state = play(rounds.play_advantage(state, 1))
    assert state.stage == Stage.PICK and standing(state) == ((0, 0), (1, 0))


@pytest.mark.parametrize(
    ("index", "after"), [(0, ((0, 2), (0, 0))), (1, ((0, 1), (1, 0))), (2, ((0, 0), (2, 0)))]
)
def test_a_winning_move_is_one_question(index, after):
    state = play(contest(MELEE, 1), "MD")
    offered = choices.offered(state, 0)
    assert offered == [Choice(True, True, 2), Choice(False, True, 1), Choice(False, False, 0, 1)]
    state = play(choices.make(state, 0, offered[index]))
    assert state.stage == Stage.PICK and standing(state) == after


def test_a_tie_that_is_turned_into_a_winning_move_asks_nothing_more():
    state = play(contest(MELEE, 1), "DD")
    assert choices.offered(state, 0) == [Choice(True, True, 1), Choice(False)]
    assert standing(play(choices.make(state, 0, Choice(True, True)))) == ((0, 1), (0, 0))


def test_a_loser_cannot_choose_the_winners_reward():
    state = play(contest(MELEE, -1), "MD")
    state = play(choices.make(state, 1, Choice(False, False)))
    assert (state.stage, rounds.deciders(state)) == (Stage.REWARD, [0])


def test_a_hit_lands_at_once_and_damage_can_be_added_until_the_next_token():
    state = play(contest(MELEE, 1), "AM")
    assert standing(state) == ((0, 1), (1, 0))
    state = play(rounds.pick(state, 1, Token.DEFEND, 11))
    added = play(rounds.play_advantage(state, 0))
    assert standing(added) == ((0, 2), (0, 0)) and rounds.deciders(added) == [0]
    went_on = play(rounds.pick(state, 0, Token.ATTACK, 10))
    assert went_on.rounds[0].damage == 1 and went_on.reveals == 2


@pytest.mark.parametrize(
    ("lead", "pair", "life", "decisive"),
    [
        (1, "AM", 2, False),
        (1, "AM", 1, True),
        (1, "MA", 9, True),
        (0, "MD", 9, True),
        (0, "AA", 1, False),
    ],
)
def test_which_choices_play_waits_for(lead, pair, life, decisive):
    assert choices.decisive(play(contest(MELEE, lead), pair), life) == decisive


@pytest.mark.parametrize(("pair", "taken"), [("MD", (0, 1)), ("MA", (1, 0)), ("MM", (0, 0))])
def test_a_round_that_nobody_decides_ends_as_it_was_revealed(pair, taken):
    state = choices.conclude(play(contest(MELEE, earned=(1, 1)), pair))
    assert standing(state) == (taken, (1, 1))


@pytest.mark.parametrize(
    ("pair", "plays"), [("MA", True), ("MM", True), ("AM", True), ("AD", False)]
)
def test_the_policy_plays_an_advantage_for_damage_and_for_nothing_less(pair, plays):
    assert choices.offered(play(contest(MELEE, 1), pair), 0)[0].play == plays


def test_the_policy_is_the_same_whichever_token_lies_face_down():
    revealed = play(contest(MELEE, 2), "AM")
    laid = [rounds.pick(revealed, 1, token, 11) for token in Token]
    assert all(choices.offered(each, 0) == choices.offered(revealed, 0) for each in laid)
    for token, face in product(Token, (1, 2, 3)):
        state = rounds.pick(rounds.pick(contest(), 0, token, 10), 1, None, 11)
        (first,) = automaton.play_on(state, Scripted(face)).rounds
        assert first.tokens == (token, list(Token)[face - 1])
