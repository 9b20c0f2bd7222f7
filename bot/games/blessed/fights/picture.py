"""An Endeavor's track as a picture."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bot.cards.pictures import WIDTH, Box, Disc, Ink, Label, Line, Picture, Shape, legible
from rules.blessed.endeavors import track
from rules.blessed.endeavors.endeavor import TrackButton

MOST_LANES = 12
_LEFT, _RIGHT, _TOP, _LANE, _KEY = 168, WIDTH - 26, 44, 52, 36
_INKS = {
    track.WOUND: Ink.RED,
    track.RECOVERY: Ink.GREEN,
    track.SCHEME: Ink.PURPLE,
    track.DEFEAT: Ink.FAINT,
}
_KEYS_A_ROW = 3
_SQUARE = 8


@dataclass(frozen=True)
class Lane:
    """One character's line of the track or, without a position, that of the global buttons."""

    name: str
    position: int | None
    buttons: Sequence[TrackButton]
    opponent: bool = False
    acting: bool = False


def _ink(kind: str) -> Ink:
    return _INKS.get(kind, Ink.YELLOW)


def track_picture(lanes: Sequence[Lane], finish_line: int = 0) -> Picture:
    """The first lanes only, since a taller picture cannot be read. The card's text has them all."""
    shown = lanes[:MOST_LANES]
    places = [
        p for lane in shown for p in (lane.position or 0, *(b.position for b in lane.buttons))
    ]
    places.append(finish_line)
    tick = 5 * (max(places, default=0) // 36 + 1)
    end = max(10, -(-max(places, default=0) // tick) * tick)
    step = (_RIGHT - _LEFT) / end
    kinds = list(dict.fromkeys(button.kind for lane in shown for button in lane.buttons))
    floor = _TOP + _LANE * len(shown)

    def shapes() -> Iterator[Shape]:
        for mark in range(0, end + 1, tick):
            x = _LEFT + mark * step
            yield Line(((x, _TOP - 4), (x, floor)), Ink.PANEL)
            yield Label(x, 22, str(mark), 22, Ink.FAINT)
        if finish_line:
            x = _LEFT + finish_line * step
            for row, top in enumerate(range(_TOP - 4, floor - 4, _SQUARE)):
                yield Box(x - _SQUARE * (row % 2), top, _SQUARE, _SQUARE, Ink.TEXT, rounding=0)
        for row, lane in enumerate(shown):
            y, wide = _TOP + (row + 0.5) * _LANE, max(4, min(24, step - 2))
            name = legible(lane.name, f"No. {row + 1}")
            yield Label(
                10, y, name, 22, Ink.YELLOW if lane.acting else Ink.TEXT, "left", _LEFT - 34
            )
            yield Line(((_LEFT, y), (_RIGHT, y)), Ink.FAINT)
            for button in lane.buttons:
                x = _LEFT + button.position * step
                yield Box(x - wide / 2, y - 24, wide, 48, _ink(button.kind), rounding=4)
                if wide >= 16:
                    yield Label(x, y, button.kind[0], 22, Ink.GROUND)
            if lane.position is not None:
                x, fill = _LEFT + lane.position * step, Ink.TEXT if lane.opponent else Ink.BLUE
                yield Disc(x, y, 18, fill, Ink.GROUND)
                yield Label(x, y, str(lane.position), 22, Ink.GROUND if lane.opponent else Ink.TEXT)
        for place, kind in enumerate(kinds):
            row, column = divmod(place, _KEYS_A_ROW)
            x, y = 14 + column * 195, floor + (row + 0.7) * _KEY
            yield Box(x, y - 13, 24, 26, _ink(kind), rounding=4)
            yield Label(x + 12, y, kind[0], 22, Ink.GROUND)
            yield Label(x + 34, y, kind, 22, align="left")

    standing = (f"{lane.name} on {lane.position}" for lane in shown if lane.position is not None)
    height = floor + _KEY * -(-len(kinds) // _KEYS_A_ROW) + 12
    finish = f". The finish line is on {finish_line}" * bool(finish_line)
    return Picture(f"The track: {', '.join(standing)}{finish}", height, tuple(shapes()))
