import pytest

from rules.core import Refusal
from rules.leaf import claims, combat, pairings, rounds
from rules.leaf.combat import Combat, Pair
from rules.leaf.contest import SEATS, Contest, Ending, Kind, Point, Side
from tests.rules.leaf.plays import abilities, contest, show

FIGHT = combat.join(Combat(), range(1, 7))
SIDES = {each: each > 3 for each in range(1, 7)}


def moved(fight, state, move):
    return pairings.note(fight, state, move(state))


def broken_off(fight, state):
    return moved(fight, state, lambda each: rounds.end(each, Ending.CALLED_OFF))[0]


def fought(kind):
    """The first has played their one Advantage, and the second has gained one."""
    fight, state = pairings.begin(FIGHT, contest(kind, 1))
    fight, state = moved(fight, state, lambda each: rounds.play_advantage(show(each, "AM"), 0))
    return moved(fight, state, lambda each: show(each, "AD"))


@pytest.mark.parametrize("first", [Kind.MELEE, Kind.RANGED])
@pytest.mark.parametrize("second", [Kind.MELEE, Kind.RANGED])
def test_advantages_are_counted_once_for_two_fighters(first, second):
    _, again = pairings.begin(broken_off(*fought(first)), contest(second, 1))
    assert tuple(map(again.advantages, SEATS)) == (0, 1)


def test_two_who_meet_again_have_the_tallies_that_they_had():
    fight, state = fought(Kind.MELEE)
    fight = broken_off(fight, state.but(points={Point.SITUATION: 0}))
    sides = Side(character=2), Side(character=1, claims=abilities(6))
    _, again = pairings.begin(fight, Contest(kind=Kind.MELEE, sides=sides))
    assert tuple(map(again.tally, SEATS)) == (0, 2) and not again.may_claim(1)


def test_a_strike_outlasts_a_pairing_that_was_never_fought():
    fight, state = pairings.begin(FIGHT, contest(Kind.RANGED, 2))
    made = state.sides[0].claims
    fight = broken_off(fight, state.with_side(0, claims=claims.strike(made, [made[0].key])))
    assert pairings.begin(fight, contest(Kind.RANGED, 3))[1].tally(0) == 2


def test_a_pairing_has_one_exchange_a_round_and_a_fighter_one_attack():
    fight, state = pairings.begin(FIGHT, contest(Kind.RANGED))
    assert pairings.is_due(fight, state) and not pairings.round_is_over(fight, [state], [])
    fight, state = moved(fight, state, lambda each: show(each, "AA"))
    assert not pairings.is_due(fight, state)
    with pytest.raises(Refusal, match="has had their turn"):
        pairings.attack(fight, Pair(attacker=1, target=3))
    back = pairings.attack(fight, Pair(attacker=2, target=1))
    assert back.fighter(2).target == 1, "dodging a shot is no attack"
    assert not pairings.round_is_over(fight, [state], [2])
    assert pairings.round_is_over(fight, [state], [])
    assert pairings.is_due(fight.but(round=2), state)


def test_a_round_in_which_nobody_has_done_anything_does_not_pass():
    assert not pairings.round_is_over(FIGHT, [], [])
    assert pairings.round_is_over(pairings.stand_by(FIGHT, 1), [], [])


def test_nobody_stands_by_while_fighting():
    with pytest.raises(Refusal, match="middle of a fight"):
        pairings.stand_by(pairings.begin(FIGHT, contest(Kind.MELEE))[0], 2)


@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ([], {1: 4, 2: 5, 3: 6, 4: 1, 5: 2, 6: 3}),
        ([(1, 4, False), (2, 4, False), (3, 4, False)], {5: 2, 6: 3}),
        ([(3, 4, True), (1, 5, False), (2, 6, False)], {4: 3}),
    ],
)
def test_the_idle_spread_out_and_turn_on_whoever_shoots_at_them(pairs, expected):
    fight = FIGHT.but(pairs=[Pair(attacker=a, target=t, ranged=r) for a, t, r in pairs])
    assert pairings.matches(fight, SIDES) == expected


def test_turning_away_ends_a_shot_but_not_a_fight_that_the_opponent_presses():
    fight, shot = pairings.begin(FIGHT, contest(Kind.RANGED))
    assert pairings.is_left(fight, shot, 1) and not pairings.is_left(fight, shot, 2)
    fight, fresh = pairings.begin(FIGHT, contest(Kind.MELEE))
    assert pairings.is_left(fight, fresh, 1) and not pairings.is_left(fight, fresh, 2)
    assert not pairings.is_left(fight, show(fresh, "AA"), 1)


def test_an_erased_fighter_leaves_nothing_behind():
    left = broken_off(*fought(Kind.MELEE)).with_fighter(1, target=2).without([2])
    assert (left.pools, left.tallies, left.fighter(1).target) == ((), (), None)
