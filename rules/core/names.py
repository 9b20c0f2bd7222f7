"""Names as people type them: tidied for keeping, and matched forgivingly."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Annotated, TypeVar

from pydantic import Field
from rapidfuzz import fuzz

from rules.core.letters import (
    is_visible,
    lacks_only_accents,
    tidy,
    without_accents,
    without_invisibles,
    without_noise,
)
from rules.core.refusal import Refusal
from rules.core.words import listed

T = TypeVar("T")

NAME_LENGTH = 40
Name = Annotated[str, Field(min_length=1, max_length=NAME_LENGTH)]
_NEAR_MISS = 65  # RapidFuzz's score, out of 100
_APOSTROPHES = str.maketrans(dict.fromkeys("\u2018\u2019\u02bc\u00b4`", "'"))
_IOTA_BELOW = "\u0345"  # an accent, of which `casefold` would make a letter


def paragraphs(lines: Iterable[str]) -> str:
    """Lines as a text, with one blank line between paragraphs and none at either end."""
    return re.sub("\n{3,}", "\n\n", "\n".join(lines)).strip("\n")


def clean_text(text: str, what: str, most: int) -> str:
    """Free text without stray spaces or characters that do nothing. It may be empty."""
    cleaned = paragraphs(map(tidy, text.splitlines()))
    if len(cleaned) > most:
        raise Refusal(f"{what} can have {most} characters at most, and this has {len(cleaned)}.")
    return cleaned


def clean_name(text: str, what: str = "A name", most: int = NAME_LENGTH) -> str:
    """One line that has something to see."""
    name = clean_text(" ".join(text.split()), what, most)
    if not is_visible(name):
        raise Refusal(f"{what} needs at least one visible character.")
    return name


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which two spellings of one name are equal: in any letter case, width or kind of
    apostrophe. An accent makes another name, as in Má and Ma.
    """
    plain = unicodedata.normalize("NFKD", without_noise(name).translate(_APOSTROPHES))
    lower = _IOTA_BELOW.join(part.casefold() for part in plain.split(_IOTA_BELOW))
    return unicodedata.normalize("NFC", lower).strip()


@lru_cache(maxsize=4096)
def look(name: str) -> str:
    """`fold`, less what nobody can see. A new name needs a look of its own."""
    return without_invisibles(fold(name)) or fold(name)


@lru_cache(maxsize=4096)
def loosely(name: str) -> str:
    """`look`, less accents, which people leave out when they type."""
    return without_accents(look(name)) or look(name)


def called(typed: str, items: Iterable[T], name: Callable[[T], str] = str) -> list[T]:
    """The items with this name or, if there are none, those whose names are nearest in spelling."""
    items = list(items)
    for form in (fold, look, loosely):
        if found := [item for item in items if form(name(item)) == form(typed)]:
            return found
    return []


def already(typed: str, items: Iterable[T], name: Callable[[T], str] = str) -> T | None:
    """The item that is meant where `typed` could also name a new one. People leave accents out
    but do not add them: Epee is the Épée that is there, and Má is not Ma.
    """
    near = called(typed, items, name)
    meant = [item for item in near if lacks_only_accents(look(typed), look(name(item)))]
    return meant[0] if len({look(name(item)) for item in meant}) == 1 else None


def search(typed: str, items: Iterable[T], name: Callable[[T], str] = str) -> list[T]:
    """The items that `typed` might mean, best first; all of them for an empty query."""
    wanted = loosely(typed)
    if not wanted:
        return list(items)
    scored = []
    for item in items:
        folded, exact = loosely(name(item)), fold(name(item)) == fold(typed)
        rank = (exact, folded == wanted, folded.startswith(wanted), wanted in folded)
        likeness = 0.0 if any(rank) else fuzz.WRatio(wanted, folded)
        if any(rank) or likeness >= _NEAR_MISS:
            scored.append(((*rank, likeness), item))
    return [item for _, item in sorted(scored, key=lambda pair: pair[0], reverse=True)]


def _begun(
    typed: str, items: Iterable[T], name: Callable[[T], str], form: Callable[[str], str]
) -> list[T]:
    return [item for item in items if form(typed) and form(name(item)).startswith(form(typed))]


def find(typed: str, items: Iterable[T], what: str, name: Callable[[T], str] = str) -> T:
    """The item with this name, or else the only one whose name begins with it."""
    wanted, items = fold(typed), list(items)
    same = called(typed, items, name)
    if len({fold(name(item)) for item in same}) == 1:
        return same[0]
    begun = same or _begun(typed, items, name, fold) or _begun(typed, items, name, loosely)
    if len(begun) == 1:
        return begun[0]
    shown = tidy(typed)[:NAME_LENGTH]
    if same:
        raise Refusal(f"“{shown}” could be {listed(map(name, same), 'or')}. Spell it exactly.")
    if begun:
        raise Refusal(f"“{shown}” could be {listed(map(name, begun), 'or')}. Type more of it.")
    problem = f"There is no {what} called “{shown}”."
    if wanted and (near := search(typed, items, name)[:3]):
        raise Refusal(f"{problem} Did you mean {listed(map(name, near), 'or')}?")
    if items:
        raise Refusal(f"{problem} Choose from {listed(map(name, items), 'or')}.")
    raise Refusal(f"{problem} There are none to choose from yet.")


def split_names(typed: str, names: Iterable[str]) -> list[str]:
    """The parts of a list with commas. Any of `names` that itself holds a comma stays whole."""

    def pieces(text: str) -> list[str]:
        return [loosely(piece) for piece in text.split(",")]

    whole = sorted((name for name in names if "," in name), key=lambda name: -name.count(","))
    raw, folded, parts = typed.split(","), pieces(typed), []
    while raw:
        name = next((n for n in whole if folded[: n.count(",") + 1] == pieces(n)), raw[0])
        written = ",".join(raw[: name.count(",") + 1])
        name = next(iter(called(written, whole)), name)  # of two that differ by an accent
        parts.append(name)
        raw, folded = raw[name.count(",") + 1 :], folded[name.count(",") + 1 :]
    return list(filter(fold, parts))


def find_many(typed: str, items: Iterable[T], what: str, name: Callable[[T], str] = str) -> list[T]:
    """The items in a list with commas."""
    items = list(items)
    found: list[T] = []
    for part in split_names(typed, map(name, items)):
        if (item := find(part, items, what, name)) not in found:
            found.append(item)
    return found
