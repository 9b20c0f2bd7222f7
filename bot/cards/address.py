"""The `custom_id` of every control: all that is needed to act on it after any restart.

Posted buttons outlive releases. So this format is fixed, and so are the names of actions and
panels, which travel as `code(name)`.
"""

import re
import string
import zlib
from dataclasses import dataclass
from typing import Self

_DIGITS = string.digits + string.ascii_lowercase
_LIMIT = 100
_NUMBER = "([0-9a-z]{1,13})"
_FORMAT = re.compile(
    rf"t1:(\w*):{_NUMBER}:{_NUMBER}:(\w*):{_NUMBER}:(\d{{0,4}}):([\w,-]*):([\w,-]*):(\w*)", re.ASCII
)
_REOPENED = "_"
_LARGEST_ID = 2**63 - 1


def token(value: int | str) -> str:
    """An argument as it travels: a number in base 36, a keyword as it is."""
    if isinstance(value, str):
        if not re.fullmatch(r"[\w-]+", value, re.ASCII):
            raise ValueError(f"{value!r} cannot travel in a custom_id; use tag()")
        return value
    if value < 0:
        return "-" + token(-value)
    rest, digit = divmod(value, 36)
    return (token(rest) if rest else "") + _DIGITS[digit]


def code(name: str) -> str:
    return token(zlib.crc32(name.encode())) if name else ""


@dataclass(frozen=True)
class Address:
    """An action and its arguments, and the drawing that offered it."""

    action: str
    campaign_id: int
    clock: int
    """The campaign's clock when the card was drawn."""
    panel: str
    subject: int
    page: int | None = None
    args: tuple[str, ...] = ()
    picks: tuple[str, ...] = ()
    """For a form that a menu opened, what was picked in that menu."""
    reopened: bool = False
    """It is of a form that was opened from its own refusal."""

    def encode(self, place: int = 0) -> str:
        """`place` tells apart two controls of one card that do the same."""
        page = "" if self.page is None else str(self.page)
        fields = (self.action, token(self.campaign_id), token(self.clock), self.panel)
        last = _REOPENED if self.reopened else token(place)
        rest = (token(self.subject), page, ",".join(self.args), ",".join(self.picks), last)
        custom_id = ":".join(("t1", *fields, *rest))
        if len(custom_id) > _LIMIT:
            raise ValueError(f"too many arguments for a custom_id: {custom_id}")
        return custom_id

    @classmethod
    def decode(cls, custom_id: str) -> Self | None:
        match = _FORMAT.fullmatch(custom_id)
        if match is None:
            return None
        action, campaign, clock, panel, subject, page, args, picks, last = match.groups()
        numbers = [int(number, 36) for number in (campaign, clock, subject)]
        if max(numbers) > _LARGEST_ID:
            return None
        return cls(
            action,
            numbers[0],
            numbers[1],
            panel,
            numbers[2],
            int(page) if page else None,
            tuple(filter(None, args.split(","))),
            tuple(filter(None, picks.split(","))),
            last == _REOPENED,
        )
