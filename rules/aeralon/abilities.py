"""Weapons and abilities, which each table defines for itself, and what anyone can do."""

from enum import IntEnum
from typing import Self

from pydantic import Field, model_validator

from rules.aeralon.tiers import Domain, Named, Tier
from rules.core import Frozen, Name

MOST_REQUIRED = 30
MOST_DAMAGE = 50
MOST_BONUS = 6
MOST_USES = 20
MOST_WARD = 12
FULL_RESOLVE = 5


class Die(IntEnum):
    """The sizes that a defending die comes in."""

    D6 = 6
    D8 = 8
    D10 = 10
    D12 = 12


class Healing(Named):
    """The three sizes of healing."""

    MINOR = "minor"
    MODERATE = "moderate"
    MAJOR = "major"

    @property
    def dice(self) -> int:
        return (1, 2, 4)[list(Healing).index(self)]


class Recharge(Named):
    """What brings an ability's uses back. A Recover does all that a Rest does."""

    REST = "rest"
    RECOVER = "recover"


class Ability(Frozen):
    """A weapon, spell, feat or class ability."""

    name: Name
    tier: Tier = Tier.BASIC
    required: int = Field(default=1, ge=1, le=MOST_REQUIRED)
    damage: int = Field(default=0, ge=0, le=MOST_DAMAGE)
    healing: Healing | None = None
    restore: int = Field(default=0, ge=0, le=FULL_RESOLVE)
    spell_armour: int = Field(default=0, ge=0, le=MOST_WARD)
    spell_armour_die: Die = Die.D8
    forces_check: bool = False
    domain: Domain | None = None
    bonus_dice: int = Field(default=0, ge=0, le=MOST_BONUS)
    """Added to rolls in its domain."""
    uses: int | None = Field(default=None, ge=1, le=MOST_USES)
    used: int = Field(default=0, ge=0, le=MOST_USES)
    per: Recharge = Recharge.REST
    concentration: bool = False
    triggered: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.bonus_dice and self.domain is None:
            raise ValueError("bonus dice need a domain")
        if self.used > (self.uses or 0):
            raise ValueError("an ability cannot be used more often than it has uses")
        return self

    @property
    def uses_left(self) -> int | None:
        return None if self.uses is None else self.uses - self.used

    @property
    def hostile(self) -> bool:
        return bool(self.damage or self.forces_check)

    @property
    def helpful(self) -> bool:
        return bool(self.healing or self.restore or self.spell_armour)

    @property
    def passive(self) -> bool:
        """Whether all that it does is add dice to other rolls."""
        active = self.hostile or self.helpful or self.concentration or self.triggered
        return bool(self.bonus_dice) and not active


class Universal(Named):
    """The actions that need no ability."""

    HELP = "help"
    STABILIZE = "stabilize"
    RUSH = "rush"
    STEADY = "steady"
    DASH = "dash"
    FORCED_MARCH = "forced_march"
    DISENGAGE = "disengage"
