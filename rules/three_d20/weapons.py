"""Weapons: their keywords, and what distance does to an attack."""

from enum import auto

from pydantic import Field, field_validator

from rules.core import Thing
from rules.three_d20.attributes import Size, Speed
from rules.three_d20.graded import Graded
from rules.three_d20.skills import UNTRAINED, WEAPON, Bonus, Title, skill_name


class Keyword(Graded):
    """A property of a weapon."""

    MELEE = auto()
    RANGED = auto()
    ACCURATE = auto()
    DEFENSIVE = auto()
    MULTIHIT = auto()
    REACH = auto()
    FAR_SHOOTER = auto()
    PIERCING = auto()


class Distance(Graded):
    """How far away a target is."""

    ADJACENT = auto()
    NEAR = auto()
    CLOSE = auto()
    MID_RANGE = auto()
    FAR = auto()
    BEYOND_FAR = auto()

    @property
    def label(self) -> str:
        return "Mid-Range" if self == Distance.MID_RANGE else super().label

    def feet(self, size: Size) -> int | None:
        """Near to Far go as far as the Speeds from Slow to Very Fast. The rest have no figure."""
        measured = self not in (Distance.ADJACENT, Distance.BEYOND_FAR)
        return Speed.at(self.rank).feet(size) if measured else None


class Weapon(Thing):
    """A weapon, or an unarmed or magical attack, with its wielder's Weapon skill for it."""

    name: Title
    bonus: Bonus = UNTRAINED
    keywords: tuple[Keyword, ...] = Field(default=(), max_length=len(Keyword))

    @field_validator("keywords")
    @classmethod
    def _each_once(cls, keywords: tuple[Keyword, ...]) -> tuple[Keyword, ...]:
        return tuple(each for each in Keyword if each in keywords)

    @property
    def skill(self) -> str:
        return skill_name(WEAPON, self.name)

    def has(self, keyword: Keyword) -> bool:
        return keyword in self.keywords

    @property
    def _only_ranged(self) -> bool:
        return self.has(Keyword.RANGED) and not self.has(Keyword.MELEE)

    @property
    def usual_distance(self) -> Distance:
        """Where its target is taken to be, if nobody says."""
        return Distance.CLOSE if self._only_ranged else Distance.ADJACENT

    def _melee_at(self, distance: Distance) -> bool:
        reaches = self.has(Keyword.REACH) and not self._only_ranged
        return distance == Distance.ADJACENT or (distance == Distance.NEAR and reaches)

    def decreases(self, distance: Distance) -> tuple[str, ...]:
        """The reason for each Decrease on an attack at this distance."""
        needed = Keyword.MELEE if self._melee_at(distance) else Keyword.RANGED
        limit = Distance.FAR if self.has(Keyword.FAR_SHOOTER) else Distance.MID_RANGE
        reasons = (
            "" if self.has(needed) else f"not a {needed.label} weapon",
            f"beyond {limit.label}" if distance.rank > limit.rank else "",
        )
        return tuple(filter(None, reasons))

    def die(self, distance: Distance) -> int:
        """The sides of its damage die. Without the right keyword, it is that of the other."""
        if self.has(Keyword.MELEE) and (self._melee_at(distance) or not self.has(Keyword.RANGED)):
            return 8
        return 8 if self.has(Keyword.RANGED) and self.has(Keyword.ACCURATE) else 6


UNARMED = Weapon(name="Unarmed")
"""What anyone can attack with."""
