"""Names and notes stay text, and match as people type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.cards import Card, Listing
from bot.cards.address import Address
from bot.cards.markup import escape
from bot.cards.paging import page_of, width
from bot.cards.pictures import legible
from rules.core import Refusal, clean_name, find


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("**Bo_b`", r"\*\*Bo\_b\`"),
        ("# Big\n-# small\n> quote\n1. one", "\\# Big\n\\-# small\n\\> quote\n1\\. one"),
        ("[a](http://a.test)", "\\[a\\](http:\u200b//a.test)"),
        ("@everyone <@1> <#2>", "@\u200beveryone \\<@\u200b1> \\<#2>"),
        ("||spoiler||", r"\|\|spoiler\|\|"),
    ],
)
def test_escaping(typed, sent):
    assert escape(typed) == sent


@pytest.mark.parametrize("blank", ["", "  ", "\u200b", "\u3164", "\u202e"])
def test_a_name_must_be_visible(blank):
    with pytest.raises(Refusal, match="visible"):
        clean_name(blank)


def test_matching_names():
    names = ["Zoë", "Daniel", "Dana"]
    assert [find(typed, names, "name") for typed in (" ZOE ", "dani")] == ["Zoë", "Daniel"]
    with pytest.raises(Refusal, match="could be Daniel or Dana"):
        find("dan", names, "name")


def test_pictures_letter_only_what_their_font_has():
    assert [legible(name, "3") for name in ("Agilité", "龍の子", "Сила")] == ["Agilite", "3", "3"]


runs = st.builds(str.__mul__, st.sampled_from("ab *\\🐉"), st.integers(1, 1200))


@given(st.lists(st.lists(runs, min_size=1, max_size=4).map("".join), max_size=8))
def test_pages_fit_a_message_and_lose_no_letter(lines):
    card = Card("Title", Listing(lines))
    *_, pages = page_of(card, 0, turnable=True)
    texts = [
        "\n".join(part for part in page_of(card, page, turnable=True)[0] if isinstance(part, str))
        for page in range(pages)
    ]
    assert all(width(text) <= 4000 for text in texts)
    for letter in "b*🐉":
        assert sum(text.count(letter) for text in texts) == "".join(lines).count(letter)


def test_the_format_of_posted_buttons_is_fixed():
    address = Address("abc", 36, 37, "def", 72, 2, ("x", "-1"), ("y",))
    assert address.encode(3) == "t1:abc:10:11:def:20:2:x,-1:y:3"
    assert Address.decode("t1:abc:10:11:def:20:2:x,-1:y:3") == address
