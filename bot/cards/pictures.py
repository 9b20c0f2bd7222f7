"""Pictures as plain values. They are painted later, off the event loop.

A picture never stands alone: its card says the same in text. Draw for a phone, where a picture
`WIDTH` units wide is shown about 300 pixels wide, so lettering under size 22 cannot be read.
"""

import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, TypeAlias

WIDTH = 600
_SUBSTITUTES = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00d7": "x", "\u2019": "'"})


class Ink(StrEnum):
    """The colours, which suit the dark ground that every picture has."""

    GROUND = "#1e1f22"
    PANEL = "#35373c"
    FAINT = "#80848e"
    TEXT = "#f2f3f5"
    BLUE = "#5865f2"
    GREEN = "#23a55a"
    YELLOW = "#f0b232"
    RED = "#da373c"
    PURPLE = "#a06cd5"


def legible(text: str, otherwise: str) -> str:
    """`text` as the font can draw it, which is ASCII. For any other script, `otherwise`."""
    decomposed = unicodedata.normalize("NFKD", text.translate(_SUBSTITUTES))
    plain = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return plain if plain.isascii() and plain.isprintable() else otherwise


@dataclass(frozen=True)
class Box:
    """A rectangle, from its top left corner."""

    x: float
    y: float
    width: float
    height: float
    fill: Ink | None = Ink.PANEL
    outline: Ink | None = None
    rounding: float = 6


@dataclass(frozen=True)
class Disc:
    """A circle or, between two angles in degrees clockwise from the top, a slice of one."""

    x: float
    y: float
    radius: float
    fill: Ink | None = Ink.PANEL
    outline: Ink | None = None
    arc: tuple[float, float] | None = None


@dataclass(frozen=True)
class Line:
    """A line through points."""

    points: tuple[tuple[float, float], ...]
    ink: Ink = Ink.FAINT
    thickness: float = 2


@dataclass(frozen=True)
class Label:
    """One line of lettering, centred on `y`. It is left out unless `legible`."""

    x: float
    y: float
    text: str
    size: int = 24
    ink: Ink = Ink.TEXT
    align: Literal["left", "middle", "right"] = "middle"
    room: float = WIDTH
    """Text that is wider is cut short, with dots."""


Shape: TypeAlias = Box | Disc | Line | Label


@dataclass(frozen=True)
class Picture:
    """Shapes, back to front. `description` is for screen readers."""

    description: str
    height: int
    shapes: tuple[Shape, ...]
