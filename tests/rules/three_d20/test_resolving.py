"""An attack worked out, and out again. Hesper (+3, Block 2, 32 Life) attacks Ditch Robbers
(Defend 0, Cudgel +1, 8 Life).
"""

import pytest

from rules.core import Refusal
from rules.three_d20 import advantage
from rules.three_d20 import attack as steps
from rules.three_d20.attack import Attack
from rules.three_d20.contest import Asks, Phase, Purchase, Use, bank, side_of, spend, throw
from rules.three_d20.ready_made import CHARACTERS, OPPONENTS
from rules.three_d20.resolving import answer, strikers, work_out
from rules.three_d20.setup import GM, Setup
from rules.three_d20.weapons import Distance
from tests.support.dice import Scripted

ANA = 7
HESPER, ROBBER = CHARACTERS["Hesper"], OPPONENTS["Ditch Robber"]
HALBERD, CUDGEL = HESPER.weapons[0], ROBBER.weapons[0]
UP, DOWN, ADD, REMOVE = (
    Purchase(use=use) for use in (Use.INCREASE, Use.DECREASE, Use.ADD_DIE, Use.REMOVE_DIE)
)


def pools(ana=0, gm=0):
    return Setup(gm_advantage=gm, player_advantage={ANA: ana})


def scripted(*faces):
    dice = Scripted()
    dice.script(*faces)
    return dice


def thrown(*faces, distance=Distance.ADJACENT):
    robbers = [side_of(11 + n, GM, ROBBER, "Defend") for n in range(len(faces) // 3 - 1)]
    attack = steps.aim(side_of(1, ANA, HESPER, "Defend"), HALBERD, distance, robbers)
    return throw(attack.but(spend_after_dice=True), Scripted(*faces))


def worked(attack, *faces, hesper=HESPER, robber=ROBBER, **how):
    dice = Scripted(*faces)
    attack, sheets = work_out(attack, [hesper, *[robber] * len(attack.targets)], dice, **how)
    assert not dice.left
    return attack, [sheet.life for sheet in sheets]


def test_a_hit_that_is_undone_and_restored_has_the_same_damage():
    attack, lives = worked(thrown(2, 9, 15, 10, 10, 10), 4)
    assert lives == [32, 1]
    attack, lives = worked(advantage.buy(attack, GM, (DOWN,)))
    assert lives == [32, 8] and attack.unanswered == (1,)
    assert worked(advantage.buy(attack, ANA, (UP,)))[1] == [32, 1]


def test_dice_are_added_and_taken_off_the_end():
    attack, _ = worked(thrown(9, 9, 9, 10, 10, 10), 1)
    attack, lives = worked(advantage.buy(attack, ANA, (ADD,)), 3)
    assert lives[1] == 8 - (1 + 3 + 3)
    attack, lives = worked(advantage.buy(attack, GM, (REMOVE,)))
    assert lives[1] == 8 - (1 + 3)
    assert worked(advantage.buy(attack, ANA, (ADD,)))[1][1] == 1


def test_advantage_on_a_blow_that_did_not_happen_is_not_spent():
    attack, _ = worked(thrown(2, 9, 15, 10, 10, 10), 1)
    attack, _ = worked(advantage.buy(attack, ANA, (ADD,)), 1)
    attack, _ = worked(advantage.buy(attack, GM, (DOWN,)))
    assert dict(advantage.balance(attack)) == {GM: -1}


def test_a_strike_back_lasts_only_while_the_attack_is_mixed_or_worse():
    attack, _ = worked(thrown(2, 3, 9, 10, 10, 10))
    attack, lives = worked(answer(attack, 1, CUDGEL), 6)
    assert lives == [32 - (6 + 1 - 2), 8] and strikers(attack) == [0, 1]
    attack, lives = worked(advantage.buy(attack, ANA, (UP,)), 2)
    assert lives == [32, 3] and strikers(attack) == [0]


def test_out_of_reach_or_down_a_target_takes_its_advantage():
    clubber = ROBBER.but(weapons=(CUDGEL,))
    attack, _ = worked(thrown(1, 1, 1, 10, 10, 10, distance=Distance.NEAR), robber=clubber)
    assert (attack.phase, attack.out_of_reach, attack.earned) == (Phase.JUDGED, (1,), (GM, GM))
    attack, lives = worked(thrown(7, 7, 7, 10, 10, 10), 5)
    assert (lives[1], attack.phase, attack.earned) == (0, Phase.JUDGED, (GM,))


def test_nobody_is_offered_a_strike_at_an_attacker_who_has_just_fallen():
    frail = HESPER.but(life_lost=31)
    attack, _ = worked(thrown(3, 3, 3, *[10] * 6), hesper=frail)
    assert attack.unanswered == (1, 2)
    attack, lives = worked(answer(attack, 1, CUDGEL), 8, hesper=frail)
    assert (lives[0], attack.unanswered, attack.took_advantage) == (0, (), (2,))


def test_a_very_good_pays_for_its_own_damage_and_not_for_its_own_dice():
    attack, _ = worked(thrown(9, 13, 13, 10, 10, 10), 1)
    landed = advantage.settle(attack, pools())
    assert advantage.offers(attack, landed, ANA) == [ADD, REMOVE]
    with pytest.raises(Refusal, match="this roll earned"):
        advantage.check(attack, landed, ANA, (UP,))
    attack, _ = worked(advantage.buy(attack, ANA, (ADD,)), 2)
    attack = advantage.afforded(advantage.buy(attack, GM, (DOWN,)), pools(gm=1))
    assert worked(attack)[1][1] == 8 - (1 + 3)


@pytest.mark.parametrize(
    ("faces", "damage", "held", "side", "bids"),
    [
        ((2, 3, 9, 10, 10, 10), (), 1, 0, [(UP,)]),
        ((2, 3, 4, 10, 10, 10), (), 1, 0, []),
        ((2, 3, 4, 10, 10, 10), (), 2, 0, [(UP, UP)]),
        ((2, 3, 9, 10, 10, 10), (), 0, 0, []),
        ((9, 9, 9, 10, 10, 10), (1,), 1, 0, []),
        ((9, 9, 9, 10, 10, 10), (5,), 1, 0, []),
        ((9, 9, 9, 10, 10, 10), (5,), 1, 1, [(REMOVE,)]),
        ((2, 9, 9, 10, 10, 10), (1,), 1, 1, [(DOWN,)]),
        ((9, 9, 9, 10, 10, 10), (1,), 1, 1, []),
    ],
)
def test_only_what_could_turn_it_is_decisive(faces, damage, held, side, bids):
    attack, _ = worked(thrown(*faces), *damage)
    setup = pools(held, held)
    assert advantage.turning(attack, setup, side) == bids
    assert not advantage.turning(advantage.keep(attack, (ANA, GM)[side], bids), setup, side)


def test_a_hit_that_block_stopped_is_not_worth_stopping_for():
    attack, _ = worked(thrown(2, 9, 9, 10, 10, 10), 1, robber=ROBBER.but(block=4))
    assert not advantage.turning(attack, pools(gm=1), 1)


def test_by_house_rule_damage_waits_for_whoever_may_spend_and_is_then_final():
    setup = pools(gm=1)

    def waits(attack):
        return bool(advantage.waited_for(attack, setup))

    attack = thrown(9, 9, 9, 10, 10, 10).but(spend_after_dice=False, asks=Asks.EVERYONE)
    attack, lives = worked(attack, waits=waits)
    assert (attack.phase, lives) == (Phase.DAMAGE, [32, 8])
    attack, lives = worked(attack.but(passed=(GM,)), 2, waits=waits)
    assert lives == [32, 3] and not attack.purchases()


def test_an_attack_that_was_stored_half_way_neither_pays_nor_deals_twice():
    """A Multihit, Very Good on the first robber and Mixed on the second, with a die bought."""
    attack = steps.judge(thrown(9, 9, 9, 5, 5, 5, 12, 12, 12).but(spend_after_dice=False))
    attack, setup = bank(*spend(attack, pools(), ANA, ADD))
    attack, first = steps.roll_damage(attack, ROBBER, Scripted(2))
    stored = attack.dump() | {"version": 1}
    attack, sheets = work_out(Attack.load(stored), [HESPER, first, ROBBER], Scripted())
    assert [sheet.life for sheet in sheets] == [32, 3, 5] and attack.unanswered == (2,)
    assert advantage.settle(attack, setup) == setup and strikers(attack) == []


def test_play_stops_for_a_die_that_could_fell_a_player_whose_life_is_known():
    robber, hesper = side_of(2, GM, ROBBER, "Defend"), side_of(1, ANA, HESPER, "Defend")
    attack = steps.aim(robber, CUDGEL, Distance.ADJACENT, [hesper]).but(spend_after_dice=True)
    attack = throw(attack, scripted(14, 14, 14, 10, 10, 10))
    for life, bids in ((9, [(ADD,)]), (10, [])):  # 2 + 8 + 1 - 2 Block
        landed, _ = work_out(attack, [ROBBER, HESPER.but(life_lost=32 - life)], scripted(2))
        assert advantage.turning(landed, pools(gm=1), 0) == bids


def test_no_more_damage_is_sold_against_a_target_that_it_has_felled():
    hurt, felled = (worked(thrown(9, 9, 9, 10, 10, 10), face)[0] for face in (4, 5))
    assert ADD in hurt.purchases() and ADD not in felled.purchases()
    assert REMOVE in felled.purchases()


def test_no_die_is_sold_off_a_blow_that_a_players_block_stopped():
    attack = answer(worked(thrown(7, 7, 7, 10, 10, 10), 1)[0], 1, CUDGEL)
    fewer = Purchase(use=Use.REMOVE_DIE, on=1)
    assert [fewer in worked(attack, face)[0].purchases() for face in (1, 2)] == [False, True]
