"""A sheet in a few words, for lists."""

from rules.aptitude.sheet import Sheet, Stance

STANCES = {Stance.KEEP_FIGHTING: "fighting on", Stance.LAY_LOW: "lying low"}


def glance(sheet: Sheet) -> str:
    stance = f", {STANCES[sheet.stance]}" if sheet.stance else ""
    return f"Health {sheet.health}/{sheet.max_health}{stance}"
