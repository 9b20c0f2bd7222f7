"""Size, Speeds and Wealth, and what each costs."""

from enum import auto

from rules.core import Frozen
from rules.three_d20.graded import Graded


class Size(Graded):
    """How big a creature is."""

    TINY = auto()
    SMALL = auto()
    MEDIUM = auto()
    LARGE = auto()
    HUGE = auto()
    GIGANTIC = auto()

    @property
    def scale(self) -> int:
        """The side of the square that it fits in, in feet."""
        return (1, 2, 5, 10, 20, 50)[self.rank]

    @property
    def cost(self) -> int:
        return max(0, self.rank - 1)


class Speed(Graded):
    """How fast a creature moves in one way."""

    NONE = auto()
    SLOW = auto()
    MEDIUM = auto()
    FAST = auto()
    VERY_FAST = auto()

    def feet(self, size: Size) -> int:
        """How far it goes in a turn."""
        return (0, 3, 5, 10, 20)[self.rank] * size.scale

    @property
    def cost(self) -> int:
        return self.rank


class Wealth(Graded):
    """What a creature can buy without thinking twice."""

    NONE = auto()
    WRETCHED = auto()
    SQUALID = auto()
    MODEST = auto()
    COMFORTABLE = auto()
    LUXURIOUS = auto()

    @property
    def cost(self) -> int:
        return self.rank


class Speeds(Frozen):
    """The five ways to move."""

    walking: Speed = Speed.MEDIUM
    swimming: Speed = Speed.NONE
    flying: Speed = Speed.NONE
    climbing: Speed = Speed.NONE
    burrowing: Speed = Speed.NONE

    @property
    def by_name(self) -> dict[str, Speed]:
        return dict(self)
