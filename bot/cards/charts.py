"""Bar charts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from bot.cards.pictures import WIDTH, Box, Ink, Label, Line, Picture, Shape
from rules.core import percent

_ROW = 44
_MARGIN = 14
_FIGURE = 96
_LETTER = 12.5  # the width of an average letter


@dataclass(frozen=True)
class Bar:
    """One outcome and its chance."""

    label: str
    chance: Fraction
    ink: Ink = Ink.BLUE


def odds_chart(bars: Sequence[Bar]) -> Picture:
    """A row for each outcome. The full width is certainty."""
    left = 2 * _MARGIN + min(250, _LETTER * max(len(bar.label) for bar in bars))
    span = WIDTH - left - _FIGURE - _MARGIN

    def shapes() -> Iterator[Shape]:
        for row, bar in enumerate(bars):
            y = _MARGIN + (row + 0.5) * _ROW
            yield Label(_MARGIN, y, bar.label, align="left", room=left - _MARGIN)
            yield Box(left, y - 14, span, 28)
            if bar.chance:
                yield Box(left, y - 14, max(2, span * float(bar.chance)), 28, bar.ink)
            yield Label(WIDTH - _MARGIN, y, percent(bar.chance), align="right")

    description = ", ".join(f"{bar.label} {percent(bar.chance)}" for bar in bars)
    return Picture(description, 2 * _MARGIN + _ROW * len(bars), tuple(shapes()))


def tally_chart(columns: Sequence[tuple[str, int]], expected: float) -> Picture:
    """A column for each count, and a line at the count that was expected of each."""
    floor, tall = 250, 190
    step = (WIDTH - 2 * _MARGIN) / len(columns)
    scale = tall / max(expected, *(number for _, number in columns))
    size = 24 if step > 45 else 18

    def shapes() -> Iterator[Shape]:
        for place, (label, number) in enumerate(columns):
            x, height = _MARGIN + place * step, number * scale
            if number:
                yield Box(x + step * 0.12, floor - height, step * 0.76, height, Ink.BLUE, None, 3)
            yield Label(x + step / 2, floor + 22, label, size)
        level = floor - expected * scale
        yield Line(((_MARGIN, level), (WIDTH - _MARGIN, level)), Ink.YELLOW, 3)
        yield Label(_MARGIN, 26, f"Line: {expected:.1f} expected of each", 22, Ink.YELLOW, "left")

    description = ", ".join(f"{label}: {number}" for label, number in columns)
    return Picture(description, floor + 46, tuple(shapes()))
