import pytest

from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import Ability, Healing, Recharge
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure
from tests.support.dice import Scripted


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
    assert [each.uses_left for each in rested.abilities] == [
        1,
        0,
        0,
    ] and rested.armour_dice_lost == 2
    assert [each.uses_left for each in recovered.abilities] == [1, 1, 0]
    assert (recovered.hit_dice, recovered.resolve, recovered.armour_dice_lost) == (13, 5, 0)


@pytest.mark.parametrize("level", range(1, 11))
def test_rush_and_steady_together_never_gain(level):
    hero = figure(level, hit_dice=4)
    after = resolve.steady(resolve.rush(hero)).sheet
    assert (
        after.resolve == 5 and after.hit_dice == 4 + [1, 1, 2, 2, 3, 3, 3, 3, 3, 3][level - 1] - 3
    )


@pytest.mark.parametrize(("stored", "now"), [(None, None), (2, 2), (4, 3), (6, 3)])
def test_an_older_campaigns_rush_is_three_at_most(stored, now):
    assert Setup.load({"version": 1, "rush_hit_dice": stored}).rush_hit_dice == now


def test_only_a_counted_thing_with_a_use_left_is_a_source_of_healing():
    wanted = Ability(name="healing", healing=Healing.MINOR)
    potion = wanted.but(name="Potion", uses=2)
    others = [wanted, potion.but(used=2), potion.but(healing="major"), potion.but(damage=1)]
    assert recovery.counted_source(Sheet(abilities=[potion]), wanted) == potion
    assert not any(recovery.counted_source(Sheet(abilities=[each]), wanted) for each in others)
    assert not recovery.counted_source(Sheet(abilities=[potion]), wanted.but(restore=1))
