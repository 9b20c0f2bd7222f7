"""The book's named steps: Outcomes, Difficulties, Sizes and the like."""

from enum import StrEnum
from typing import Self


class Graded(StrEnum):
    """Values in order, lowest first. Compare them by `rank`, since they are strings."""

    @property
    def label(self) -> str:
        return self.value.replace("_", " ").title()

    @property
    def rank(self) -> int:
        return list(type(self)).index(self)

    @classmethod
    def at(cls, rank: int) -> Self:
        """The value of this rank, or the nearest that there is."""
        values = list(cls)
        return values[min(max(rank, 0), len(values) - 1)]
