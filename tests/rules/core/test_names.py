import pytest

from rules.core import Refusal, clean_name, find


@pytest.mark.parametrize("blank", ["", "  ", "\u200b", "\u3164", "\u202e"])
def test_a_name_must_be_visible(blank):
    with pytest.raises(Refusal, match="visible"):
        clean_name(blank)


def test_matching_names():
    names = ["Zoë", "Daniel", "Dana"]
    assert [find(typed, names, "name") for typed in (" ZOE ", "dani")] == ["Zoë", "Daniel"]
    with pytest.raises(Refusal, match="could be Daniel or Dana"):
        find("dan", names, "name")
