import pytest

from rules.core import Refusal
from rules.leaf.circles import Circle, rewrite, written
from tests.rules.leaf.helpers import SHEET, marked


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
        (["X: A, B, C", "Y: D, a", "F"], "is there twice"),
        (["X" * 41 + ": A, B, C", "Y: D, E", "F"], "40 characters at most"),
    ],
)
def test_a_misshapen_circle_is_refused(lines, saying):
    with pytest.raises(Refusal, match=saying):
        rewrite(Circle(), lines)


def test_rewriting_keeps_the_marks_of_entries_that_are_moved_or_reworded():
    circle = rewrite(marked("AB").abilities, ["Sailor: Z, C, D", "Trader: a, E", "F"])
    assert [(e.name, e.id) for e in circle.entries if e.marked] == [("Z", "B"), ("a", "A")]
