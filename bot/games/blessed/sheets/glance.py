"""A sheet in a few words, for lists."""

from rules.blessed.characters.sheet import Sheet
from rules.core import count


def glance(sheet: Sheet) -> str:
    blessings = count(len(sheet.blessings + sheet.temporary), "Blessing")
    conditions = dict.fromkeys(each.name for each in sheet.conditions)
    return ", ".join(
        [
            str(sheet.monstrosity or sheet.lifestyle),
            blessings,
            *conditions,
            *["defeated"] * sheet.defeated,
        ]
    )
