"""A sheet in a few words, for lists."""

from rules.aeralon.defence import layers
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Condition, Sheet


def state_word(figure: Figure) -> str:
    """What anyone can see of a character, an NPC too."""
    return "" if figure.state == Condition.STANDING else figure.state


def protection(sheet: Sheet) -> str:
    """The dice that stand before the body, to follow its number."""
    dice = len(layers(sheet)) - sheet.hit_dice
    return f" +{dice}🛡️" if dice else ""


def glance(sheet: Sheet) -> str:
    """It has no word for 0 Hit Dice, since the house rules say what that means."""
    numbers = f"{sheet.hit_dice}/{sheet.max_hit_dice} HD, Resolve {sheet.resolve}"
    states = (numbers, "" if sheet.resolve else sheet.condition, "stabilized" * sheet.stabilized)
    return ", ".join(filter(None, states))
