from hypothesis import given
from hypothesis import strategies as st

from bot.cards import Card, Listing
from bot.cards.paging import page_of, width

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
