from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import Refusal
from rules.leaf import automaton, claims, rounds
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import SEATS, Contest, Ending, Kind, Side, Stage
from rules.leaf.outcomes import Outcome
from rules.leaf.rounds import deciders, keep_advantage, play_advantage, take_reward
from rules.leaf.tokens import Token
from tests.rules.leaf.helpers import SHEET
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE, abilities, contest, show
from tests.support.dice import Scripted

MELEE, RANGED = Kind.MELEE, Kind.RANGED
ROPE = Claim(source=Source.TOOL, name="Rope")
FAMILIES = [Claim(source=Source.FAMILY, name=name) for name in ("Sailor", "Trader")]
TRAIT = Claim(source=Source.TRAIT, name="Rash")


def against(made, qualities):
    wall = Side(name="Wall", claims=claims.qualities(qualities))
    return Contest(kind=Kind.ACTION, sides=(Side(character=1, claims=made), wall))


def held(state):
    return tuple(map(state.advantages, SEATS))


def wounds(state):
    return tuple(map(state.wounds, SEATS))


@pytest.mark.parametrize(
    ("made", "qualities", "advantages"),
    [
        (abilities(2), "a", (1, 0)),
        (abilities(2), "ab", (0, 0)),
        ([*abilities(2), ROPE], "a", (2, 0)),
        ([], "abc", (0, 3)),
        ([TRAIT], "", (1, 0)),
        ([TRAIT.but(worth=2)], "", (2, 0)),
        (FAMILIES, "", (1, 0)),
        ([*FAMILIES, *abilities(1)], "", (1, 0)),
        ([*FAMILIES, TRAIT, ROPE], "", (3, 0)),
        ([FAMILIES[0], abilities(1)[0].but(struck=True)], "", (1, 0)),
    ],
)
def test_the_advantage_is_the_difference(made, qualities, advantages):
    assert held(against(made, qualities)) == advantages


@pytest.mark.parametrize(
    ("names", "counting"),
    [("P Q Daring", "P Q"), ("S Daring", "S Daring"), ("P Daring Warm", "P Warm"), ("A Warm", "A")],
)
def test_a_family_does_not_count_on_top_of_its_own_traits(names, counting):
    offered = {claim.name: claim for claim in claims.claimable(SHEET, tools=False)}
    counted = claims.counted(offered[name] for name in names.split())
    assert [claim.name for claim in counted] == counting.split()


def test_an_obstacle_has_three_qualities_at_most():
    with pytest.raises(Refusal, match="3 Qualities at most"):
        claims.add(claims.qualities("abc"), Claim(source=Source.QUALITY, name="d"))


def test_claiming_again_does_not_lift_a_strike():
    struck = claims.strike([ROPE, TRAIT], [ROPE.key])
    assert claims.counted(claims.choose(struck, [ROPE], [ROPE, TRAIT])) == []


def test_which_token_beats_which():
    winners = {a + b: show(contest(), a + b).rounds[0].winner for a, b in product("DAM", repeat=2)}
    assert winners == {
        **dict.fromkeys(["DA", "AM", "MD"], 0),
        **dict.fromkeys(["AD", "MA", "DM"], 1),
        **dict.fromkeys(["DD", "AA", "MM"]),
    }


@pytest.mark.parametrize(
    ("played", "outcome"),
    [
        ("WWW", Outcome.EXCEPTIONAL_SUCCESS),
        ("WTLWW", Outcome.CLEAR_SUCCESS),
        ("LLWWW", Outcome.BARE_SUCCESS),
        ("WWLLL", Outcome.MILD_FAILURE),
        ("LWLL", Outcome.CLEAR_FAILURE),
        ("TLLL", Outcome.SEVERE_FAILURE),
    ],
)
def test_the_six_outcomes(played, outcome):
    state = show(contest(), *({"W": "AM", "T": "AA", "L": "MA"}[each] for each in played))
    assert state.finished and state.outcome == outcome and wounds(state) == (0, 0)
    with pytest.raises(Refusal):
        show(state, "AM")


def test_a_loss_becomes_a_tie_and_never_a_win():
    state = play_advantage(show(contest(lead=3), "MA"), 0)
    assert (state.stage, state.rounds[0].winner, held(state)) == (Stage.PICK, None, (2, 0))


def test_a_tie_becomes_a_win_for_either_side():
    assert play_advantage(show(contest(lead=1), "DD"), 0).victories(0) == 1
    assert play_advantage(show(contest(lead=-1), "DD"), 1).victories(1) == 1


def test_an_advantage_can_be_kept_and_is_not_offered_on_a_won_action_round():
    state = show(keep_advantage(show(contest(lead=1), "MA"), 0), "AM")
    assert (state.stage, len(state.rounds), held(state)) == (Stage.PICK, 2, (1, 0))


def test_only_a_side_with_a_choice_can_make_it():
    state = show(contest(lead=1), "MA")
    for move in (
        lambda: play_advantage(state, 1),
        lambda: keep_advantage(contest(lead=1), 0),
        lambda: take_reward(state, 0, damage=True),
        lambda: rounds.pick(state, 0, Token.MOVE, 1),
        lambda: rounds.reveal(rounds.pick(contest(), 0, Token.MOVE, 1), Scripted()),
    ):
        with pytest.raises(Refusal):
            move()


def test_striking_and_restoring_a_claim_gives_no_played_advantage_back():
    state = play_advantage(show(contest(lead=1), "AA"), 0)
    assert held(state.with_side(0, claims=()).with_side(0, claims=abilities(1))) == (0, 0)


def test_what_each_winning_token_does_in_combat():
    defended, attacked, moved = (show(contest(MELEE), pair) for pair in ("DA", "AM", "MD"))
    assert (wounds(defended), held(defended)) == ((0, 0), (1, 0))
    assert defended.stage == Stage.PICK, "the gained Advantage is for the next round"
    assert (wounds(attacked), held(attacked)) == ((0, 1), (0, 0))
    hit, gained = (take_reward(moved, 0, damage=choice) for choice in (True, False))
    assert (wounds(hit), held(hit), wounds(gained), held(gained)) == (
        (0, 1),
        (0, 0),
        (0, 0),
        (1, 0),
    )


def test_combat_does_not_end_at_three_victories():
    assert not show(contest(MELEE), *["AM"] * 4).finished


@pytest.mark.parametrize(
    ("tie", "token", "damage", "left"),
    [("AA", Token.DEFEND, 0, 1), ("MM", Token.ATTACK, 1, 0), ("DD", Token.MOVE, 1, 0)],
)
def test_a_turned_tie_is_won_by_the_token_that_beats_the_opponents(tie, token, damage, left):
    state = play_advantage(show(contest(MELEE, 1), tie), 0)
    if token == Token.MOVE:
        state = take_reward(state, 0, damage=True)
    assert state.rounds[0].winning_token == token
    assert (wounds(state), held(state)) == ((0, damage), (left, 0))


@pytest.mark.parametrize(("pair", "damage", "left"), [("AM", 2, 0), ("DA", 1, 1)])
def test_an_advantage_adds_one_damage_even_to_a_defend(pair, damage, left):
    state = play_advantage(show(contest(MELEE, 1), pair), 0)
    assert (wounds(state), held(state)) == ((0, damage), (left, 0))


def test_the_loser_decides_first_and_the_winner_may_cancel():
    state = show(contest(MELEE, earned=(2, 2)), "AM")
    assert deciders(state) == [1]
    state = play_advantage(state, 1)
    cancelled, allowed = play_advantage(state, 0), keep_advantage(state, 0)
    assert (cancelled.stage, wounds(cancelled), held(cancelled)) == (Stage.PICK, (0, 1), (1, 1))
    assert (allowed.stage, wounds(allowed), held(allowed)) == (Stage.PICK, (0, 0), (2, 1))


def test_a_loser_who_passed_may_still_cancel_the_added_damage():
    state = play_advantage(keep_advantage(show(contest(MELEE, earned=(1, 1)), "AM"), 1), 0)
    assert wounds(play_advantage(state, 1)) == (0, 1)
    assert wounds(keep_advantage(state, 1)) == (0, 2)


def test_after_a_tie_either_side_may_play_first():
    state = show(contest(MELEE, earned=(1, 1)), "MM")
    assert deciders(state) == [0, 1]
    assert wounds(keep_advantage(play_advantage(state, 1), 0)) == (1, 0)
    cancelled = play_advantage(play_advantage(keep_advantage(state, 1), 0), 1)
    assert (cancelled.rounds[0].winner, held(cancelled)) == (None, (0, 0))


@pytest.mark.parametrize(
    ("pair", "damage", "gained"),
    [("DA", 1, 0), ("AM", 1, 0), ("MD", 1, 0), ("AD", 0, 1), ("DM", 0, 1), ("MA", 0, 0)],
)
def test_any_win_of_a_shooter_hits_and_a_target_deals_no_damage(pair, damage, gained):
    state = show(contest(RANGED), pair)
    assert (state.stage, wounds(state), held(state)) == (Stage.PICK, (0, damage), (0, gained))


def test_a_target_cannot_add_damage_and_claims_nothing_while_unaware():
    assert show(contest(RANGED, -2), "MA").stage == Stage.PICK
    assert held(contest(RANGED, -2).but(unaware=True)) == (0, 0)


def test_a_target_is_unaware_of_the_first_shot_only():
    assert held(show(contest(RANGED, -2).but(unaware=True), "AM")) == (0, 2)


def test_a_token_left_to_chance_is_drawn_at_the_reveal_and_for_one_round():
    dice = Scripted(MOVE)
    state = automaton.proceed(rounds.pick(contest(), 1, None, 9), dice)
    assert not dice.rolled and deciders(state) == [0]
    state = automaton.proceed(rounds.pick(state, 0, Token.ATTACK, 1), dice)
    assert state.victories(0) == 1 and deciders(state) == [0, 1]


@pytest.mark.parametrize(
    ("face", "token"), [(DEFEND, Token.DEFEND), (ATTACK, Token.ATTACK), (MOVE, Token.MOVE)]
)
def test_the_bot_draws_its_token_only_at_the_reveal(face, token):
    dice = Scripted(face)
    state = automaton.proceed(automaton.hand_over(contest(), 1, to_bot=True), dice)
    assert not dice.rolled
    state = automaton.proceed(rounds.pick(state, 0, Token.MOVE, 1), dice)
    assert dice.rolled == [(3, face)] and state.rounds[0].tokens[1] == token


def test_the_bot_plays_one_side_at_most():
    with pytest.raises(Refusal, match="one side at most"):
        automaton.hand_over(automaton.hand_over(contest(), 1, to_bot=True), 0, to_bot=True)


def test_the_bot_saves_itself_from_a_last_loss():
    state = show(contest(), "AM", "AM").with_side(1, claims=abilities(1))
    state = rounds.pick(automaton.hand_over(state, 1, to_bot=True), 0, Token.ATTACK, 1)
    state = automaton.proceed(state, Scripted(MOVE))
    assert (state.stage, state.victories(0), held(state)) == (Stage.PICK, 2, (0, 0))


def test_an_ended_or_rewound_contest_keeps_no_token():
    state = rounds.pick(contest(lead=1), 0, Token.DEFEND, 1)
    called_off = rounds.end(state, Ending.CALLED_OFF)
    assert "defend" not in str(called_off.dump()) + str(state.rewound().dump())
    assert called_off.used(0) == ()


@given(st.sampled_from(Kind), st.integers(-4, 4), st.booleans(), st.randoms(use_true_random=False))
def test_advantages_are_conserved_and_someone_can_always_move(kind, lead, bot, rng):
    dice = Scripted().seed(rng.randrange(99))
    state = automaton.hand_over(contest(kind, lead), 1, to_bot=bot)
    for _ in range(30):
        if state.finished:
            break
        seat = rng.choice([seat for seat in deciders(state) if not (bot and seat)])
        if state.stage == Stage.PICK:
            state = rounds.pick(state, seat, rng.choice(list(Token)), seat)
        elif state.stage == Stage.REWARD:
            state = take_reward(state, seat, damage=rng.random() < 0.5)
        else:
            state = rng.choice([play_advantage, keep_advantage])(state, seat)
        state = automaton.proceed(state, dice)
    assert Contest.load(state.dump()) == state
    revealed = [*state.rounds, *filter(None, [state.current])]
    for seat, start in enumerate((max(lead, 0), max(-lead, 0))):
        gained = sum(each.gained for each in revealed if each.winner == seat)
        played = sum(each.played_by == seat or each.cancelled for each in revealed)
        assert state.advantages(seat) == start + gained - played >= 0
        assert kind == MELEE or (kind, seat) == (RANGED, 1) or state.wounds(seat) == 0
