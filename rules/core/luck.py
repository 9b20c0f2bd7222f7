"""How a run of dice compares with chance."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist

ENOUGH = 30
"""With fewer dice than this, the normal approximation is poor and little can be told anyway."""


@dataclass(frozen=True)
class Luck:
    """How often each face of one size of die came up."""

    sides: int
    faces: Mapping[int, int]

    @property
    def rolls(self) -> int:
        return sum(self.faces.values())

    @property
    def average(self) -> float:
        return sum(face * times for face, times in self.faces.items()) / self.rolls

    @property
    def expected(self) -> float:
        return (self.sides + 1) / 2

    @property
    def chance(self) -> float:
        """How often as many fair dice average at least this far from expectation, either way."""
        spread = sqrt(self.rolls * (self.sides**2 - 1) / 12)
        distance = abs(self.average - self.expected) * self.rolls - 0.5  # sums are whole numbers
        return 2 * NormalDist().cdf(-distance / spread) if distance > 0 else 1.0

    def grouped(self, most: int) -> list[tuple[range, int]]:
        """The counts in at most so many groups of faces, all equally likely."""
        groups = max(n for n in range(1, most + 1) if self.sides % n == 0)
        size = self.sides // groups
        spans = (range(low, low + size) for low in range(1, self.sides + 1, size))
        return [(span, sum(self.faces.get(face, 0) for face in span)) for span in spans]
