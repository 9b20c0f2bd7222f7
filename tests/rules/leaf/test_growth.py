import pytest

from rules.core import Refusal
from rules.leaf import growth
from rules.leaf.claims import Claim, Source, entries
from rules.leaf.growth import Growth
from tests.rules.leaf.helpers import ABILITIES, SHEET, TRAITS, marked


def used(*names):
    return Growth(character=1, used=[c for c in entries(SHEET) if c.name in names])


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
