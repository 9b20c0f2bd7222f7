"""Fitting a card into one message: what does not fit goes to further pages, never away."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from bot.cards.blocks import BREAK, Button, Card, Listing, Menu, Part, Target
from bot.cards.direction import isolated, unmarked
from bot.cards.markup import Markup, escape, join, md, mention, small
from storage.references import plain

MENU_SIZE = 25
_TEXT_BUDGET = 3200  # of Discord's 4,000; the rest is for command links and the lines added here
_LISTING_ROOM = 1000
_LINES_A_PAGE = 25
_LINE_LENGTH = 900
_NAMED_WAITERS = 10


def width(text: str) -> int:
    """Length as the strictest reader counts it, in UTF-16 units."""
    return len(text.encode("utf-16-le", "replace")) // 2


def clip(text: str, most: int) -> str:
    """A label shortened to fit, with an ellipsis to show it."""
    if width(text := plain(text)) <= most:
        return text
    text = text[: most - 1]
    while width(text) >= most:
        text = text[:-1]
    return text + "…"


def as_label(text: str, most: int) -> str:
    """Words for a control: clipped, with any right-to-left name isolated from what is beside it."""
    text, room = unmarked(plain(text)), most
    if isolated(text)[1:-1] == text:  # nothing is beside it
        return clip(text, most)
    while width(label := isolated(clip(text, room))) > most:
        room -= 1
    return label


def _pieces(lines: Iterable[str]) -> Iterator[Markup]:
    """Escaped lines, with any that could overrun a page cut at a space."""
    for line in (piece for text in lines for piece in escape(text).split("\n")):
        while width(line) > _LINE_LENGTH:
            head = clip(line, _LINE_LENGTH)[:-1]
            if (space := head.rfind(" ")) > len(head) // 2:
                head = head[:space]
            elif (
                len(head) - len(head.rstrip("\\"))
            ) % 2:  # never between a backslash and its letter
                head = head[:-1]
            yield Markup(head)
            line = "\u200b" + line[len(head) :]  # what follows must not read as a line's start
        yield Markup(line)


def _split(listing: Listing, room: int) -> tuple[list[Markup], int]:
    """The text of each page, and which page has the focus."""
    pages: list[list[Markup]] = [[]]
    used = opening = 0
    for index, line in enumerate(listing.lines):
        for piece in _pieces([line]):
            if used + width(piece) > room or len(pages[-1]) == _LINES_A_PAGE:
                pages.append([])
                used = 0
            pages[-1].append(piece)
            used += width(piece) + 1
        if index == listing.focus:
            opening = len(pages) - 1
    return [join("\n", page) for page in pages], opening


def _fixed_width(parts: Iterable[Part]) -> int:
    return sum(width(part) + 1 for part in parts if isinstance(part, str))


def _one_listing(parts: list[Part]) -> list[Part]:
    """The parts, with at most one listing and room for it: if need be, all text is the listing."""
    listings = sum(isinstance(part, Listing) for part in parts)
    if listings <= 1 and _fixed_width(parts) <= _TEXT_BUDGET - listings * _LISTING_ROOM:
        return parts
    lines: list[str] = []
    for part in parts:
        if isinstance(part, Listing):
            lines += part.lines
        elif isinstance(part, str):
            lines.append(part)
    return [Listing(lines), *(part for part in parts if not isinstance(part, str | Listing))]


def _named(members: Sequence[int]) -> Markup:
    more = len(members) - _NAMED_WAITERS
    return join(", ", [*map(mention, members[:_NAMED_WAITERS]), f"{more} more" * (more > 0)])


def _waiting_line(card: Card) -> Markup:
    first = [member for member in card.waiting if member not in card.later]
    also = small(md("Also asked: {}", _named(card.later))) if card.later else ""
    return join("\n", [md("⏳ Waiting for {}", _named(first)) if first else "", also])


def page_of(card: Card, page: int | None, *, turnable: bool) -> tuple[list[Part], int, int]:
    """The parts of one page, its number, and how many pages there are."""
    parts = _one_listing(list(card.parts))
    listing = next((part for part in parts if isinstance(part, Listing)), Listing(()))
    texts, opening = _split(listing, _TEXT_BUDGET - _fixed_width(parts))
    menus = [-(-len(part.choices) // MENU_SIZE) for part in parts if isinstance(part, Menu)]
    pages = max([len(texts), *menus])
    page = min(opening if page is None else page, pages - 1)

    shown: list[Part] = []
    for part in parts:
        if isinstance(part, Listing):
            shown += filter(None, [texts[min(page, len(texts) - 1)]])
        elif isinstance(part, Menu):
            start = min(page, (len(part.choices) - 1) // MENU_SIZE) * MENU_SIZE
            shown.append(replace(part, choices=part.choices[start : start + MENU_SIZE]))
        else:
            shown.append(part)
    if card.waiting:
        above = takewhile(lambda part: not isinstance(part, Button | Menu), shown)
        texts_end = max((i + 1 for i, part in enumerate(above) if isinstance(part, str)), default=0)
        shown.insert(texts_end, _waiting_line(card))
    if pages > 1:
        shown += [small(f"Page {page + 1} of {pages}"), BREAK]
    if turnable:
        turns = (("◀ Previous", page - 1), ("Next ▶", page + 1))
        shown += [Button(label, Target(page=to)) for label, to in turns if 0 <= to < pages]
    return shown, page, pages
