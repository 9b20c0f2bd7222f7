"""The house rules: one for each rule that the book gives in more than one way."""

from enum import StrEnum
from typing import Any, ClassVar

from pydantic import Field

from rules.core import Document

MOST_RUSH = 3
"""No more than Steady costs, so that the two together never gain."""


class DefenceRule(StrEnum):
    """How defence dice meet damage."""

    POINT_BY_POINT = "point_by_point"
    POOL = "pool"
    LAYERED = "layered"


class Setup(Document):
    """A campaign's version of the game."""

    VERSION: ClassVar[int] = 3

    defence: DefenceRule = DefenceRule.POINT_BY_POINT
    rest_heals_half_level: bool = False
    rest_raises_resolve_to_3: bool = False
    conscious_at_0_hit_dice: bool = False
    npcs_dying: bool = False
    """Otherwise an NPC at 0 Hit Dice is simply out, and checks only if it is hit again."""
    stabilize_successes: int = Field(default=1, ge=1, le=2)
    maximum_exertion_in_proficiencies: int = Field(default=1, ge=1, le=2)
    healing_restores_one_per_die: bool = False
    rush_hit_dice: int | None = Field(default=None, ge=1, le=MOST_RUSH)
    """None stands for Proficiency."""

    @classmethod
    def upgrade(cls, data: dict[str, Any], version: int) -> dict[str, Any]:
        """Version 1 let Rush give up to 6 Hit Dice. Up to version 2, NPCs were always dying."""
        if version == 2:
            return {"npcs_dying": True} | data
        return (
            data | {"rush_hit_dice": MOST_RUSH} if data.get("rush_hit_dice") in (4, 5, 6) else data
        )
