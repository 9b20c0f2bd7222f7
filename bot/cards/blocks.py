"""What a card is made of."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum
from typing import TypeAlias

from bot.cards.markup import Markup, escape
from bot.cards.pictures import Picture
from rules.core import fold
from rules.core.letters import without_accents

Arg: TypeAlias = int | str


class Tone(IntEnum):
    """A card's stripe. It only ever repeats what the words say."""

    PLAIN = 0x80848E
    OPEN = 0x5865F2
    GOOD = 0x23A55A
    MIXED = 0xF0B232
    BAD = 0xDA373C
    REFUSED = 0xE67E22


class Style(IntEnum):
    """A button's colour, by Discord's numbers."""

    PRIMARY = 1
    PLAIN = 2
    GO = 3
    DANGER = 4


class Spacer(Enum):
    """Blocks without content."""

    BREAK = "the next button begins a new row"
    DIVIDER = "a rule across the card"


BREAK, DIVIDER = Spacer.BREAK, Spacer.DIVIDER


def former_tag(name: str) -> str:
    """The `tag` on cards from format 1, which took no account of accents."""
    return tag(without_accents(fold(name)))


def tag(name: str) -> str:
    """A short, lasting stand-in for a user's text, to use as a button's argument or menu value."""
    return f"t{zlib.crc32(fold(name).encode()):x}"


@dataclass(frozen=True)
class Target:
    """What a control does: run an action or, without one, open a panel."""

    action: str = ""
    args: tuple[Arg, ...] = ()
    panel: str = ""
    subject: int | None = None
    """What the panel is opened on. None keeps the subject of the card that holds the control."""
    page: int | None = None


@dataclass(frozen=True)
class Button:
    """Buttons that follow each other share rows."""

    label: str
    target: Target
    style: Style = Style.PLAIN


@dataclass(frozen=True)
class Choice:
    """One line of a menu. The value is an ID, a keyword or a `tag`, never a user's text."""

    label: str
    value: Arg
    note: str = ""
    chosen: bool = False


@dataclass(frozen=True)
class Menu:
    """A pick list. An empty one is left out; a long one is paged, and reports one page's picks."""

    prompt: str
    target: Target
    choices: tuple[Choice, ...]
    least: int = 1
    most: int = 1


@dataclass(frozen=True)
class Listing:
    """Lines that may run to several pages. The card opens on the page of line `focus`."""

    lines: Sequence[str]
    focus: int = 0


@dataclass(frozen=True)
class File:
    """A file to download."""

    name: str
    data: bytes


_Whole: TypeAlias = Button | Menu | Listing | Spacer | Picture | File
Part: TypeAlias = Markup | _Whole
Block: TypeAlias = "str | _Whole | Iterable[Block] | None"


def _flatten(blocks: Iterable[Block]) -> Iterator[Part]:
    for block in blocks:
        if isinstance(block, str):
            if block:
                yield escape(block)
        elif isinstance(block, Menu):
            if block.choices:  # Discord refuses a menu in which a value repeats
                once = {choice.value: choice for choice in block.choices}
                yield replace(block, choices=tuple(once.values()))
        elif isinstance(block, _Whole):
            yield block
        elif block is not None:
            yield from _flatten(block)


@dataclass(init=False)
class Card:
    """One message: the outcome first, then the dice, the arithmetic, and the legal choices.

    Each string is a line. Blocks may be nested in lists and generators, and None is skipped.
    `waiting` names the members whom the game waits for: the card says so, and may ping them.
    `wanted` is what the ping asks of them, where the card's heading would not say it.
    `later` are those of them for whom the card's first controls are not meant.
    """

    parts: tuple[Part, ...]
    tone: Tone
    waiting: tuple[int, ...]
    wanted: str
    later: tuple[int, ...]

    def __init__(
        self,
        *blocks: Block,
        tone: Tone = Tone.PLAIN,
        waiting: Iterable[int] = (),
        wanted: str = "",
        later: Iterable[int] = (),
    ) -> None:
        self.parts = tuple(_flatten(blocks))
        self.tone = tone
        self.waiting = tuple(dict.fromkeys(waiting))
        self.wanted = wanted if self.waiting else ""
        self.later = tuple(dict.fromkeys(later))

    @property
    def wish(self) -> Markup:
        """What is wanted of those whom it waits for."""
        lines = (part.split("\n")[0] for part in self.parts if isinstance(part, str))
        headings = (line.lstrip("#")[1:] for line in lines if line.startswith("#"))
        own = escape(self.wanted) if self.wanted else None
        return own or Markup(next(headings, "The game waits for you"))

    def framed(self, above: Block = None, below: Block = None) -> "Card":
        return self.with_parts((above, self.parts, below))

    def with_parts(self, parts: Block) -> "Card":
        waiting, later = self.waiting, self.later
        return Card(parts, tone=self.tone, waiting=waiting, wanted=self.wanted, later=later)

    def inert(self) -> "Card":
        """The card without its controls."""
        return Card([p for p in self.parts if not isinstance(p, Button | Menu)], tone=self.tone)
