"""Every number on a sheet, for `/character set`."""

from collections.abc import Iterator
from functools import partial

from bot.core import Dial
from rules.aptitude.affinities import HIGHEST_SCORE
from rules.aptitude.health import LOWEST_HEALTH, set_health
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import (
    HIGHEST_BONUS,
    MOST_APTITUDE,
    MOST_POINTS,
    Item,
    Sheet,
    Specialty,
    change_item,
    change_specialty,
    set_aptitude,
    set_maximum,
    set_score,
)


def _set_field(sheet: Sheet, field: str, value: int) -> Sheet:
    return sheet.but(**{field: value})


def _set_specialty(sheet: Sheet, specialty: Specialty, dice: int) -> Sheet:
    return change_specialty(sheet, specialty.but(dice=dice))


def _set_item(sheet: Sheet, item: Item, field: str, value: int) -> Sheet:
    return change_item(sheet, item.but(**{field: value}))


def dials(sheet: Sheet, setup: Setup) -> Iterator[Dial[Sheet]]:
    yield Dial("Health", sheet.health, LOWEST_HEALTH, sheet.max_health, partial(set_health, sheet))
    yield Dial("Maximum Health", sheet.max_health, 1, MOST_POINTS, partial(set_maximum, sheet))
    for name in setup.names:
        yield Dial(name, sheet.score(name), 0, HIGHEST_SCORE, partial(set_score, sheet, name))
    private = not setup.open_aptitude
    for pool in (None, *setup.names):
        name, setter = f"{pool or 'Generic'} Aptitude", partial(set_aptitude, sheet, pool)
        yield Dial(name, sheet.aptitude(pool), 0, MOST_APTITUDE, setter, private)
    for name, field in (("Successes received", "help"), ("Damage blocked", "guard")):
        setter = partial(_set_field, sheet, field)
        yield Dial(name, getattr(sheet, field), 0, MOST_POINTS, setter, private)
    for each in sheet.specialties:
        setter = partial(_set_specialty, sheet, each)
        yield Dial(f"{each.name} dice", each.dice, 1, HIGHEST_BONUS, setter)
    for item in sheet.equipment:
        for field, high in (
            ("bonus", HIGHEST_BONUS),
            ("uses", MOST_POINTS),
            ("damage", MOST_POINTS),
        ):
            if (value := getattr(item, field)) is not None:
                setter = partial(_set_item, sheet, item, field)
                yield Dial(
                    f"{item.name} {field}", value, 0, high, setter, private and field == "uses"
                )
