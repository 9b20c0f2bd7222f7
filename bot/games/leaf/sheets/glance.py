"""A sheet in a few words, for lists."""

from rules.core import count
from rules.leaf.sheet import Sheet


def glance(sheet: Sheet) -> str:
    if sheet.obstacle:
        return f"Obstacle with {count(len(sheet.abilities.entries), 'Quality', 'Qualities')}"
    return f"Life {sheet.life}/{sheet.max_life}{', defeated' if sheet.defeated else ''}"
