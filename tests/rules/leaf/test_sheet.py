import pytest
from pydantic import ValidationError

from rules.core import Refusal
from rules.leaf import growth
from rules.leaf.circles import Circle, Entry, Family, Which, loose, rewrite, written
from rules.leaf.claims import Claim, Source, entries
from rules.leaf.growth import Growth
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.sheet import Sheet, adversary, heal, hurt, obstacle, set_resistant

ABILITIES, TRAITS = Which.ABILITIES, Which.TRAITS
SHEET = Sheet(
    abilities=rewrite(Circle(), ["Sailor: A, B, C", "Trader: D, E", "F"]),
    traits=rewrite(Circle(), ["Daring: P, Q, R", "Warm: S, T", "Pious: U"]),
)


def marked(names, which=ABILITIES, sheet=SHEET):
    for name in names:
        sheet = growth.mark(sheet, which, name)
    return sheet


def used(*names):
    return Growth(character=1, used=[c for c in entries(SHEET) if c.name in names])


def test_families_hold_three_two_and_one_and_may_share_an_entrys_name():
    assert [written(family) for family in SHEET.abilities.families] == [
        "Sailor: A, B, C",
        "Trader: D, E",
        "F: F",
    ]


def test_families_can_be_typed_with_full_width_punctuation():
    circle = rewrite(Circle(), ["剣士：剣、盾，力", " : D ; E,", "F"])
    assert [written(f) for f in circle.families] == ["剣士: 剣, 盾, 力", "D: D, E", "F: F"]


@pytest.mark.parametrize(
    ("lines", "saying"),
    [
        (["X: A, B", "Y: D, E", "F"], "main Family needs 3 entries"),
        (["X: A, B, C", "Y: D, E, G", "F"], "room for 2"),
        (["X: A, B, C", "Y: D, E", "Z:"], "minor Family needs 1 entry"),
        (["X: A, B, C", "Y: D, á", "F"], "is there twice"),
        (["X" * 41 + ": A, B, C", "Y: D, E", "F"], "40 characters at most"),
    ],
)
def test_a_misshapen_circle_is_refused(lines, saying):
    with pytest.raises(Refusal, match=saying):
        rewrite(Circle(), lines)


def test_rewriting_keeps_the_marks_of_entries_that_stay():
    circle = rewrite(marked("AB").abilities, ["Sailor: Z, C, D", "Trader: a, E", "F"])
    assert [entry.name for entry in circle.entries if entry.marked] == ["a"]


@pytest.mark.parametrize(
    "fields",
    [
        {"abilities": {"families": [{}, {}, {"entries": [{"name": "A"}, {"name": "B"}]}]}},
        {"abilities": {"families": [{"entries": [{"name": "A"}, {"name": "a"}]}]}},
        {"abilities": {"families": [{}] * 4}},
        {"abilities": loose("ABCD"), "obstacle": True},
        {"equipment": ["Rope", "rope"]},
        {"base_life": 0},
        {"damage": -1},
        {"background": "x" * 1001},
    ],
)
def test_an_impossible_sheet_does_not_load(fields):
    with pytest.raises(ValidationError):
        Sheet.load(fields)


def test_life_points():
    tough = set_resistant(SHEET, [(ABILITIES, "A"), (TRAITS, "U")])
    assert (SHEET.life, tough.life, adversary(["Pitchfork"]).life) == (10, 12, 5)
    assert not hurt(tough, 11).defeated and hurt(tough, 12).defeated
    assert heal(hurt(tough, 50), 1).life == 1
    assert heal(hurt(tough, 3), 50).life == heal(hurt(tough, 3)).life == 12


def test_the_sixth_ability_clears_the_marks_and_the_bonus_goes_on_a_trait():
    sheet = marked("ABCDEF", sheet=marked("P", TRAITS))
    assert (sheet.abilities.marks, sheet.traits.marks) == (0, 1)
    with pytest.raises(Refusal, match="No bonus is due on the Abilities"):
        growth.place_bonus(sheet, ABILITIES, "A")
    sheet = growth.place_bonus(sheet, TRAITS, "Q")
    assert Claim(source=Source.TRAIT, name="Q", worth=2) in entries(sheet)
    assert growth.bonus_choices(sheet, TRAITS) == []


def test_a_full_circle_of_traits_rewards_an_ability_which_takes_it_once():
    sheet = growth.place_bonus(marked("PQRSTU", TRAITS), ABILITIES, "A")
    sheet = marked("PQRSTU", TRAITS, sheet)
    assert [entry.name for entry in growth.bonus_choices(sheet, ABILITIES)] == list("BCDEF")
    with pytest.raises(Refusal, match="cannot take the bonus"):
        growth.place_bonus(sheet, ABILITIES, "A")


def test_only_one_unmarked_entry_of_those_used_is_marked():
    sheet = marked("A")
    state, sheet = growth.proceed(used("A", "B", "P"), sheet)
    assert growth.choices(state, sheet) == [(ABILITIES, "B"), (TRAITS, "P")]
    with pytest.raises(Refusal):
        growth.choose(state, sheet, ABILITIES, "C")
    state, sheet = growth.proceed(*growth.choose(state, sheet, TRAITS, "P"))
    assert state.finished and (sheet.abilities.marks, sheet.traits.marks) == (1, 1)


def test_a_lone_choice_is_taken_and_none_ends_it():
    state, sheet = growth.proceed(used("A", "B"), marked("A"))
    assert state.finished and state.marked == "B"
    assert growth.proceed(used("A", "B"), sheet) == (used("A", "B").but(over=True), sheet)


def test_no_bonus_is_owed_once_every_entry_has_one():
    sheet = SHEET.but(traits=SHEET.traits.with_each(lambda entry: entry.but(bonus=True)))
    state, sheet = growth.proceed(used("F"), marked("ABCDE", sheet=sheet))
    assert state.finished and sheet.traits.bonuses_due == sheet.abilities.marks == 0


def test_an_npcs_entries_fill_the_families_in_order():
    assert [len(family.entries) for family in loose("ABCD").families] == [3, 1]
    assert obstacle([]).abilities == Circle()
    assert written(Family(entries=[Entry(name="a:b")])) == ": a:b"


def test_ready_made_sheets():
    assert len(CHARACTERS) >= 4 and all(sheet.filled for sheet in CHARACTERS.values())
    assert [sheet.life for sheet in CHARACTERS.values()] == [11, 12, 10, 11]
    assert sum(not sheet.obstacle for sheet in OPPONENTS.values()) >= 3
