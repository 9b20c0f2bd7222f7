import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import Healing
from rules.aeralon.defence import capacity, defend
from rules.aeralon.figure import Figure
from rules.aeralon.resolve import Trigger
from rules.aeralon.setup import DefenceRule
from rules.aeralon.sheet import Condition, Sheet
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure
from tests.support.dice import Scripted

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
