"""The house rules: one for each rule that the book gives in more than one way."""

from enum import StrEnum

from pydantic import Field

from rules.core import Document


class DefenceRule(StrEnum):
    """How defence dice meet damage."""

    POINT_BY_POINT = "point_by_point"
    POOL = "pool"
    LAYERED = "layered"


class Setup(Document):
    """A campaign's version of the game."""

    defence: DefenceRule = DefenceRule.POINT_BY_POINT
    rest_heals_half_level: bool = False
    rest_raises_resolve_to_3: bool = False
    conscious_at_0_hit_dice: bool = False
    stabilize_successes: int = Field(default=1, ge=1, le=2)
    maximum_exertion_in_proficiencies: int = Field(default=1, ge=1, le=2)
    healing_restores_one_per_die: bool = False
    rush_hit_dice: int | None = Field(default=None, ge=1, le=6)
    """None stands for Proficiency."""
