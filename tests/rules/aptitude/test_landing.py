"""A roll's result, worked out from its dice and the choices made."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.aptitude import bumps, helping, landing, overflow
from rules.aptitude.bumps import Bump
from rules.aptitude.payment import Payment
from rules.aptitude.pool import Attempt, take_aim
from rules.aptitude.roll import finish, strike, throw
from rules.aptitude.setup import STANDARD_TABLE, Earning, Effect, Entry, Setup
from rules.aptitude.sheet import Item, Sheet, Specialty
from rules.core import Refusal
from tests.support.dice import Scripted

DAMAGE, EFFECT, HELP, BLOCK, HURT, COMPLICATION = STANDARD_TABLE
ME, FOE, ALLY = 1, 2, 3
SETUP = Setup()
ARMS = "Weapon Training"
ARCHER = Sheet(
    base=2,
    scores={ARMS: 4},
    generic=1,
    aptitudes={ARMS: 2},
    equipment=(Item(name="Bow", affinity=ARMS, bonus=1, damage=2),),
)
SHEETS = {ME: ARCHER, FOE: Sheet(base=3), ALLY: Sheet(base=3)}


def shot(*faces):
    """Five dice at Cost 3, with a base damage of 2."""
    attempt = Attempt(aim=take_aim(FOE, SHEETS[FOE]))
    return landing.begin(ME, ARCHER, SETUP, attempt, Scripted(*faces))


def damage(roll, setup=SETUP):
    """To the foe, and to the archer."""
    sheets = landing.land(roll, SHEETS, setup).sheets
    return sheets[FOE].damage, sheets[ME].damage


@pytest.mark.parametrize(
    ("faces", "dealt"), [((4, 4, 1, 1, 1), 0), ((4, 4, 4, 1, 1), 2), ((4, 4, 4, 4, 4), 4)]
)
def test_with_no_choice_made_an_attack_is_a_plain_hit_or_miss(faces, dealt):
    assert damage(shot(*faces)) == (dealt, 0)


def test_the_books_bow_shot_and_its_block():
    move = Bump(pips={0: 2, 1: 2, 2: 1}, payment=Payment(generic=1, affinity={ARMS: 2}))
    roll, _ = bumps.bump(shot(2, 2, 3, 6, 6), ARCHER, move)
    _, sheets, hits = landing.land(landing.choose(roll, SETUP, DAMAGE, 2), SHEETS, SETUP)
    assert hits == {FOE: 6, ME: 2}
    assert (sheets[ME].generic, sheets[ME].aptitude(ARMS)) == (0, 1)

    attempt = Attempt(affinity="Air", ally=ME)
    block = landing.begin(ALLY, sheets[ALLY], SETUP, attempt, Scripted(1, 1, 5))
    _, sheets, hits = landing.land(block.but(reaction=True, against=hits), sheets, SETUP)
    assert (sheets[ME].damage, sheets[ALLY].generic, hits[ME]) == (1, 1, 1)


def test_another_bonus_comes_out_of_the_damage_and_then_costs_health():
    roll = shot(4, 4, 4, 4, 1)
    assert damage(landing.choose(roll, SETUP, EFFECT)) == (2, 0)
    assert damage(landing.choose(roll, SETUP, EFFECT, 2)) == (2, 1)


def test_a_short_attack_lands_for_damage_taken_which_a_bump_lessens():
    roll = landing.insist(shot(4, 3, 1, 1, 1), SETUP)
    assert damage(roll) == (2, 2)
    assert damage(bumps.bump(roll, ARCHER, bumps.one_more(roll, ARCHER)[0])[0]) == (2, 1)
    assert damage(landing.choose(roll, SETUP, COMPLICATION)) == (2, 1)
    assert damage(overflow.start_over(roll)) == (0, 0)


def test_a_negotiated_effect_counts_once_it_is_agreed():
    roll = shot(1, 1, 1, 1, 1).but(proposal=overflow.terms("The string snaps", 4))
    assert (damage(roll), damage(landing.agree(roll, SETUP))) == ((0, 0), (3, 0))


def test_a_table_without_damage_to_take_cannot_be_overdrawn():
    setup = Setup(overflow_table=(DAMAGE,))
    with pytest.raises(Refusal, match="too little Overflow"):
        landing.choose(shot(4, 4, 4, 1, 1), setup, DAMAGE)
    assert landing.price_of_insisting(shot(4, 1, 1, 1, 1), setup) is None


def test_a_large_penalty_overpays_and_its_change_is_spent():
    fall = Entry(name="Fall", effect=Effect.HURT, value=3, amount=2)
    setup = Setup(overflow_table=(DAMAGE, fall))
    assert damage(landing.insist(shot(4, 4, 1, 1, 1), setup), setup) == (4, 2)


def test_a_miss_is_decisive_only_if_it_can_be_turned_round():
    def decisive(faces, sheet):
        roll, sheets, _ = landing.land(shot(*faces), {**SHEETS, ME: sheet}, SETUP)
        return landing.decisive(roll, sheets[ME], SETUP)

    spent = ARCHER.but(generic=0, aptitudes={}, damage=5)  # Health 1
    assert not decisive((4, 4, 4, 1, 1), ARCHER)
    assert not decisive((4, 4, 3, 1, 1), spent)  # the point that it earns is not for itself
    assert decisive((4, 4, 3, 1, 1), spent.but(generic=1))
    assert decisive((4, 4, 3, 1, 1), spent.but(damage=4))


def test_a_claim_adds_dice_once_even_if_it_is_struck():
    sheet = ARCHER.but(specialties=(Specialty(name="Long shots", affinity=ARMS, dice=2),))
    roll = shot(4, 4, 1, 1, 1)
    (source,) = landing.claimable(roll, sheet)
    claimed = landing.claim(roll, source, Scripted(6, 6))
    struck, _ = strike(claimed, sheet, 2)
    assert (damage(claimed), damage(struck)) == ((3, 0), (0, 0))
    assert landing.claimable(claimed, sheet) == landing.claimable(struck, sheet) == []


@pytest.mark.parametrize(("cost", "called", "earned"), [(0, False, 0), (1, False, 1), (0, True, 1)])
def test_the_house_rule_on_rolls_that_nobody_asked_for(cost, called, earned):
    setup, attempt = Setup(earning=Earning.COST_OR_CALL), Attempt(affinity="Fire", cost=cost)
    roll = landing.begin(ME, Sheet(), setup, attempt, Scripted(6), called=called)
    assert landing.land(roll, {ME: Sheet()}, setup).sheets[ME].aptitude("Fire") == earned


@given(st.lists(st.integers(1, 6), min_size=4, max_size=4), st.booleans())
def test_a_roll_begun_step_by_step_is_paid_for_and_earns_once(faces, finished):
    powder = Item(name="Powder", affinity="Fire", bonus=2, uses=2)
    start = Sheet(base=2, generic=3, help=1, equipment=(powder,))
    attempt = Attempt(affinity="Fire", items=("Powder",))
    roll, sheet = throw(ME, start, SETUP, attempt, Scripted(*faces))
    for move in bumps.one_more(roll, sheet)[:1]:
        roll, sheet = bumps.bump(roll, sheet, move)
    done = finish(roll, sheet)
    roll, sheet = landing.take_over(*(done if finished else (roll, sheet)))
    landed = landing.land(roll, {ME: sheet}, SETUP).sheets[ME]
    assert landed == done[1]


def test_amounts_replace_earlier_picks_and_the_rest_goes_to_damage():
    roll = landing.allot(shot(*[6] * 5), SETUP, {DAMAGE: 4, EFFECT: 0}, None)
    assert damage(roll) == (6, 2)
    assert damage(landing.allot(roll, SETUP, {DAMAGE: 0, EFFECT: 1}, None)) == (3, 0)
    assert damage(landing.allot(shot(*[1] * 5), SETUP, {DAMAGE: 0}, None)) == (0, 0)


def test_the_cheapest_way_to_lift_every_die():
    roll = shot(2, 2, 3, 6, 6)
    assert bumps.to_all(roll, ARCHER).payment == Payment(generic=1, affinity={ARMS: 2})
    assert bumps.to_all(shot(1, 2, 3, 6, 6), ARCHER) is None


def task(faces, sheet=SHEETS[ALLY], **attempt):
    return landing.begin(ME, sheet, SETUP, Attempt(affinity="Air", **attempt), Scripted(*faces))


def test_successes_that_were_received_are_not_passed_on():
    helped = SHEETS[ALLY].but(help=4)
    roll = task((6, 6, 1), helped, ally=ALLY)
    closing = landing.land(roll, {**SHEETS, ME: helped}, SETUP)
    assert (closing.sheets[ALLY].help, landing.amount(closing.roll, Effect.BENEFIT)) == (2, 4)
    with pytest.raises(Refusal, match="only its own successes"):
        overflow.take(roll, HELP, 3)


@pytest.mark.parametrize(("against", "late"), [(None, 2), ({}, 1 + 2)])
def test_a_helpers_rolls_add_up_only_in_a_combat(against, late):
    aided = task((1, 1, 1), cost=5).but(character=ALLY, late={ME: 1})
    roll = task((6, 6, 1), ally=ALLY).but(aids={ALLY: 9}, against=against)
    closing = landing.land(roll, SHEETS, SETUP)
    aided = helping.count_late(helping.aid(closing.roll, aided)[1])
    assert (aided.overflow, closing.sheets[ALLY].help) == (late - 5, 0)


def test_a_block_for_oneself_does_not_stop_the_damage_that_paid_for_it():
    roll = task((1, 1, 1), ally=ME).but(reaction=True, against={})
    sheet = landing.land(landing.allot(roll, SETUP, {BLOCK: 2}, ME), SHEETS, SETUP).sheets[ME]
    assert (sheet.damage, sheet.guard) == (2, 2)


def test_an_attack_whose_weapon_is_struck_has_the_bare_damage_of_the_house_rule():
    attempt = Attempt(items=("Bow",), aim=take_aim(FOE, SHEETS[FOE]))
    roll = landing.begin(ME, ARCHER, SETUP, attempt, Scripted(*[6] * 5))
    assert damage(strike(roll, ARCHER, 1, bare_damage=1)[0]) == (1 + 4 - 3, 0)
