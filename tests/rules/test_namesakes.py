"""A typed name that could also make a new thing, in each game."""

import pytest

from rules.aeralon import sheet as aeralon
from rules.aeralon.abilities import Ability
from rules.aptitude import setup as aptitude
from rules.blessed.characters.sheet import Standing, shifted
from rules.core import Refusal, Thing, already
from rules.core.things import retyped
from rules.leaf.circles import names_in
from rules.three_d20 import building
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import Specialized
from rules.three_d20.weapons import Weapon

SWORDS, PLAIN_SWORDS = "⚔\ufe0f", "⚔"


@pytest.mark.parametrize(
    ("typed", "there", "meant"),
    [
        ("epee", ["Épée"], "Épée"),
        ("Epée", ["Épée"], "Épée"),
        ("Ma", ["Má", "Ma"], "Ma"),
        ("Петр", ["Пётр"], "Пётр"),
        (PLAIN_SWORDS, [SWORDS], SWORDS),
        ("Má", ["Ma"], None),
        ("Mà", ["Má"], None),
        ("Lea", ["Léa", "Lèa"], None),
        ("Мои", ["Мой"], None),
    ],
)
def test_accents_may_be_left_out_but_not_added(typed, there, meant):
    assert already(typed, there) == meant


def test_an_overflow_entry_is_replaced():
    entry = aptitude.Entry(name="Éclat", effect=aptitude.STANDARD_TABLE[0].effect, value=1)
    setup = aptitude.add_entry(aptitude.Setup(overflow_table=[entry]), entry.but(name="Eclat"))
    assert len(setup.overflow_table) == 1


def test_a_favorability_is_added_to():
    assert shifted((Standing(name="Zoë", amount=2),), "zoe", 1) == (Standing(name="Zoë", amount=3),)


def test_an_ability_that_is_written_anew_keeps_its_spent_uses():
    held = Ability(name="Élan", uses=2, used=1)
    sheet = aeralon.define_ability(aeralon.Sheet(abilities=[held]), Ability(name="Elan", uses=3))
    assert sheet.abilities == (held.but(uses=3),)


def test_a_skill_and_a_weapon_get_the_new_bonus():
    skill, weapon = Specialized(skill="Craft", specialization="crêpes"), Weapon(name="Épée")
    sheet = Sheet(specialized=[skill], weapons=[weapon])
    sheet = building.put_specialized(sheet, skill.but(specialization="crepes", bonus=3))
    sheet = building.put_weapon(sheet, Weapon(name="Epee", bonus=3))
    assert (sheet.specialized, sheet.weapons) == ((skill.but(bonus=3),), (weapon.but(bonus=3),))


def test_a_thing_that_is_moved_and_loses_its_accents_is_still_itself():
    things = [Thing(name=name) for name in ("Épée", "Má", "Ma")]
    now = retyped(things, ["Ma", "Má", "Rope", "Epee"], lambda name: Thing(name=name)).things
    assert [each.id for each in now] == ["Ma", "Má", "Rope", "Épée"]


def test_new_names_that_look_alike_are_refused():
    with pytest.raises(Refusal, match="twice"):
        names_in(f"{SWORDS}, {PLAIN_SWORDS}", "Qualities", 6)
    setup = aptitude.add_affinity(aptitude.Setup(), SWORDS, aptitude.Group.MAGIC)
    with pytest.raises(Refusal, match="already"):
        aptitude.add_affinity(setup, PLAIN_SWORDS, aptitude.Group.MAGIC)
