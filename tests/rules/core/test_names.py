import pytest

from rules.core import Refusal, clean_name, clean_text, find, find_many, look


@pytest.mark.parametrize(
    "blank",
    [
        "",
        "  ",
        "\u200b",
        "\u3164",
        "\u202e",
        "\ufe0f",
        "\u200d",
        "\u0301",
        "\u034f",
        "\u2800",
        "\U000e0061",
        "\u17b4",
        "\u180b",
        "\uffff",
    ],
)
def test_a_name_must_be_visible(blank):
    with pytest.raises(Refusal, match="visible"):
        clean_name(blank)


def test_matching_names():
    names = ["Zoë", "Daniel", "Dana"]
    assert [find(typed, names, "name") for typed in (" ZOE ", "dani")] == ["Zoë", "Daniel"]
    with pytest.raises(Refusal, match="could be Daniel or Dana"):
        find("dan", names, "name")


SCOTLAND = "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"
WALES = "🏴\U000e0067\U000e0062\U000e0077\U000e006c\U000e0073\U000e007f"


@pytest.mark.parametrize(
    "name",
    [
        f"Mac {SCOTLAND}",
        "👩🏽\u200d🚀",
        "❤\ufe0f\u200d🔥",
        "1\ufe0f\u20e3",
        "علی\u200cرضا",  # Persian
        "ශ්\u200dරී",  # Sinhala
        "അവന്\u200d",  # Malayalam
        "葛\U000e0100城",
    ],
)
def test_what_shapes_a_letter_or_an_emoji_is_kept(name):
    assert clean_name(name) == name


@pytest.mark.parametrize("idle", "\u200d\u200c\ufe0f\u034f\u00ad\u2060\U000e0062\U000e0100\u3164")
def test_what_changes_nothing_is_dropped(idle):
    assert clean_name(f"{idle}Bo{idle}b {idle} Lee{idle}") == "Bob Lee"


def test_names_are_one_if_they_look_alike():
    assert look("❤\ufe0f Bo") == look("❤ BO") and look("Ｚｏe\u0308") == look("zoë")
    for one, other in [("Мой", "Мои"), ("Má", "Ma"), (SCOTLAND, WALES), ("ガ", "カ"), ("ᾳ", "αι")]:
        assert look(one) != look(other)


def test_the_nearest_spelling_is_found():
    names = ["Má", "Ma", "Mà, Old", "Ma, Old", "Léa", "Lèa", "Bo\u200db", "Bob", "Éloise", "\ufe0f"]
    assert [find(name.upper(), names, "name") for name in names] == names
    assert find("elo", names, "name") == "Éloise"
    assert find("bob", ["Bo\u200db", "Bobby"], "name") == "Bo\u200db"
    assert find_many("ma, old, mà, old, má", names, "name") == ["Ma, Old", "Mà, Old", "Má"]
    with pytest.raises(Refusal, match="could be Léa or Lèa"):
        find("lea", names, "name")


def test_paragraphs_are_kept():
    assert clean_text("\n One. \r\n \r\n\r\nTwo.\nThree.\n\n", "It", 99) == "One.\n\nTwo.\nThree."
