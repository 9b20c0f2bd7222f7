from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import Refusal, Shift, Thing, fold, percent
from rules.core.things import added, replaced, retyped, with_id


class Potion(Thing):
    uses: int = 0


def potions(*names):
    return tuple(Potion(name=name, uses=uses) for uses, name in enumerate(names, 1))


def retype(things, names):
    return retyped(things, names.split(), lambda name: Potion(name=name))


def test_a_thing_keeps_its_first_name_as_its_id():
    tonic = Potion(name="Tonic", uses=3).renamed("Cordial").renamed("Draught")
    assert (tonic.id, tonic.name, tonic.uses) == ("Tonic", "Draught", 3)
    assert tonic.renamed("Tonic") == Potion(name="Tonic", uses=3)


def test_adding_never_overwrites():
    with pytest.raises(Refusal, match="The potion “Tonic” is there already"):
        added(potions("Tonic"), Potion(name="tonic"), "potion")


def test_a_new_thing_is_not_taken_for_one_that_once_had_its_name():
    old = Potion(name="Tonic", uses=3).renamed("Cordial")
    both = added([old], Potion(name="Tonic"), "potion")
    assert with_id(both, "Tonic") == old and both[1].id == "Tonic #2"


def test_replacing_goes_by_id_and_refuses_anothers_name():
    tonic, salve = things = potions("Tonic", "Salve")
    assert replaced(things, tonic.renamed("Cordial"), "potion") == (tonic.renamed("Cordial"), salve)
    with pytest.raises(Refusal, match="“Salve” is there already"):
        replaced(things, tonic.renamed("salve"), "potion")
    with pytest.raises(Refusal, match="“Tonic” is no longer on the sheet"):
        replaced([salve], tonic, "potion")


@pytest.mark.parametrize(
    ("typed", "uses", "told"),
    [
        ("Calm Wary Hardy", [3, 2, 1], ""),
        ("Tough Wary Calm", [1, 2, 3], "Hardy is now Tough"),
        ("Wary Calm", [2, 3], "removed Hardy"),
        ("Bold Hardy Wary Calm", [0, 1, 2, 3], "added Bold"),
        ("Calm Hardie", [3, 1], "Hardy is now Hardie; removed Wary"),
        ("Bold Hardy Wary Quiet", [0, 1, 2, 3], "Calm is now Quiet; added Bold"),
        ("Bold Calm", [0, 3], "added Bold; removed Hardy and Wary"),
        ("Calm Sly Hardy", [3, 2, 1], "Wary is now Sly"),
    ],
)
def test_a_list_typed_anew_keeps_what_each_thing_had(typed, uses, told):
    result = retype(potions("Hardy", "Wary", "Calm"), typed)
    assert [each.uses for each in result.things] == uses and result.told == told


_NAMES = st.lists(st.text("abc", min_size=1, max_size=4), max_size=5, unique=True)


@given(_NAMES, _NAMES, _NAMES)
def test_retyping_neither_copies_a_thing_nor_drops_one_unsaid(first, second, third):
    before = retype(potions(*first), " ".join(second)).things
    result = retype(before, " ".join(third))
    assert [each.name for each in result.things] == third
    assert len({fold(each.id) for each in result.things}) == len(third)
    kept = [each for each in (*result.things, *result.lost) if each not in result.added]
    assert sorted((e.id, e.uses) for e in kept) == sorted((e.id, e.uses) for e in before)


@pytest.mark.parametrize(
    ("before", "asked", "after", "amount", "cut"),
    [(8, 13, 9, 1, 12), (2, -5, 0, 2, 3), (3, 4, 7, 4, 0), (12, 2, 12, 0, 2), (-3, 1, -2, 1, 0)],
)
def test_a_shift_tells_what_happened(before, asked, after, amount, cut):
    shift = Shift.of(before, asked, low=0, high=9)
    assert (shift.after, shift.amount, shift.cut) == (after, amount, cut)


def test_a_chance_is_never_rounded_to_a_certainty():
    shown = [percent(Fraction(ways, 8000)) for ways in (0, 1, 4, 7995, 7999, 8000)]
    assert shown == ["0.0%", "under 0.1%", "0.1%", "99.9%", "over 99.9%", "100.0%"]
