"""From numbers to Outcomes: the book's first two tables, and the two kinds of group roll."""

from bisect import bisect_right
from collections.abc import Iterable
from enum import auto
from functools import cached_property

from rules.three_d20.graded import Graded

_BAND = 4
_OPPOSED_FLOORS = (-5, -1, 2, 6)


class Outcome(Graded):
    """How a roll went."""

    VERY_BAD = auto()
    BAD = auto()
    MIXED = auto()
    GOOD = auto()
    VERY_GOOD = auto()

    @cached_property
    def score(self) -> int:
        """What it counts for in a Cooperative roll, from -2 to +2."""
        return self.rank - Outcome.MIXED.rank

    @cached_property
    def succeeds(self) -> bool:
        return self.score >= 0

    @cached_property
    def price(self) -> int:
        """The Advantage that the other side may take instead of a repercussion."""
        return 2 if self == Outcome.VERY_BAD else int(self.score <= 0)


class Difficulty(Graded):
    """How hard an unopposed task is."""

    VERY_EASY = auto()
    EASY = auto()
    MEDIUM = auto()
    HARD = auto()
    VERY_HARD = auto()

    def needs(self, outcome: Outcome = Outcome.MIXED) -> int:
        """The lowest total that reaches an Outcome."""
        return 1 + _BAND * (self.rank + outcome.score)

    @property
    def harder(self) -> "Difficulty":
        return Difficulty.at(self.rank + 1)


def _endangered(outcome: Outcome, dangerous: bool) -> Outcome:
    return Outcome.VERY_BAD if dangerous and outcome == Outcome.BAD else outcome


def unopposed(total: int, difficulty: Difficulty, dangerous: bool = False) -> Outcome:
    worst = Outcome.BAD if difficulty == Difficulty.VERY_EASY else Outcome.VERY_BAD
    reached = [each for each in list(Outcome)[worst.rank :] if total >= difficulty.needs(each)]
    return _endangered(reached[-1] if reached else worst, dangerous)


def opposed(difference: int, dangerous: bool = False) -> Outcome:
    """One side's Outcome, from its total less the other's."""
    return _endangered(Outcome.at(bisect_right(_OPPOSED_FLOORS, difference)), dangerous)


def share(total: int, magnitude: int) -> int:
    """A Collective total divided by its Magnitude, rounded towards zero."""
    return total // magnitude if total >= 0 else -(-total // magnitude)


def cooperative(outcomes: Iterable[Outcome], dangerous: bool = False) -> Outcome:
    score = sum(each.score for each in outcomes)
    return _endangered(Outcome.at(Outcome.MIXED.rank + score), dangerous)
