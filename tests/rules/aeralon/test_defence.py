from hypothesis import given
from hypothesis import strategies as st

from rules.aeralon import recovery
from rules.aeralon.abilities import Die
from rules.aeralon.defence import Layer, defend, layers
from rules.aeralon.figure import Figure
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Armour, Sheet
from tests.rules.aeralon.helpers import figure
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


def test_a_ward_goes_on_the_outside_of_its_layer():
    hero = Figure(Sheet(spell_armour=(Die.D6,)), Setup())
    assert recovery.ward(hero, Layer.SPELL_ARMOUR, 2, Die.D10).sheet.spell_armour == (10, 10, 6)
    assert len(recovery.ward(hero, Layer.SPELL_ARMOUR, 12, Die.D10).sheet.spell_armour) == 12


def test_the_pool_rule_gives_every_roll_however_few_dice_are_left():
    dice = Scripted(5, 2, 5)
    hero, _ = defend(figure(5, hit_dice=1, setup={"defence": "pool"}), 2, dice)
    assert hero.sheet.hit_dice == 1 and dice.rolled == [(10, 5), (10, 2), (10, 5)]
