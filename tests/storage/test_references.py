import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import clean_text, fold, listed
from storage import Character
from storage.references import Name, marking, plain, rebuilt, refer, reworded, split

LIGHT, QUILL, MEMBER = Name("Light", 2**62), Name("Quill", 7), 9


@pytest.fixture
def marked():
    with marking():
        yield


def test_outside_a_transaction_a_name_is_plain_in_every_way():
    assert f"{Character(id=7, name='Quill', sheet={}).name}: {QUILL:>6}" == "Quill:  Quill"


def test_a_name_is_a_reference_only_where_it_was_put_in_as_one(marked):
    sentence = f"{QUILL} attacks {LIGHT} with Light."
    assert split(sentence) == ("Quill attacks Light with Light.", ((0, 5, 7), (14, 19, 2**62)))
    assert split(listed([QUILL, "Light", LIGHT]))[1] == ((0, 5, 7), (17, 22, 2**62))
    assert plain(reworded(sentence, {2**62: "Someone"}.get)) == "Quill attacks Someone with Light."


def test_a_characters_name_follows_its_record_and_is_otherwise_plain(marked):
    character = Character(id=7, name="Quill", sheet={})
    assert split(f"{character.but(name='Zed').name}") == ("Zed", ((0, 3, 7),))
    assert character.name == character.content()["name"] == str(character.name) == "Quill"
    assert fold(f"{character.name}'s") == "quill's"


def test_a_quotation_holds_names_and_goes_as_a_whole(marked):
    sentence = f"Undid: {refer(MEMBER, f'{QUILL} fell.')}"
    assert split(sentence) == ("Undid: Quill fell.", ((7, 18, MEMBER), (7, 12, 7)))
    assert rebuilt(*split(sentence)) == sentence
    assert split(reworded(sentence, {7: "Someone"}.get))[1] == ((7, 20, MEMBER),)
    assert reworded(sentence, {MEMBER: "…"}.get) == "Undid: …"


def test_marks_cannot_be_typed(marked):
    assert split(clean_text(f"for {QUILL}", "A comment", 100)) == ("for Quill", ())


def test_a_sentence_that_is_cut_anywhere_shows_only_its_words(marked):
    sentence = f"a {QUILL} b"
    assert {plain(sentence[:cut]) for cut in range(99)} == {"a Quill b"[:n] for n in range(10)}


@given(st.lists(st.tuples(st.integers(-3, 15), st.integers(-3, 15), st.integers(1, 9))))
def test_spans_that_do_not_fit_never_change_the_words(spans):
    assert plain(rebuilt("twelve chars", spans)) == "twelve chars"
