"""A sheet's circles as a picture.

The sections are numbered as in the sheet's text, so a name that the font cannot draw is still
found.
"""

import math
from collections.abc import Iterator

from bot.cards.pictures import WIDTH, Box, Disc, Ink, Label, Line, Picture, Shape, legible
from rules.leaf.circles import FAMILIES, SECTIONS, Circle, Entry, Which
from rules.leaf.sheet import Sheet

_HEIGHT = 316
_CENTRE = 146
_RADIUS = 132
_LEGEND = 300
_ROW = 31
_SECTION = 360 / SECTIONS
_INKS = (Ink.BLUE, Ink.PURPLE, Ink.GREEN)


def numbered(circle: Circle) -> list[list[tuple[int, Entry]]]:
    """Each Family's entries, with the numbers of their sections."""
    sizes = list(FAMILIES.values())
    return [
        list(enumerate(family.entries, sum(sizes[:place]) + 1))
        for place, family in enumerate(circle.families)
    ]


def _tick(x: float, y: float) -> Line:
    return Line(((x - 9, y), (x - 3, y + 7), (x + 10, y - 9)), Ink.TEXT, 4)


def _at(y: float, degrees: float, radius: float) -> tuple[float, float]:
    angle = math.radians(degrees)
    return _CENTRE + radius * math.sin(angle), y - radius * math.cos(angle)


def _dial(which: Which, circle: Circle, y: float) -> Iterator[Shape]:
    start = 0.0
    for ink, size in zip(_INKS, FAMILIES.values(), strict=True):
        yield Disc(_CENTRE, y, _RADIUS, ink, arc=(start, start + size * _SECTION))
        start += size * _SECTION
    yield Disc(_CENTRE, y, _RADIUS - 9, Ink.PANEL)
    for ink, entries in zip(_INKS, numbered(circle), strict=False):
        for number, entry in entries:
            middle = (number - 0.5) * _SECTION
            x, level = _at(y, middle, 88)
            if entry.marked:
                arc = (middle - _SECTION / 2, middle + _SECTION / 2)
                yield Disc(_CENTRE, y, _RADIUS, ink, arc=arc)
                yield _tick(x, level + 20)
                level -= 12
            if entry.bonus:
                yield Disc(x, level, 19, Ink.YELLOW)
            yield Label(x, level, str(number), 28, Ink.GROUND if entry.bonus else Ink.TEXT)
    borders = (0, 3, 5)
    for section in range(SECTIONS):
        edge = _at(y, section * _SECTION, _RADIUS + 1)
        yield Line(((_CENTRE, y), edge), Ink.GROUND, 8 if section in borders else 2)
    yield Disc(_CENTRE, y, 52, Ink.GROUND)
    yield Label(_CENTRE, y - 11, which.label, 22)
    yield Label(_CENTRE, y + 16, f"{circle.marks}/{SECTIONS}", 22)


def _legend(circle: Circle, y: float) -> Iterator[Shape]:
    families = zip(_INKS, FAMILIES, circle.families, numbered(circle), strict=False)
    for ink, rank, family, entries in (each for each in families if each[-1]):
        yield Box(_LEGEND, y - 12, 6, (len(entries) + 1) * _ROW - 6, ink, rounding=2)
        title = legible(family.name, "") or f"{rank} Family"
        yield Label(_LEGEND + 16, y, title, 22, Ink.FAINT, "left", WIDTH - _LEGEND - 28)
        for number, entry in entries:
            y += _ROW
            name = legible(entry.name, "(named below)")
            room = WIDTH - _LEGEND - 28 - (66 if entry.bonus else 30 if entry.marked else 0)
            yield Label(_LEGEND + 16, y, f"{number}  {name}", 25, align="left", room=room)
            if entry.bonus:
                yield Label(WIDTH - 56, y, "x2", 24, Ink.YELLOW)
            if entry.marked:
                yield _tick(WIDTH - 22, y)
        y += _ROW + 4


def circles_picture(sheet: Sheet) -> Picture | None:
    drawn = [which for which in Which if sheet.circle(which).entries]
    if sheet.obstacle or not drawn:
        return None
    shapes: list[Shape] = []
    for row, which in enumerate(drawn):
        shapes += _dial(which, sheet.circle(which), (row + 0.5) * _HEIGHT)
        shapes += _legend(sheet.circle(which), row * _HEIGHT + 30)
    told = (f"{which.label}: {sheet.circle(which).marks} of {SECTIONS} marked" for which in drawn)
    return Picture(". ".join(told), len(drawn) * _HEIGHT, tuple(shapes))
