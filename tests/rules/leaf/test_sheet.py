import pytest
from pydantic import ValidationError

from rules.leaf.circles import Circle, Entry, Family, loose, written
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.sheet import Sheet, adversary, heal, hurt, obstacle, set_resistant
from tests.rules.leaf.helpers import ABILITIES, SHEET, TRAITS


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


def test_an_npcs_entries_fill_the_families_in_order():
    assert [len(family.entries) for family in loose("ABCD").families] == [3, 1]
    assert obstacle([]).abilities == Circle()
    assert written(Family(entries=[Entry(name="a:b")])) == ": a:b"


def test_ready_made_sheets():
    assert len(CHARACTERS) >= 4 and all(sheet.filled for sheet in CHARACTERS.values())
    assert [sheet.life for sheet in CHARACTERS.values()] == [11, 12, 10, 11]
    assert sum(not sheet.obstacle for sheet in OPPONENTS.values()) >= 3
