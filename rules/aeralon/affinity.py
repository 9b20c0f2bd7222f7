"""Affinity Dice: gaining, sharing and losing them. `pool` spends them."""

from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, count


def affinity_dice(number: int) -> str:
    return count(number, "Affinity Die", "Affinity Dice")


def _room(figure: Figure) -> int:
    sheet = figure.sheet
    if sheet.affinity_dice == sheet.level:
        stored = affinity_dice(sheet.level)
        raise Refusal(f"{figure.name} stores {stored}, the most at their level. Spend some first.")
    return sheet.level - sheet.affinity_dice


def award(figure: Figure, number: int) -> Sheet:
    """As many of these dice as the daily limit and the store allow."""
    sheet = figure.sheet
    today = sheet.proficiency - sheet.affinity_gained_today
    if today <= 0:
        gained = affinity_dice(sheet.affinity_gained_today)
        raise Refusal(
            f"{figure.name} has gained {gained} today, and gains no more until a new day."
        )
    gain = min(number, today, _room(figure))
    return sheet.but(
        affinity_dice=sheet.affinity_dice + gain,
        affinity_gained_today=sheet.affinity_gained_today + gain,
    )


def share(giver: Figure, ally: Figure, number: int) -> tuple[Sheet, Sheet]:
    """The giver keeps what the ally has no room for. Gifts are outside the daily limit."""
    giver.need_conscious()
    if giver.id == ally.id:
        raise Refusal("Affinity Dice are shared with someone else. Name an ally.")
    if number > (held := giver.sheet.affinity_dice):
        raise Refusal(f"{giver.name} has {affinity_dice(held)} to share.")
    given = min(number, _room(ally))
    return (
        giver.sheet.but(affinity_dice=held - given),
        ally.sheet.but(affinity_dice=ally.sheet.affinity_dice + given),
    )


def betray(sheet: Sheet) -> Sheet:
    """Acting against one's Virtue."""
    return sheet.but(affinity_dice=0)
