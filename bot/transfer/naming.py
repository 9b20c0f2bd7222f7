"""A sentence's references in a file.

Each is given by its words and by which time those occur, and not by their place, so that it holds
when the rest of the sentence is edited.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile
from typing import Any

from bot.core.ids import map_ids
from bot.transfer.formats import Named, Sentence
from storage.references import Span, is_marked, rebuilt, split


def _places(words: str, text: str) -> Iterator[int]:
    place = -1
    while (place := text.find(words, place + 1)) >= 0:
        yield place


def named(text: str, spans: Iterable[Span], label: Callable[[int], str]) -> tuple[Named, ...]:
    def one(start: int, end: int, whose: int) -> Named:
        earlier = takewhile(start.__gt__, _places(text[start:end], text))
        return text[start:end], 1 + sum(1 for _ in earlier), label(whose)

    return tuple(one(*span) for span in spans)


def spans_of(text: str, names: Iterable[Named], id_of: Callable[[str], int]) -> tuple[Span, ...]:
    """Less any whose words are no longer there."""
    places: dict[str, list[int]] = {}
    spans = []
    for words, nth, label in names:
        if words not in places:
            places[words] = list(_places(words, text))
        spans += [(at, at + len(words), id_of(label)) for at in places[words][nth - 1 : nth]]
    return tuple(spans)


class Sentences:
    """Takes the marks out of scenes' documents, and keeps what they said."""

    def __init__(self, label: Callable[[int], str]) -> None:
        self._label = label
        self.found: dict[str, Sentence] = {}

    def unmarked(self, marked: str) -> str:
        if not is_marked(marked):
            return marked
        text, spans = split(marked)
        self.found[text] = Sentence(text=text, names=named(text, spans, self._label))
        return text


def remarking(sentences: Iterable[Sentence], id_of: Callable[[str], int]) -> Callable[[Any], Any]:
    """What puts the marks back into a document."""
    marked = {e.text: rebuilt(e.text, spans_of(e.text, e.names, id_of)) for e in sentences}
    return lambda data: map_ids(data, int, lambda text: marked.get(text, text))
