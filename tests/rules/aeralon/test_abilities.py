import pytest

from rules.aeralon import recovery
from rules.aeralon.abilities import Ability, revised
from rules.aeralon.sheet import (
    Sheet,
    add_ability,
    change_ability,
    drop_ability,
    stock,
    use_ability,
)
from rules.aeralon.templates import TEMPLATES, armed_with
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure

SALVE = Ability(name="Salve", healing="minor", uses=3, used=2)
POTION = TEMPLATES["potion"]


@pytest.mark.parametrize(("uses", "left"), [(4, 2), (1, 0), (0, None)])
def test_a_new_number_of_uses_brings_none_back_and_changes_nothing_else(uses, left):
    after = revised(SALVE, uses=uses)
    assert after.uses_left == left and after.healing == "minor"


def test_bonus_dice_cannot_lose_their_domain():
    with pytest.raises(Refusal, match="one domain"):
        revised(Ability(name="Lore", domain="lore", bonus_dice=1), domain=None)


def test_a_renamed_ability_is_still_itself():
    sheet = Sheet(abilities=[SALVE], concentrating_on="Salve")
    sheet = change_ability(sheet, revised(SALVE, name="Balm"))
    sheet = use_ability(add_ability(sheet, SALVE.but(used=0)), "Salve")
    assert [(each.name, each.uses_left) for each in sheet.abilities] == [("Balm", 0), ("Salve", 3)]
    assert sheet.concentrating_on == "Balm"


def test_removing_and_adding_again_renews_nothing_before_a_rest():
    without = drop_ability(Sheet(abilities=[SALVE]), SALVE)
    assert without.worn and add_ability(without, SALVE.but(used=0)).abilities[0].uses_left == 1
    rested = recovery.rest(figure().having(without))
    assert not rested.worn and add_ability(rested, SALVE.but(used=0)).abilities[0].uses_left == 3


def test_items_add_up_and_never_come_back():
    sheet = use_ability(stock(stock(Sheet(), POTION), POTION.but(uses=2)), "Potion")
    assert sheet.abilities[0].uses_left == 2 and not sheet.worn
    assert recovery.recover(figure().having(sheet)).abilities[0].uses_left == 2
    with pytest.raises(Refusal, match="something else called Potion"):
        stock(sheet, POTION.but(healing="major"))
    with pytest.raises(Refusal, match="that would be 21"):
        stock(sheet, POTION.but(uses=19))


def test_what_a_rest_brings_back_is_spent_before_an_item():
    wanted = Ability(name="healing", healing="minor")
    assert recovery.counted_source(Sheet(abilities=[POTION, SALVE]), wanted) == SALVE


@pytest.mark.parametrize(
    ("traits", "stays"),
    [({}, False), ({"uses": 1}, True), ({"triggered": True}, True), ({"tier": "expert"}, True)],
)
def test_only_a_weapon_for_every_turn_replaces_the_plain_one(traits, stays):
    sheet = Sheet(abilities=[Ability(name="Weapon", damage=1)])
    assert bool(armed_with(sheet, Ability(name="Axe", damage=2, **traits)).abilities) == stays


def test_an_item_is_whole_though_a_spent_ability_of_its_name_was_removed():
    spent = Ability(name="Salve", healing="minor", uses=2, used=2)
    sheet = drop_ability(Sheet(abilities=(spent,)), spent)
    (item,) = stock(sheet, spent.but(per="never", used=0)).abilities
    assert item.uses_left == 2
