"""A sheet in a few words, for lists."""

from rules.three_d20.sheet import Fate, Sheet

FATES = {
    Fate.BLAZE_OF_GLORY: "in a Blaze of Glory",
    Fate.UNCONSCIOUS: "unconscious",
    Fate.UNSTABLE: "Unstable",
    Fate.DEAD: "dead",
}


def condition(sheet: Sheet) -> str:
    """What anyone can see of a creature that is at no Life, even of an NPC."""
    if sheet.fate == Fate.UNSTABLE:
        return f"Unstable ({sheet.unstable_difficulty.label})"
    return FATES[sheet.fate] if sheet.fate else "Defeated" * sheet.undecided


def glance(sheet: Sheet) -> str:
    return ", ".join(filter(None, (f"Life {sheet.life}/{sheet.max_life}", condition(sheet))))
