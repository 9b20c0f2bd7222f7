import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import Ability, Die, Healing, Recharge
from rules.aeralon.defence import Layer, capacity, defend, layers
from rules.aeralon.figure import Figure
from rules.aeralon.resolve import Trigger
from rules.aeralon.setup import DefenceRule, Setup
from rules.aeralon.sheet import Armour, Condition, Sheet
from rules.core import Refusal
from tests.bot.games.aeralon.helpers import figure
from tests.support.dice import Scripted


def sizes(hero):
    return [guard.sides for guard in layers(hero.sheet)]


def test_layers_run_from_spell_armour_to_the_body():
    hero = figure(hit_dice=1, armour="light", shield=True, spell_armour=[8], temporary_hit_dice=[8])
    assert sizes(hero) == [8, 12, 6, 6, 8, 10]


def test_point_by_point():
    dice = Scripted(6, 3)
    hero, _ = defend(figure(3, hit_dice=5, armour=Armour.MEDIUM), 4, dice)
    assert sizes(hero) == [10] * 4
    assert dice.rolled == [(8, 6), (8, 3)]


def test_a_die_that_holds_is_rolled_again_and_no_roll_is_wasted():
    dice = Scripted(12, 5)
    hero, _ = defend(figure(9, hit_dice=1, shield=True), 2, dice)
    assert sizes(hero) == [12, 10] and dice.rolled == [(12, 12), (12, 5)]


def test_the_pool_rule_rolls_the_outermost_dice_at_once():
    dice = Scripted(2, 7, 4)
    hero = figure(5, hit_dice=3, armour=Armour.MEDIUM, shield=True, setup={"defence": "pool"})
    hero, _ = defend(hero, 3, dice)
    assert [sides for sides, _ in dice.rolled] == [12, 8, 8]
    assert sizes(hero) == [8, 10, 10, 10]


def test_the_layered_rule():
    hero = figure(5, armour=Armour.HEAVY, shield=True, setup={"defence": "layered"})
    dice = Scripted(7, 3, 5, 8, 4, 6)
    assert sizes(defend(hero, 4, dice)[0]) == [10] * 13
    assert {sides for sides, _ in dice.rolled} == {10} and not dice.left
    assert defend(hero, 2, Scripted(7, 3, 5))[0].sheet == hero.sheet


@given(
    st.builds(
        Sheet,
        level=st.integers(1, 10),
        hit_dice_lost=st.integers(0, 4),
        resolve=st.integers(0, 5),
        armour=st.sampled_from([None, *Armour]),
        shield=st.booleans(),
        spell_armour=st.lists(st.sampled_from(Die), max_size=3),
        temporary_hit_dice=st.lists(st.sampled_from(Die), max_size=3),
    ),
    st.integers(1, 40),
    st.integers(),
)
def test_the_default_defence_never_loses_more_dice_than_the_damage(sheet, damage, seed):
    hero, defence = defend(Figure(sheet), damage, Scripted().seed(seed))
    lost = len(layers(sheet)) - len(layers(hero.sheet))
    assert 0 <= lost <= damage
    assert lost + defence.cancelled + defence.through == damage
    assert layers(hero.sheet) == layers(sheet)[lost:]


MOVES = [
    lambda hero, dice: defend(hero, 3, dice)[0],
    lambda hero, dice: resolve.exert(hero, 2, 1, dice, failed=True),
    lambda hero, dice: resolve.end_round(hero, dice),
    lambda hero, dice: recovery.heal(hero, Healing.MINOR, dice),
    lambda hero, dice: recovery.stabilize(hero),
    lambda hero, dice: resolve.shift(hero, 3),
    lambda hero, dice: resolve.shift(hero, -2),
    lambda hero, dice: resolve.steady(hero),
    lambda hero, dice: resolve.rush(hero) if hero.conscious else hero,
    lambda hero, dice: hero.having(recovery.rest(hero)),
]


@given(st.lists(st.sampled_from(MOVES), max_size=40), st.sampled_from(DefenceRule), st.integers())
def test_resolve_stays_from_0_to_5_and_the_dead_stay_dead(moves, rule, seed):
    hero, dice = figure(3, setup={"defence": rule}), Scripted().seed(seed)
    for move in moves:
        try:
            after = move(Figure(hero.sheet, hero.setup), dice)
        except Refusal:
            continue
        assert 0 <= after.sheet.resolve <= 5 and 0 <= after.sheet.hit_dice <= 9
        assert after.dead or not hero.dead
        hero = after


def test_each_stage_has_its_penalties():
    sheets = [Sheet(level=7, resolve=n) for n in (5, 4, 3, 2, 1)]
    assert [capacity(each) for each in sheets] == [4, 4, 3, 3, 2]
    assert [resolve.surcharge(each, 3) for each in sheets] == [0, 0, 0, 1, 1]
    assert resolve.surcharge(sheets[-1], 2) == 0
    assert capacity(Sheet(level=1, resolve=1)) == 1


@pytest.mark.parametrize(("face", "after"), [(1, 2), (4, 2), (5, 3), (6, 4)])
def test_a_check_and_what_it_does_to_concentration(face, after):
    hero = figure(resolve=3, concentrating_on="Gate")
    hero = resolve.check(hero, Trigger.FORCED, Scripted(face))
    assert hero.sheet.resolve == after
    assert bool(hero.sheet.concentrating_on) == (face >= 5)


def test_a_new_effect_ends_the_old_and_so_does_falling():
    hero = resolve.concentrate(figure(concentrating_on="Gate"), "Fog")
    assert hero.sheet.concentrating_on == "Fog"
    assert defend(hero, 99, Scripted(6), rolled=False)[0].sheet.concentrating_on == ""


def test_losses_add_up_over_a_round_and_bring_one_check():
    hero, _ = defend(figure(5), 3, Scripted(), rolled=False)
    hero = resolve.exert(hero, 1, 1, Scripted(2))
    assert hero.sheet.resolve == 4 and hero.events[-1].about == Trigger.HEAVY_LOSS
    assert defend(hero, 99, Scripted(), rolled=False)[0].sheet.resolve == 4


@pytest.mark.parametrize(("times", "safe"), [(1, 2), (2, 5)])
def test_maximum_exertion_adds_up_over_a_round(times, safe):
    hero = figure(5, setup={"maximum_exertion_in_proficiencies": times})
    hero = resolve.exert(hero, safe, 0, Scripted())
    assert resolve.exert(hero, 1, 0, Scripted(1)).sheet.resolve == 4


def test_collapse_is_not_dying():
    hero = resolve.check(figure(hit_dice=8, resolve=1), Trigger.FORCED, Scripted(3))
    assert hero.sheet.condition == Condition.COLLAPSED and hero.sheet.hit_dice == 8
    assert resolve.check(Figure(hero.sheet), Trigger.FORCED, Scripted()).sheet == hero.sheet
    assert resolve.wake(hero).sheet.resolve == 1


def test_dying_and_healed():
    hero, dice = figure(hit_dice=0, resolve=3), Scripted(4, 6, 2)
    hero, _ = defend(hero, 5, dice)
    assert hero.sheet.resolve == 2 and not hero.conscious
    hero = resolve.end_round(Figure(hero.sheet), dice)
    hero = recovery.heal(hero, Healing.MINOR, dice)
    assert (hero.sheet.hit_dice, hero.sheet.resolve, hero.conscious) == (2, 3, True)


def test_death_takes_both():
    assert resolve.end_round(figure(hit_dice=0, resolve=1), Scripted(4)).dead
    assert defend(figure(hit_dice=1, resolve=0), 1, Scripted(4))[0].dead


def test_stabilize_makes_one_check_a_five():
    hero = resolve.end_round(recovery.stabilize(figure(hit_dice=0, resolve=1)), Scripted())
    assert (hero.sheet.resolve, hero.sheet.stabilized) == (1, False)


def test_staying_up_at_zero_checks_only_when_hit_and_allows_rush():
    hero = figure(hit_dice=0, setup={"conscious_at_0_hit_dice": True})
    assert hero.conscious and resolve.end_round(hero, Scripted()).sheet.resolve == 5
    assert defend(hero, 2, Scripted(1))[0].sheet.resolve == 4
    assert resolve.rush(hero).sheet.hit_dice == 3


@pytest.mark.parametrize(("size", "dice"), list(zip(Healing, (1, 2, 4), strict=True)))
def test_healing(size, dice):
    summed = recovery.heal(figure(hit_dice=1), size, Scripted(*[2] * dice))
    assert summed.sheet.hit_dice == 1 + 2 * dice
    hero = figure(hit_dice=1, setup={"healing_restores_one_per_die": True})
    assert recovery.heal(hero, size, Scripted()).sheet.hit_dice == 1 + dice
    assert recovery.heal(figure(hit_dice=12), size, Scripted(*[6] * dice)).sheet.hit_dice == 13


def test_rush_and_steady_bring_no_check():
    rushed = resolve.rush(figure(hit_dice=2)).sheet
    assert (rushed.hit_dice, rushed.resolve) == (5, 4)
    assert resolve.rush(figure(hit_dice=2, setup={"rush_hit_dice": 1})).sheet.hit_dice == 3
    steadied = resolve.steady(figure(1, hit_dice=4, resolve=2))
    assert (steadied.sheet.hit_dice, steadied.sheet.resolve) == (1, 3)
    assert steadied.tally.hit_dice_lost == 0
    with pytest.raises(Refusal, match="must leave one"):
        resolve.steady(figure(hit_dice=3, resolve=2))


@pytest.mark.parametrize(
    ("level", "before", "rules", "after"),
    [
        (5, 3, {}, (5, 4)),
        (5, 3, {"rest_heals_half_level": True}, (4, 4)),
        (1, 5, {"rest_heals_half_level": True}, (3, 5)),
        (5, 1, {"rest_raises_resolve_to_3": True}, (5, 3)),
        (5, 4, {"rest_raises_resolve_to_3": True}, (5, 4)),
    ],
)
def test_rest(level, before, rules, after):
    sheet = recovery.rest(figure(level, hit_dice=2, resolve=before, setup=rules))
    assert (sheet.hit_dice, sheet.resolve) == after


def test_rest_recharges_some_and_recover_all():
    abilities = [Ability(name=per.label + "ed", uses=1, used=1, per=per) for per in Recharge]
    hero = figure(hit_dice=5, resolve=2, abilities=abilities, armour="medium", armour_dice_lost=2)
    rested, recovered = recovery.rest(hero), recovery.recover(hero)
    assert [each.uses_left for each in rested.abilities] == [1, 0] and rested.armour_dice_lost == 2
    assert [each.uses_left for each in recovered.abilities] == [1, 1]
    assert (recovered.hit_dice, recovered.resolve, recovered.armour_dice_lost) == (13, 5, 0)


def test_a_ward_goes_on_the_outside_of_its_layer():
    hero = Figure(Sheet(spell_armour=(Die.D6,)), Setup())
    assert recovery.ward(hero, Layer.SPELL_ARMOUR, 2, Die.D10).sheet.spell_armour == (10, 10, 6)
    assert len(recovery.ward(hero, Layer.SPELL_ARMOUR, 12, Die.D10).sheet.spell_armour) == 12
