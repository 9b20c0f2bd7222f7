"""The sixteen Affinities, their groups and their ranks."""

from enum import StrEnum

from rules.core import Frozen, Name

HIGHEST_SCORE = 99


class Group(StrEnum):
    """The four groups."""

    MARTIAL = "Martial"
    MENTAL = "Mental"
    MAGIC = "Magic"
    CURRENCIES = "Currencies"


class Affinity(Frozen):
    """Something a character has a score in."""

    name: Name
    group: Group


_BY_GROUP = {
    Group.MARTIAL: ("Weapon Training", "Martial Arts", "Resistance", "Evasiveness"),
    Group.MENTAL: ("Acuity", "Prowess", "Determination", "Haggling"),
    Group.MAGIC: ("Water", "Earth", "Fire", "Air", "Light", "Dark"),
    Group.CURRENCIES: ("Fame", "Fortune"),
}
STANDARD = tuple(
    Affinity(name=name, group=group) for group, names in _BY_GROUP.items() for name in names
)
OTHER_SPELLINGS = {"wind": "Air", "wind magic": "Air", "resilience": "Resistance"}
ARMS, BARE_HANDS = "Weapon Training", "Martial Arts"
DEFENCES = ("Evasiveness", "Resistance")
HEALTH_FROM = ("Resistance", "Martial Arts", "Determination")

RANKS = {1: "Beginner", 5: "Trained", 9: "Advanced", 13: "Mastery"}
"""Each rank by its lowest score."""


def rank(score: int) -> str:
    """The rank of a score. Zero has none."""
    return next((name for low, name in reversed(RANKS.items()) if score >= low), "")
