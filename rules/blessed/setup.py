"""What a campaign shares: its setting, its house rules and the Hardy die."""

from enum import StrEnum
from typing import Annotated, Any

from pydantic import Field, field_validator

from rules.blessed.characters.names import Ethic
from rules.blessed.characters.stats import CORE, Die, Stat
from rules.core import Document, Id, Refusal, find

MOST_HAUNTED = 500


class Opportunities(StrEnum):
    """Whose Ethic decides a character's Blessing Opportunities."""

    OWN = "own"
    SETTING = "setting"
    BOTH = "both"


class Setup(Document):
    """The setting, the house rules, and what lasts a scene or a session for the whole table."""

    VERSION = 2

    setting_ethic: Ethic = Ethic.VICE
    optional_stat: Stat | None = None
    opportunities: Opportunities = Opportunities.OWN
    past_hard_is_complex: bool = False
    wounds_remove_at_once: bool = False
    starting_blessings: bool = False
    hardy_die: Die = 2
    haunted: Annotated[tuple[Id, ...], Field(max_length=MOST_HAUNTED)] = ()
    """The characters whose haunting is present. It is here since a player can read their sheet."""

    @classmethod
    def upgrade(cls, data: dict[str, Any], version: int) -> dict[str, Any]:
        return {"wounds_remove_at_once": True, **data}

    @field_validator("optional_stat")
    @classmethod
    def _optional(cls, stat: Stat | None) -> Stat | None:
        if stat in CORE:
            raise ValueError(f"everyone has {stat} already")
        return stat

    @property
    def stats(self) -> tuple[Stat, ...]:
        return (*CORE, self.optional_stat) if self.optional_stat else CORE

    @property
    def rollable(self) -> tuple[Stat, ...]:
        return tuple(stat for stat in self.stats if stat != Stat.HAUNTED)

    def find(self, typed: str) -> Stat:
        """A Stat that can be chosen for a roll."""
        stat = find(typed, self.stats, "Stat")
        if stat not in self.rollable:
            raise Refusal(f"Nobody chooses to roll {stat}: it is taken off other rolls.")
        return stat
