"""The rulings and their worked values, on the rules alone."""

from fractions import Fraction
from itertools import product

import pytest

from rules.aptitude import bumps, downtime, health, overflow
from rules.aptitude.affinities import STANDARD, rank
from rules.aptitude.bumps import Bump
from rules.aptitude.odds import chance
from rules.aptitude.payment import Payment
from rules.aptitude.pool import Attempt, gather, take_aim
from rules.aptitude.ready_made import CHARACTERS
from rules.aptitude.roll import Phase, cancel, finish, gains, reset, strike, throw
from rules.aptitude.setup import STANDARD_TABLE, Combine, Setup
from rules.aptitude.sheet import Item, Sheet, Specialty, Stance
from rules.core import Refusal, percent
from tests.support.dice import Scripted

ARMS = "Weapon Training"
DAMAGE, EFFECT, HELP, BLOCK, HURT, COMPLICATION = STANDARD_TABLE
ME, FOE, ALLY = 1, 2, 3


def rolled(sheet, faces, affinity="Fire", **attempt):
    dice = Scripted(*faces)
    roll, sheet = throw(ME, sheet, Setup(), Attempt(affinity=affinity, **attempt), dice)
    assert not dice.left
    return roll, sheet


def fire(score, **more):
    return Sheet(scores={"Fire": score}, **more)


def test_two_four_five_at_cost_one():
    roll, sheet = finish(*rolled(fire(3), [2, 4, 5], cost=1))
    assert (roll.successes, roll.overflow, sheet.generic, sheet.aptitudes) == (2, 1, 1, {})


def test_one_affinity_aptitude_lifts_two_threes():
    roll, sheet = rolled(fire(5, aptitudes={"Fire": 1}), [1, 3, 3, 5, 6])
    (offer,) = bumps.one_more(roll, sheet)
    roll, sheet = finish(*bumps.bump(roll, sheet, offer))
    assert (roll.faces, roll.successes) == ((1, 4, 4, 5, 6), 4)
    assert (sheet.generic, sheet.aptitude("Fire")) == (1, 0)


def test_successes_received_do_not_count_towards_all():
    roll, sheet = finish(*rolled(fire(2, help=4), [1, 2], cost=4))
    assert (roll.overflow, sheet.aptitude("Fire"), sheet.generic, sheet.help) == (0, 1, 0, 0)


def test_the_bow_shot_and_the_block():
    bow = Item(name="Bow", affinity=ARMS, bonus=1, damage=2)
    archer = Sheet(scores={ARMS: 4}, generic=1, aptitudes={ARMS: 2}, equipment=(bow,))
    foe = Sheet(base=4, scores={"Evasiveness": 2})
    aim = take_aim(FOE, foe, None, 1)
    roll, archer = rolled(archer, [2, 2, 3, 6, 6], ARMS, aim=aim)
    move = Bump(pips={0: 2, 1: 2, 2: 1}, payment=Payment(generic=1, affinity={ARMS: 2}))
    roll, archer = finish(*bumps.bump(roll, archer, move))
    assert (roll.cost, roll.successes, roll.overflow) == (3, 5, 2)
    assert (archer.generic, archer.aptitude(ARMS)) == (0, 1)

    roll = overflow.take(roll, DAMAGE, 4)
    assert roll.balance == -2
    with pytest.raises(Refusal, match="closes at zero"):
        overflow.close(roll, {ME: archer, FOE: foe}, {})
    _, sheets, hits = overflow.close(overflow.take(roll, HURT, 2), {ME: archer, FOE: foe}, {})
    assert (sheets[FOE].damage, sheets[ME].damage) == (6, 2)

    attempt = Attempt(affinity="Wind", ally=ME)
    block, ally = finish(*throw(ALLY, Sheet(base=3), Setup(), attempt, Scripted(1, 1, 5)))
    blocked = overflow.close(overflow.take(block, BLOCK), {ME: sheets[ME], ALLY: ally}, hits)
    assert (blocked.sheets[ME].damage, blocked.sheets[ALLY].generic) == (1, 1)


@pytest.mark.parametrize(("score", "own", "generic"), [(3, 2, 0), (2, 1, 1)])
def test_improving(score, own, generic):
    sheet = fire(score, generic=5, aptitudes={"Fire": 5})
    _, sheet = downtime.approve(downtime.request(ME, sheet, "Fire", "Practice"), sheet)
    assert sheet.score("Fire") == score + 1
    assert (sheet.aptitude("Fire"), sheet.generic) == (5 - own, 5 - generic)


def test_overpaying_an_odd_price_needs_agreement():
    sheet = fire(2, aptitudes={"Fire": 2})
    asked = downtime.request(ME, sheet, "Fire", "")
    with pytest.raises(Refusal, match="yet to agree"):
        downtime.approve(asked, sheet)
    _, sheet = downtime.approve(downtime.choose_payment(asked, sheet, 2), sheet)
    assert (sheet.score("Fire"), sheet.aptitude("Fire")) == (3, 0)


def test_a_specialty_adds_its_dice():
    law = Specialty(name="Law", affinity="Prowess", dice=3)
    sheet = Sheet(scores={"Prowess": 3}, specialties=(law,))
    assert gather(sheet, Setup(), Attempt(affinity="Prowess", specialties=("law",))).size == 6
    assert gather(sheet, Setup(), Attempt(affinity="Law")).size == 6
    assert gather(sheet, Setup(), Attempt(affinity="Prowess")).size == 3


def test_the_worked_odds():
    assert (percent(chance(5, 3)), percent(chance(5, 3, 2))) == ("50.0%", "86.5%")


@pytest.mark.parametrize(("pool", "cost", "pips"), [(4, 2, 0), (4, 4, 3), (3, 2, 1), (2, 3, 9)])
def test_odds_agree_with_counting_every_throw(pool, cost, pips):
    def reaches(faces):
        return cost <= pool and sum(sorted(max(0, 4 - f) for f in faces)[:cost]) <= pips

    wins = sum(map(reaches, product(range(1, 7), repeat=pool)))
    assert chance(pool, cost, pips) == Fraction(wins, 6**pool)


def test_the_other_spellings():
    assert (Setup().find("wind"), Setup().find("Resilience")) == ("Air", "Resistance")
    assert Setup().find("Wind Magic") == "Air"


def test_sixteen_affinities_and_four_ranks():
    assert len(STANDARD) == 16
    assert [rank(score) for score in (4, 5, 8, 9, 12, 13)] == [
        "Beginner", "Trained", "Trained", "Advanced", "Advanced", "Mastery",
    ]  # fmt: skip


def test_a_spare_pip_serves_until_finish_and_is_then_lost():
    roll, sheet = rolled(fire(2, generic=1, aptitudes={"Fire": 1}), [3, 2])
    move = Bump(pips={0: 1}, payment=Payment(affinity={"Fire": 1}))
    roll, sheet = bumps.bump(roll, sheet, move)
    assert bumps.one_more(roll, sheet)[0].payment == Payment(generic=1)
    assert (roll.spare, finish(roll, sheet)[0].spare) == (1, 0)


def test_no_die_passes_six():
    roll, sheet = rolled(fire(1, generic=9), [5])
    with pytest.raises(Refusal, match="past 6"):
        bumps.bump(roll, sheet, Bump(pips={0: 2}, payment=Payment(generic=2)))


def test_aptitude_cannot_be_spent_on_the_roll_that_earned_it():
    roll, sheet = finish(*rolled(fire(2), [3, 4]))
    with pytest.raises(Refusal, match="past its bumps"):
        bumps.bump(roll, sheet, Bump(pips={0: 1}, payment=Payment(generic=1)))


def test_zero_dice_earn_nothing():
    roll, sheet = finish(*rolled(fire(0), []))
    assert (roll.successes, sheet.generic, sheet.aptitudes) == (0, 0, {})


def test_combined_magic():
    sheet = Sheet(scores={"Fire": 1, "Air": 2}, aptitudes={"Fire": 1, "Air": 1})
    assert rolled(sheet, [4, 4], second="Air")[0].affinities == ("Air",)
    roll, sheet = rolled(sheet, [2, 2, 6], second="Air", combine=Combine.BOTH, cost=3)
    roll, sheet = bumps.bump(roll, sheet, bumps.to_cost(roll, sheet))
    assert [gain.affinity for gain in gains(roll)] == ["Fire", "Air"]
    assert finish(roll, sheet, 1)[1].aptitudes == {"Fire": 0, "Air": 1}


def test_a_roll_that_falls_short_is_paid_for_or_missed():
    foe = Sheet(base=3)
    club = Item(name="Club", affinity="Fire", damage=2)
    aim = take_aim(FOE, foe, None, 0)
    roll, sheet = finish(*rolled(fire(2, equipment=(club,)), [1, 4], aim=aim))
    assert overflow.fail(roll).phase == Phase.FAILED
    paid = overflow.take(overflow.take(roll, COMPLICATION), HURT)
    landed = overflow.close(paid, {ME: sheet, FOE: foe}, {})
    assert (landed.sheets[FOE].damage, landed.sheets[ME].damage) == (2, 1)


def test_one_complication_a_roll_beside_any_that_the_gm_agrees_to():
    roll, _ = finish(*rolled(fire(1), [1], cost=4))
    once = overflow.take(roll, COMPLICATION)
    for start, times in ((roll, 2), (once, 1)):
        with pytest.raises(Refusal, match="one complication"):
            overflow.take(start, COMPLICATION, times)
    assert overflow.take(overflow.negotiate(roll, "Seen", 3), COMPLICATION).balance == 0


def test_of_two_affinities_the_larger_whole_pool_is_rolled():
    quill = CHARACTERS["Quill"]  # Martial Arts 4, Climbing 2, Evasiveness 5, a sling at 4 + 1
    assert gather(quill, Setup(), Attempt(affinity="Climbing", second="Evasiveness")).size == 6
    assert gather(quill, Setup(), Attempt(affinity="Martial Arts", second=ARMS)).size == 5


def test_reset_strike_and_cancel_give_back_what_was_taken():
    powder = Item(name="Powder", affinity="Fire", bonus=2, uses=1)
    start = fire(1, generic=3, help=2, equipment=(powder,))
    roll, sheet = rolled(start, [3, 6, 6], items=("powder",))
    bumped = bumps.bump(roll, sheet, bumps.one_more(roll, sheet)[0])
    assert reset(*bumped) == (roll, sheet) and sheet.item("Powder").uses == 0
    struck, returned = strike(*bumped, 1)
    assert (struck.faces, returned.generic, returned.item("Powder").uses) == ((3,), 3, 1)
    assert cancel(*bumped)[1] == start


def test_health_and_the_choice_at_zero():
    sheet = Sheet(scores={"Resistance": 2, "Martial Arts": 3, "Determination": 4})
    down, _ = health.hurt(sheet, 9)
    assert (sheet.max_health, down.undecided, down.consequence_due) == (9, True, False)
    harmed, _ = health.hurt(health.choose_stance(down, Stance.KEEP_FIGHTING), 1)
    assert harmed.consequence_due
    assert (health.recover(down, 4).health, health.recover(harmed).health) == (4, 9)


def test_damage_with_no_choice_made_at_zero_counts_as_fighting_on():
    hit, _ = health.hurt(Sheet(damage=3), 5)
    assert (hit.health, hit.stance, hit.consequence_due) == (-5, Stance.KEEP_FIGHTING, True)


def test_a_draft_that_is_hurt_is_in_play():
    hit, _ = health.hurt(Sheet(draft=True), 10)
    assert (hit.draft, hit.undecided, hit.consequence_due) == (False, True, False)


def test_a_block_spares_the_consequence_of_its_own_hit_only():
    down = Sheet(damage=3, chosen_stance=Stance.KEEP_FIGHTING)
    once, _ = health.hurt(down, 4)
    twice, _ = health.hurt(once, 3)
    assert health.take_back(once, 4) == down and health.take_back(twice, 3) == once


@pytest.mark.parametrize(("damage", "due"), [(3, False), (4, True)])
def test_a_penalty_that_goes_past_zero_health_has_a_consequence(damage, due):
    assert health.strain(Sheet(), damage)[0].consequence_due == due
