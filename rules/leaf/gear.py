"""Armour and ranged weapons, and how they compare."""

from enum import StrEnum


class Armour(StrEnum):
    """From the lightest."""

    NONE = "none"
    LEATHER = "leather"
    CHAINMAIL = "chainmail"
    PLATE = "plate"

    @property
    def grade(self) -> int:
        return list(Armour).index(self)


class RangedWeapon(StrEnum):
    """Each is a match for one kind of armour."""

    SHORT_BOW = "short bow"
    BOW = "bow"
    LONGBOW = "longbow"
    CROSSBOW = "crossbow"

    @property
    def grade(self) -> int:
        lighter = {RangedWeapon.SHORT_BOW: Armour.LEATHER, RangedWeapon.BOW: Armour.CHAINMAIL}
        return lighter.get(self, Armour.PLATE).grade


def better(first: int, second: int) -> int | None:
    """0 or 1 for the higher grade, and None if they match."""
    return None if first == second else int(second > first)
