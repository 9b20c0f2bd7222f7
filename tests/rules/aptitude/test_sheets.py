"""What is written on a sheet: its maximum, its slots, its names, and its lines as text."""

import pytest

from rules.aptitude import downtime, means, shorthand
from rules.aptitude import sheet as sheets
from rules.aptitude.affinities import Group
from rules.aptitude.drafting import draft
from rules.aptitude.pool import Attempt, defence_of, fitted, gather
from rules.aptitude.questionnaire import Response
from rules.aptitude.ready_made import CHARACTERS, OPPONENTS
from rules.aptitude.setup import Setup, add_affinity, remove_affinity
from rules.aptitude.sheet import Item, Sheet
from rules.core import Refusal

SETUP, ARMS = Setup(), "Weapon Training"
MAIL = Item(name="Mail", slot="body", affinity="Evasiveness", bonus=2)
PLATE = Item(name="Plate", slot="Body", affinity="Evasiveness", bonus=3)
EVERYONE = {**CHARACTERS, **OPPONENTS}


@pytest.mark.parametrize(
    ("damage", "resistance", "health"), [(7, 1, 2), (7, 9, 2), (9, 9, 0), (0, 9, 9), (0, 1, 7)]
)
def test_a_new_score_leaves_health_alone_unless_that_passes_the_maximum(damage, resistance, health):
    assert sheets.set_score(Sheet(base=3, damage=damage), "Resistance", resistance).health == health


@pytest.mark.parametrize(
    ("affinity", "damage", "health", "maximum"),
    [
        ("Resistance", 0, 10, 10),
        ("Determination", 5, 5, 10),
        ("Martial Arts", 9, 0, 10),
        ("Resistance", 12, -3, 10),
        ("Fire", 5, 4, 9),
    ],
)
def test_improving_brings_its_health_but_raises_nobody(affinity, damage, health, maximum):
    sheet = Sheet(base=3, damage=damage, generic=4)
    _, sheet = downtime.approve(downtime.request(1, sheet, affinity, ""), sheet)
    assert (sheet.health, sheet.max_health) == (health, maximum)


def test_a_lower_score_leaves_a_frail_npc_one_health():
    sheet = sheets.set_score(sheets.set_maximum(Sheet(base=6), 2), "Resistance", 1)
    assert (sheet.health, sheet.max_health) == (1, 1)


def test_a_draft_stays_at_full_health():
    assert sheets.set_score(Sheet(draft=True), "Resistance", 9).health == 11


def test_of_two_stored_in_one_slot_the_better_counts_unless_the_other_is_named():
    sheet = Sheet(equipment=(MAIL, PLATE))
    named = Attempt(affinity="Evasiveness", items=("Mail",))
    assert (defence_of(sheet), gather(sheet, SETUP, named).size) == (1 + 3, 1 + 2)


def test_only_lasting_gear_with_a_bonus_fills_a_slot():
    carried = [
        MAIL.but(name="Cloak", bonus=0),
        MAIL.but(name="Oil", uses=2),
        MAIL.but(name="Spikes", damage=1),
        MAIL.but(name="Charm", slot=""),
    ]
    sheet = sheets.add_item(Sheet(equipment=(MAIL, *carried)), PLATE)
    assert [item.name for item in sheet.equipment if not item.in_use] == ["Mail"]


def test_a_new_item_under_a_renamed_ones_first_name_is_another_thing():
    sheet = sheets.add_item(Sheet(equipment=(MAIL.renamed("Old mail"),)), MAIL)
    assert [(item.id, item.in_use) for item in sheet.equipment] == [
        ("Mail", False),
        ("Mail #2", True),
    ]


@pytest.mark.parametrize("gone", SETUP.names)
def test_every_ready_made_sheet_attacks_and_defends_without_any_one_affinity(gone):
    setup = remove_affinity(SETUP, gone)
    for sheet in EVERYONE.values():
        assert fitted(sheet, setup).defence in setup.names
        assert {each.affinity for each in means.offered(sheet, setup)} <= set(setup.names)
        assert gather(sheet, setup, Attempt()).weapon.name == sheet.equipment[0].name


def test_a_campaigns_own_martial_affinity_is_a_means_of_attack():
    setup = add_affinity(SETUP, "Archery", Group.MARTIAL)
    assert means.chosen(Sheet(scores={"Archery": 5}), setup).name == "Archery"


@pytest.mark.parametrize("name", EVERYONE)
def test_a_sheets_lines_typed_onto_a_blank_one_give_the_same_sheet(name):
    sheet, blank = EVERYONE[name], Sheet()
    for lines, read in (
        (shorthand.score_lines(sheet, SETUP), shorthand.with_scores),
        (shorthand.aptitude_lines(sheet, SETUP), shorthand.with_aptitude),
        (map(shorthand.specialty_line, sheet.specialties), shorthand.with_specialties),
        (map(shorthand.item_line, sheet.equipment), shorthand.with_equipment),
    ):
        blank = read(blank, SETUP, "\n".join(lines))
    for field in ("generic", "aptitudes", "specialties", "equipment", "max_health"):
        assert getattr(blank, field) == getattr(sheet, field)
    assert list(map(blank.score, SETUP.names)) == list(map(sheet.score, SETUP.names))


def test_a_line_that_is_left_alone_is_not_read_again():
    odd = Item(name="Key (of: sorts)", slot="2nd pocket, left", affinity="Luck", bonus=1)
    text = f"{shorthand.item_line(odd)}\nRope"
    after = shorthand.with_equipment(Sheet(equipment=(odd,)), SETUP, text)
    assert after.equipment == (odd, Item(name="Rope"))


@pytest.mark.parametrize(
    ("read", "text", "problem"),
    [
        (shorthand.with_scores, "Fire", "needs a name and then a number"),
        (shorthand.with_scores, "Fire 100", "Fire must be from 0 to 99"),
        (shorthand.with_scores, "Air 2, Wind 3", "Air is given twice"),
        (shorthand.with_aptitude, "Fyre 2", "Did you mean Fire"),
        (shorthand.with_specialties, "Locks (+0 Prowess)", "from 1 to 20"),
        (shorthand.with_specialties, "x (+1 Air)\n" * 13, "12 Specialties at most"),
        (shorthand.with_equipment, "Rope\nrope", "is there already"),
        (shorthand.with_equipment, "Ring (+2)", "Name the Affinity"),
        (shorthand.with_equipment, "Axe (2 dmg)", "“2 dmg” is not understood of Axe"),
    ],
)
def test_a_line_that_cannot_be_read_says_why(read, text, problem):
    with pytest.raises(Refusal, match=problem):
        read(Sheet(), SETUP, text)


def test_a_draft_follows_what_the_answers_say_and_not_what_they_deny():
    answers = (
        "A merchant's son.",
        "Wind magic, and tracking. I am not brave",
        "Hopeless with a sword. I want to learn water magic",
        "Two daggers and chainmail, but no money",
    )
    sheet = draft(Response(name="Wren", answers=answers), SETUP)
    names = ("Air", "Acuity", "Haggling", "Determination", ARMS, "Water", "Fortune")
    assert list(map(sheet.score, names)) == [6, 5, 3, 2, 1, 1, 1]
    assert sheet.aptitudes == {"Water": 2} and sheet.health == 6
    assert [item.name for item in sheet.equipment] == ["Dagger", "Chainmail"]


def test_empty_answers_give_a_plain_draft_in_any_campaign():
    setup = Setup(affinities=[{"name": "C++", "group": "Magic"}])
    sheet = draft(Response(name="Wren"), setup)
    assert (sheet.scores, sheet.defence, sheet.by_gm) == ({"C++": 1}, "C++", True)


def test_a_draft_takes_an_element_for_magic_only_where_that_is_meant():
    answers = (
        "A tall dark stranger",
        "She can fire a bow. Earth and wind",
        "",
        "Light armour, a few gold coins, one spell of frost",
    )
    sheet = draft(Response(name="Pim", answers=answers), SETUP)
    names = (ARMS, "Earth", "Air", "Water", "Dark", "Fire", "Light", "Fortune")
    assert list(map(sheet.score, names)) == [6, 5, 5, 4, 1, 1, 1, 1]
