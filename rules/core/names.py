"""Names as people type them: tidied for keeping, and matched forgivingly."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Annotated, TypeVar

from pydantic import Field
from rapidfuzz import fuzz

from rules.core.refusal import Refusal
from rules.core.words import listed

T = TypeVar("T")

NAME_LENGTH = 40
Name = Annotated[str, Field(min_length=1, max_length=NAME_LENGTH)]
_NEAR_MISS = 65  # RapidFuzz's score, out of 100
_APOSTROPHES = str.maketrans(dict.fromkeys("\u2018\u2019\u02bc\u00b4`", "'"))
_ACCENTS = re.compile("[\u0300-\u036f]")
_JOINERS = "\u200c\u200d"  # invisible, but emoji and several scripts need them
_BLANKS = "\u115f\u1160\u2800\u3164\uffa0"  # letters and symbols that print as nothing


def _printable(character: str) -> bool:
    if character.isspace() or character in _JOINERS:
        return True
    return unicodedata.category(character) not in ("Cc", "Cf", "Cs") and character not in _BLANKS


def _tidy(line: str) -> str:
    kept = unicodedata.normalize("NFC", "".join(filter(_printable, line)))
    return " ".join(kept.split()).strip(_JOINERS + " ")


def clean_text(text: str, what: str, most: int) -> str:
    """Free text without control characters, stray spaces or blank lines. It may be empty."""
    cleaned = "\n".join(filter(None, map(_tidy, text.splitlines())))
    if len(cleaned) > most:
        raise Refusal(f"{what} can have {most} characters at most, and this has {len(cleaned)}.")
    return cleaned


def clean_name(text: str, what: str = "A name", most: int = NAME_LENGTH) -> str:
    """One line that has something to see."""
    name = clean_text(" ".join(text.split()), what, most)
    if not fold(name):
        raise Refusal(f"{what} needs at least one visible character.")
    return name


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which two spellings of one name are equal."""
    plain = unicodedata.normalize("NFKD", _tidy(name).translate(_APOSTROPHES))
    return _ACCENTS.sub("", plain).casefold().strip()


def search(typed: str, items: Iterable[T], name: Callable[[T], str] = str) -> list[T]:
    """The items that `typed` might mean, best first; all of them for an empty query."""
    wanted = fold(typed)
    if not wanted:
        return list(items)
    scored = []
    for item in items:
        folded = fold(name(item))
        rank = (folded == wanted, folded.startswith(wanted), wanted in folded)
        likeness = 0.0 if any(rank) else fuzz.WRatio(wanted, folded)
        if any(rank) or likeness >= _NEAR_MISS:
            scored.append(((*rank, likeness), item))
    return [item for _, item in sorted(scored, key=lambda pair: pair[0], reverse=True)]


def find(typed: str, items: Iterable[T], what: str, name: Callable[[T], str] = str) -> T:
    """The item with this name, or else the only one whose name begins with it."""
    wanted, items = fold(typed), list(items)
    for item in items:
        if fold(name(item)) == wanted:
            return item
    begun = [item for item in items if wanted and fold(name(item)).startswith(wanted)]
    if len(begun) == 1:
        return begun[0]
    shown = _tidy(typed)[:NAME_LENGTH]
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
        return [fold(piece) for piece in text.split(",")]

    whole = sorted((name for name in names if "," in name), key=lambda name: -name.count(","))
    raw, folded, parts = typed.split(","), pieces(typed), []
    while raw:
        name = next((n for n in whole if folded[: n.count(",") + 1] == pieces(n)), raw[0])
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
