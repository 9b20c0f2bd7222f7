"""Discord's Markdown, opted into.

A plain `str` on a card is shown letter for letter. Only `Markup` is formatted, and everything here
that makes `Markup` escapes the values put into it. So a forgotten call shows too many asterisks,
and never lets a name ping, link or format.
"""

import re
from collections.abc import Iterable

from bot.cards.direction import isolated
from bot.cards.people import is_seat
from storage.references import plain

_PLAIN = re.compile(r"\d*|[A-Za-z][A-Za-z0-9 ,()'+=·−-]*")  # most text, and nothing to escape
_ANYWHERE = re.compile(r"[\\*_~|`\[\]<]")
_LINE_START = re.compile(r"^([^\S\n]*)(#|>|-(?=[\s#])|\+(?=\s))", re.MULTILINE)
_NUMBERED = re.compile(r"^([^\S\n]*\d+)([.)])(?=\s)", re.MULTILINE)
# These have no backslash escape, so a zero-width space goes in where the pattern ends.
_UNESCAPABLE = re.compile(
    r"@(?=everyone|here|[!&]?\d)|:(?=//)|:(?=[\w+\\-]+:)|discord(?=(?:app)?\.(?:gg|com|new|gift))",
    re.IGNORECASE,
)


class Markup(str):
    """Text that is already safe Markdown."""

    __slots__ = ()


def escape(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    if _PLAIN.fullmatch(text := str(value)):
        return Markup(text)
    text = _ANYWHERE.sub(r"\\\g<0>", isolated(plain(text)))
    text = text.replace("\n\n", "\n\u200b\n")  # or a listing or a quotation would lose the line
    text = _NUMBERED.sub(r"\1\\\2", _LINE_START.sub(r"\1\\\2", text))
    return Markup(_UNESCAPABLE.sub("\\g<0>\u200b", text))


def md(template: str, *values: object) -> Markup:
    """Fill the `{}` of a literal template. A `/command` in backticks becomes a link to it."""
    return Markup(template.format(*map(escape, values)))


def join(separator: str, parts: Iterable[object]) -> Markup:
    """The parts, less any that are empty or None."""
    return Markup(separator.join(escape(part) for part in parts if part not in (None, "")))


def dotted(*parts: object) -> Markup:
    return join(" · ", parts)


def bold(text: object) -> Markup:
    return md("**{}**", text)


def _prefixed(prefix: str, text: object) -> Markup:
    return Markup("\n".join(prefix + line for line in escape(text).split("\n") if line))


def heading(text: object) -> Markup:
    return _prefixed("## ", text)


def subheading(text: object) -> Markup:
    return _prefixed("### ", text)


def small(text: object) -> Markup:
    return _prefixed("-# ", text)


def quote(text: object) -> Markup:
    return _prefixed("> ", text)


def mention(user_id: int) -> Markup:
    """Shows a member's name. It pings only if the card is waiting for them."""
    return Markup("an absent player" if is_seat(user_id) else f"<@{user_id:d}>")


def channel(channel_id: int) -> Markup:
    return Markup(f"<#{channel_id:d}>")
