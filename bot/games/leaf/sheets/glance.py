"""A sheet in a few words, for lists."""

from rules.core import count, listed
from rules.leaf.sheet import Sheet


def resistance(sheet: Sheet) -> str:
    """The Life Points that its entries are said to give, for the GM to judge."""
    names = [entry.name for _, entry in sheet.entries() if entry.life_point]
    counting = listed(names, most=len(names))
    return f"with {sheet.max_life} Life Points, counting {counting}" if names else ""


def glance(sheet: Sheet) -> str:
    if sheet.obstacle:
        return f"Obstacle with {count(len(sheet.abilities.entries), 'Quality', 'Qualities')}"
    return f"Life {sheet.life}/{sheet.max_life}{', defeated' if sheet.defeated else ''}"
