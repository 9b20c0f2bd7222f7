"""The book's named steps: Outcomes, Difficulties, Sizes and the like."""

from enum import StrEnum
from functools import cached_property
from typing import Self


class Graded(StrEnum):
    """Values in order, lowest first. Compare them by `rank`, since they are strings."""

    @cached_property
    def label(self) -> str:
        return self.value.replace("_", " ").title()

    @cached_property
    def rank(self) -> int:
        return list(type(self)).index(self)

    @classmethod
    def at(cls, rank: int) -> Self:
        """The value of this rank, or the nearest that there is."""
        names = cls._member_names_
        return cls[names[min(max(rank, 0), len(names) - 1)]]
