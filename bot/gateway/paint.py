"""Pictures as PNG files."""

import io
from functools import cache, lru_cache

from PIL import Image, ImageDraw, ImageFont

from bot.cards.pictures import WIDTH, Box, Disc, Ink, Label, Line, Picture, legible

_SCALE = 2  # drawn large and reduced, because Pillow does not smooth the edges of shapes
_ANCHORS = {"left": "lm", "middle": "mm", "right": "rm"}


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(size * _SCALE)


def _scaled(*numbers: float) -> tuple[float, ...]:
    return tuple(number * _SCALE for number in numbers)


def _letter(pen: ImageDraw.ImageDraw, label: Label) -> None:
    font, text = _font(label.size), legible(label.text, "")
    shown = text
    while text and font.getlength(shown) > label.room * _SCALE:
        text = text[:-1].rstrip()
        shown = text + "..."
    place = (label.x * _SCALE, label.y * _SCALE)
    pen.text(place, shown, label.ink.value, font, _ANCHORS[label.align])


@lru_cache(maxsize=64)
def paint(picture: Picture) -> bytes:
    image = Image.new("RGB", (WIDTH * _SCALE, picture.height * _SCALE), Ink.GROUND.value)
    pen, edge = ImageDraw.Draw(image), 3 * _SCALE
    for shape in picture.shapes:
        match shape:
            case Box(x, y, width, height, fill, outline, rounding):
                corners = _scaled(x, y, x + width, y + height)
                pen.rounded_rectangle(corners, rounding * _SCALE, fill, outline, edge)
            case Disc(x, y, radius, fill, outline, arc):
                corners = _scaled(x - radius, y - radius, x + radius, y + radius)
                if arc is None:
                    pen.ellipse(corners, fill, outline, edge)
                else:
                    pen.pieslice(corners, arc[0] - 90, arc[1] - 90, fill, outline, edge)
            case Line(points, ink, thickness):
                path = [(x * _SCALE, y * _SCALE) for x, y in points]
                pen.line(path, ink, round(thickness * _SCALE), "curve")
            case Label():
                _letter(pen, shape)
    file = io.BytesIO()
    image.reduce(_SCALE).save(file, "PNG", compress_level=3)
    return file.getvalue()
