"""Weapons and abilities, which each table defines for itself, and what anyone can do."""

from enum import IntEnum
from typing import Any, Self

from pydantic import Field, model_validator

from rules.aeralon.tiers import Domain, Named, Tier
from rules.core import Refusal, Thing

MOST_REQUIRED = 30
MOST_DAMAGE = 50
MOST_BONUS = 6
MOST_USES = 20
MOST_WARD = 12
MOST_TARGETS = 10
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
    NEVER = "never"
    """For an item that is used up, such as a potion."""


class Ability(Thing):
    """A weapon, spell, feat, class ability or counted item."""

    tier: Tier = Tier.BASIC
    required: int = Field(default=1, ge=1, le=MOST_REQUIRED)
    damage: int = Field(default=0, ge=0, le=MOST_DAMAGE)
    pierces: bool = False
    """Its damage passes spell armour, shield and armour."""
    drain: int = Field(default=0, ge=0, le=FULL_RESOLVE)
    """Resolve that its target loses, with no defence and no check."""
    targets: int = Field(default=1, ge=1, le=MOST_TARGETS)
    """The most that one roll can be aimed at."""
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
    def item(self) -> bool:
        return self.uses is not None and self.per == Recharge.NEVER

    @property
    def easy(self) -> bool:
        """Whether it helps, and asks the least that a roll can."""
        return self.helpful and not self.hostile and (self.tier, self.required) == (Tier.BASIC, 1)

    @property
    def at_will(self) -> bool:
        """Whether it can be used every turn, at no cost."""
        return self.uses is None and not self.tier.least_exertion

    @property
    def hostile(self) -> bool:
        return bool(self.damage or self.forces_check or self.drain)

    @property
    def helpful(self) -> bool:
        return bool(self.healing or self.restore or self.spell_armour)

    @property
    def passive(self) -> bool:
        """Whether all that it does is add dice to other rolls."""
        active = self.hostile or self.helpful or self.concentration or self.triggered
        return bool(self.bonus_dice) and not active


def revised(ability: Ability, **changes: Any) -> Ability:
    """With only these changes, which bring back no spent use.

    `uses` of 0 is no limit or, for an item, none left; an item's `uses` are how many there are.
    """
    name, uses = changes.pop("name", ability.name), changes.pop("uses", None)
    if changes.get("bonus_dice", ability.bonus_dice) and not changes.get("domain", ability.domain):
        raise Refusal("Bonus dice are for rolls in one domain. Pick that too.")
    ability = ability.but(**changes).renamed(name)
    if ability.per == Recharge.NEVER and (uses is not None or ability.uses is None):
        return ability.but(uses=uses or 1, used=int(uses == 0))
    return ability if uses is None else ability.but(uses=uses or None, used=min(ability.used, uses))


class Universal(Named):
    """The actions that need no ability."""

    HELP = "help"
    STABILIZE = "stabilize"
    RUSH = "rush"
    STEADY = "steady"
    DASH = "dash"
    FORCED_MARCH = "forced_march"
    DISENGAGE = "disengage"
