"""Which words of a sentence stand for whom.

A character's name is a `Name`. Put into an f-string during a transaction, it comes out between
*marks* that carry the character's ID, so a sentence knows its characters however it was built.
Marks are control characters, which no typed text keeps and no card shows. A sentence in a column is
stored plain, with its spans beside it; one inside a JSON document keeps its marks.

A span can also be a member's: it is then a quotation from one of their moves.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Self

Span = tuple[int, int, int]
"""Where it starts and ends, and whose ID it has."""

_DEEPEST = 8
_OPEN, _CLOSE = "\x86", "\x87"
_HEX, _DIGITS = "0123456789abcdef", "".join(map(chr, range(0x90, 0xA0)))
_HIDE, _SHOW = str.maketrans(_HEX, _DIGITS), str.maketrans(_DIGITS, _HEX)
_MARKS = re.compile(f"[{_OPEN}{_CLOSE}{_DIGITS}]+")
_MARK = re.compile(f"{_OPEN}([{_DIGITS}]{{1,16}})|[{_OPEN}{_CLOSE}{_DIGITS}]")
_marking = ContextVar("marking", default=False)


@contextmanager
def marking() -> Iterator[None]:
    """Outside this, a name is plain in f-strings too, as the users of `Character` expect."""
    outer = _marking.set(True)
    try:
        yield
    finally:
        _marking.reset(outer)


def opening(whose: int) -> str:
    """The mark with which a span of this ID begins."""
    return _OPEN + f"{whose:x}".translate(_HIDE)


def refer(whose: int, words: str) -> str:
    return "".join((opening(whose), words, _CLOSE))


class Name(str):
    """In every other way it is the plain name, so `str.join` needs `map(format, names)`."""

    __slots__ = ("whose",)
    whose: int

    def __new__(cls, name: str, whose: int = 0) -> Self:
        made = super().__new__(cls, name)
        made.whose = whose
        return made

    def __format__(self, spec: str) -> str:
        words = str.__str__(super().__format__(spec))
        return refer(self.whose, words) if _marking.get() else words


def plain(text: str) -> str:
    return _MARKS.sub("", text)


def is_marked(text: str) -> bool:
    return _OPEN in text


def split(text: str) -> tuple[str, tuple[Span, ...]]:
    """The plain sentence and its spans, in order, each before any that lie within it."""
    spans, unclosed, skipped = list[Span](), list[int](), 0
    words = plain(text)
    for mark in _MARK.finditer(text):
        place, skipped = mark.start() - skipped, skipped + len(mark[0])
        if mark[1]:
            unclosed.append(len(spans))
            spans.append((place, len(words), int(mark[1].translate(_SHOW), 16)))
        elif mark[0] == _CLOSE and unclosed:
            start, _, whose = spans[which := unclosed.pop()]
            spans[which] = (start, place, whose)
    return words, tuple(span for span in spans if span[0] < span[1])


def rebuilt(words: str, spans: Iterable[Span], each: Callable[[int, str], str] = refer) -> str:
    """The sentence with `each(whose, its words)` in place of every span: by default, marked.

    A span that does not fit, as in an edited file, is left out.
    """
    waiting = sorted(spans, key=lambda span: (span[0], -span[1]))[::-1]

    def within(place: int, limit: int, depth: int) -> str:
        parts = []
        while waiting and waiting[-1][0] < limit:
            start, end, whose = waiting.pop()
            if place <= start < end <= limit and depth < _DEEPEST:
                parts += [words[place:start], each(whose, within(start, end, depth + 1))]
                place = end
        return "".join((*parts, words[place:limit]))

    return within(0, len(words), 0)


def reworded(text: str, new: Callable[[int], str | None]) -> str:
    """A marked sentence with `new(whose)` in place of each span for which that is not None."""

    def each(whose: int, words: str) -> str:
        given = new(whose)
        return refer(whose, words) if given is None else format(given)

    return rebuilt(*split(text), each) if is_marked(text) else text
