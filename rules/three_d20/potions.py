"""Potions. The book names them as a Quick Action, and leaves what they do to the GM."""

from collections import Counter

from rules.core import Refusal
from rules.three_d20.health import set_life
from rules.three_d20.sheet import MOST_POTIONS, Sheet


def carried(sheet: Sheet) -> dict[int, int]:
    """How many there are of each strength, the weakest first."""
    return dict(sorted(Counter(sheet.potions).items()))


def set_carried(sheet: Sheet, strength: int, number: int) -> Sheet:
    potions = [each for each in sheet.potions if each != strength] + [strength] * number
    if len(potions) > MOST_POTIONS:
        raise Refusal(f"A sheet holds {MOST_POTIONS} potions, and that would make {len(potions)}.")
    return sheet.but(potions=sorted(potions))


def use_up(sheet: Sheet, strength: int) -> Sheet:
    if strength not in sheet.potions:
        raise Refusal(f"No potion of {strength} Life is left.")
    return set_carried(sheet, strength, sheet.potions.count(strength) - 1)


def best_for(sheet: Sheet, missing: int) -> int | None:
    """The weakest that restores this much Life, or else the strongest."""
    enough = (strength for strength in sheet.potions if strength >= missing)
    return min(enough, default=max(sheet.potions, default=None))


def drink(sheet: Sheet, strength: int) -> Sheet:
    """It counts as neither the day's rest nor its healing roll."""
    return sheet if sheet.doomed else set_life(sheet, sheet.life + strength)
