"""Tidying a file's texts as typed ones are, without losing a name that a release let through.

Such a name may be invisible, or differ from another only by what nobody can see. It is given a new
one, wherever the file has it.
"""

from collections.abc import Iterator
from itertools import chain, count
from typing import Any

from bot.core.ids import map_ids
from rules.core import fold
from rules.core.letters import is_visible, tidy
from rules.core.names import paragraphs

UNNAMED = "Unnamed"
_LONGEST_NAME, _SHORTEST_BOUND = 150, 20


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in chain(value, value.values() if isinstance(value, dict) else ()):
            yield from _texts(each)


def _tidied(text: str) -> str:
    if text.isascii():
        return text
    return paragraphs(map(tidy, text.split("\n"))) if is_visible(text) else UNNAMED


def _numbered(name: str, room: int) -> Iterator[str]:
    return chain([name], (f"{name[: room - len(str(n)) - 1].rstrip()} {n}" for n in count(2)))


def mended(content: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The content, and a warning for each name that had to change."""
    tidied = {text: _tidied(text) for text in dict.fromkeys(_texts(content))}
    odd = {text: new for text, new in tidied.items() if new != text}
    if not odd:
        return content, []
    taken, warnings = {fold(text) for text in tidied if text not in odd}, []
    numberings: dict[str, Iterator[str]] = {}
    for text, plain in odd.items():
        if len(text) > _LONGEST_NAME:
            continue
        names = _numbered(plain, max(len(text), _SHORTEST_BOUND))
        free = (n for n in numberings.setdefault(plain, names) if fold(n) not in taken)
        odd[text] = new = next(free)
        taken.add(fold(new))
        if plain == UNNAMED:
            warnings.append(f"A name that nobody could see is now “{new}”.")
        elif new != plain:
            warnings.append(f"Two names looked like “{plain}”, so one is now “{new}”.")
    return map_ids(content, int, lambda text: odd.get(text, text)), warnings
