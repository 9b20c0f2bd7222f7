"""Every number on a sheet, for `/character set`."""

from collections.abc import Iterator
from functools import partial

from bot.core import Dial
from rules.leaf.circles import SECTIONS, Entry, Which, loose
from rules.leaf.growth import mark
from rules.leaf.setup import Setup
from rules.leaf.sheet import MOST_LIFE, Sheet, keep_life, set_life

_FLAGS = {"mark": "marked", "bonus": "bonus", "Life Point": "life_point"}


def _set_flag(sheet: Sheet, which: Which, entry: Entry, field: str, value: int) -> Sheet:
    if field == "marked" and value and not entry.marked:
        return mark(sheet, which, entry.name)
    circle = sheet.circle(which).with_entry(entry.but(**{field: value}))
    return keep_life(sheet, sheet.with_circle(which, circle))


def _set_base(sheet: Sheet, life: int) -> Sheet:
    return keep_life(sheet, sheet.but(base_life=life))


def _keep_qualities(sheet: Sheet, number: int) -> Sheet:
    """A lower number drops the last of them."""
    names = [entry.name for entry in sheet.abilities.entries]
    return sheet.but(abilities=loose(names[:number], sheet.abilities))


def _set_due(sheet: Sheet, which: Which, due: int) -> Sheet:
    return sheet.with_circle(which, sheet.circle(which).but(bonuses_due=due))


def dials(sheet: Sheet, _setup: Setup) -> Iterator[Dial[Sheet]]:
    if sheet.obstacle:
        number = len(sheet.abilities.entries)
        yield Dial("Qualities", number, 0, number, partial(_keep_qualities, sheet))
        return
    yield Dial("Life Points", sheet.life, 0, sheet.max_life, partial(set_life, sheet))
    yield Dial("Base Life Points", sheet.base_life, 1, MOST_LIFE, partial(_set_base, sheet))
    for which in Which:
        due = sheet.circle(which).bonuses_due
        yield Dial(f"{which.one} bonuses due", due, 0, SECTIONS, partial(_set_due, sheet, which))
    for label, field in _FLAGS.items():
        for which, entry in sheet.entries():
            twin = f" ({which.one})" if sheet.circle(which.other).entry(entry.name) else ""
            setter = partial(_set_flag, sheet, which, entry, field)
            yield Dial(f"{entry.name}{twin} {label}", int(getattr(entry, field)), 0, 1, setter)
