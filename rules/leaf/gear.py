"""Armour and ranged weapons, and how they compare."""

import re
from collections.abc import Iterable
from enum import StrEnum

from rules.core import fold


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


_WEAPONS = re.compile(
    r"\b(\w*sword|(battle|great|hand)?axe|blade|club|cudgel|cutlass|dagger|flail|glaive|halberd"
    r"|hatchet|knife|knives|lance|mace|pike|(quarter)?staff|rapier|sab(re|er)|scimitar|spear"
    r"|war ?hammer)s?$"
)
_BOWS = {
    RangedWeapon.SHORT_BOW: r"\bshort ?bow$",
    RangedWeapon.LONGBOW: r"\blong ?bow$",
    RangedWeapon.CROSSBOW: r"\bcross ?bow$",
    RangedWeapon.BOW: r"\bbow( and arrows)?$",
}
_SUITS = {
    Armour.PLATE: r"^(full )?plate$|\bplate ?(armou?r|mail)$",
    Armour.CHAINMAIL: r"\bchain ?(armou?r|mail)$",
    Armour.LEATHER: r"^leathers?$|\bleather (armou?r|jerkin)$",
}


def arms_among(equipment: Iterable[str]) -> tuple[str, RangedWeapon | None, Armour]:
    """The weapon, ranged weapon and armour that a list plainly names, in English."""
    held = {fold(name): name for name in equipment}
    weapons = (name for folded, name in held.items() if _WEAPONS.search(folded))
    bows = (bow for name in held for bow, words in _BOWS.items() if re.search(words, name))
    suits = (suit for suit, words in _SUITS.items() for name in held if re.search(words, name))
    return next(weapons, ""), next(bows, None), next(suits, Armour.NONE)
