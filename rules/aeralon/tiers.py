"""The five tiers of action, and the eight domains."""

from enum import StrEnum


class Named(StrEnum):
    """A keyword that reads well once capitalized."""

    @property
    def label(self) -> str:
        return self.replace("_", " ").title()


class Tier(Named):
    """How hard an action is."""

    BASIC = "basic"
    ADVANCED = "advanced"
    EXPERT = "expert"
    LEGENDARY = "legendary"
    ULTIMATE = "ultimate"

    @property
    def threshold(self) -> int:
        """The lowest face that is a success."""
        return _THRESHOLDS[self]

    @property
    def least_exertion(self) -> int:
        return max(0, self.threshold - 3)

    @property
    def expert_or_higher(self) -> bool:
        return self.threshold >= Tier.EXPERT.threshold


_THRESHOLDS = {tier: face for face, tier in enumerate(Tier, 2)}


class Domain(Named):
    """A skill. It gives no dice by itself, but says which abilities do."""

    AGILITY = "agility"
    AWARENESS = "awareness"
    FORTITUDE = "fortitude"
    WILDERNESS = "wilderness"
    INFLUENCE = "influence"
    LORE = "lore"
    MEDICINE = "medicine"
    CRAFT = "craft"
