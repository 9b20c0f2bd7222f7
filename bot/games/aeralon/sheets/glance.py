"""A sheet in a few words, for lists."""

from rules.aeralon.defence import layers
from rules.aeralon.sheet import Condition, Sheet


def condition_word(sheet: Sheet) -> str:
    """What anyone can see of a character, an NPC too."""
    return "" if sheet.condition == Condition.STANDING else sheet.condition


def protection(sheet: Sheet) -> str:
    """The dice that stand before the body, to follow its number."""
    dice = len(layers(sheet)) - sheet.hit_dice
    return f" +{dice}🛡️" if dice else ""


def glance(sheet: Sheet) -> str:
    numbers = f"{sheet.hit_dice}/{sheet.max_hit_dice} HD, Resolve {sheet.resolve}"
    states = (numbers, condition_word(sheet), "stabilized" * sheet.stabilized)
    return ", ".join(filter(None, states))
