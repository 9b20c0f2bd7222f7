import pytest
from pydantic import ValidationError

from rules.aeralon import affinity
from rules.aeralon.abilities import Ability
from rules.aeralon.classes import CharacterClass, choices_at
from rules.aeralon.sheet import Sheet, define_ability, level_up
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure


@pytest.mark.parametrize(
    ("names", "die", "pools"),
    [
        ("combatant sovereign", 10, [5, 7, 9, 11, 13, 15, 17, 19, 21, 23]),
        ("ranger priest scholar", 8, [5, 7, 8, 10, 12, 13, 15, 17, 18, 20]),
        ("weaver shaman", 6, [4, 5, 6, 8, 9, 11, 12, 14, 15, 17]),
    ],
)
def test_hit_dice_follow_the_table(names, die, pools):
    for name in names.split():
        sheets = [Sheet(character_class=CharacterClass(name), level=n) for n in range(1, 11)]
        assert [each.hit_dice for each in sheets] == pools
        assert {each.hit_die for each in sheets} == {die}
        assert [each.proficiency for each in sheets] == [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]


def test_a_level_brings_its_new_hit_dice_but_wakes_nobody():
    for before, now in ((9, 11), (4, 6), (1, 3), (0, 0)):
        after = level_up(figure(3, hit_dice=before).sheet)
        assert (after.hit_dice, after.max_hit_dice) == (now, 11)
    for own, now in ((20, 19), (98, 96), (99, 96)):
        assert level_up(Sheet(own_hit_dice=own, hit_dice_lost=3)).hit_dice == now
    assert [len(choices_at(level)) for level in range(1, 11)] == [3, 1, 3, 1, 2, 2, 2, 1, 3, 2]
    with pytest.raises(Refusal, match="highest"):
        level_up(Sheet(level=10))


def test_affinity_has_a_daily_limit_and_a_store():
    hero = figure(5)
    assert affinity.award(hero, 9).affinity_dice == 3
    with pytest.raises(Refusal, match="until a new day"):
        affinity.award(hero.having(affinity.award(hero, 3)), 1)
    assert affinity.award(figure(5, affinity_dice=4), 3).affinity_gained_today == 1
    kept, given = affinity.share(figure(5, affinity_dice=5), figure(2, id=2), 4)
    assert (kept.affinity_dice, given.affinity_dice, given.affinity_gained_today) == (3, 2, 0)


def test_rewriting_an_ability_brings_back_no_use():
    sheet = Sheet(abilities=(Ability(name="Shout", uses=2, used=2),))
    assert define_ability(sheet, Ability(name="shout", uses=3)).abilities[0].uses_left == 1


@pytest.mark.parametrize(
    "fields",
    [
        {"hit_dice_lost": 6},
        {"affinity_dice": 2},
        {"spell_armour": [7]},
        {"abilities": [{"name": "Axe"}, {"name": "axe"}]},
        {"abilities": [{"name": "Dash"}]},
        {"abilities": [{"name": "Axe", "bonus_dice": 1}]},
        {"abilities": [{"name": "Axe", "used": 1}]},
    ],
)
def test_a_sheet_that_could_not_be_played_does_not_load(fields):
    with pytest.raises(ValidationError):
        Sheet.load(fields)
