"""What a roll is worth, and how many rolls a Check takes."""

from collections.abc import Sequence
from enum import IntEnum, StrEnum

from rules.core import Frozen

EASY_AID = 2
COMPLEX_ROLLS, MOST_COMPLEX = 3, 9
MOST_RANKS = 8
"""No Check is more than so many ranks above Normal."""


class Outcome(IntEnum):
    """Each by the lowest roll that reaches it."""

    FAILURE = 0
    MINOR = 5
    MEDIUM = 8
    MAJOR = 11
    MAXIMUM = 20

    @classmethod
    def of(cls, value: int) -> "Outcome":
        return next((each for each in _BEST_FIRST if each <= value), cls.FAILURE)

    @property
    def label(self) -> str:
        return f"{self.name.title()} Success" if self else "Failure"


_BEST_FIRST = tuple(reversed(Outcome))


class Difficulty(StrEnum):
    """As the GM names it."""

    EASY = "Easy"
    NORMAL = "Normal"
    HARD = "Hard"
    COMPLEX = "Complex"


RANKS = {Difficulty.EASY: -1, Difficulty.NORMAL: 0, Difficulty.HARD: 1}


class Demand(Frozen):
    """First `shared` rolls, of which half must succeed, then `required` ones that all must."""

    easy: bool = False
    shared: int = 0
    required: int = 1

    @property
    def rolls(self) -> int:
        return self.shared + self.required

    def met(self, successes: Sequence[bool]) -> bool:
        failures = successes[: self.shared].count(False)
        return 2 * failures <= self.shared and all(successes[self.shared :])

    def __str__(self) -> str:
        if self.shared:
            return Difficulty.COMPLEX + (f" +{self.required}" if self.required else "")
        if self.required > 1:
            return Difficulty.HARD + (f" +{self.required - 2}" if self.required > 2 else "")
        return Difficulty.EASY if self.easy else Difficulty.NORMAL


def demand(
    difficulty: Difficulty,
    ranks: int = 0,
    complex_rolls: int = COMPLEX_ROLLS,
    *,
    past_hard_is_complex: bool = False,
) -> Demand:
    """What a Check takes once it is `ranks` more difficult."""
    rank = min(MOST_RANKS, RANKS.get(difficulty, 0) + ranks)
    if difficulty == Difficulty.COMPLEX:
        return Demand(easy=rank < 0, shared=complex_rolls, required=max(0, rank))
    if rank > 1 and past_hard_is_complex:
        return Demand(shared=COMPLEX_ROLLS, required=0)
    return Demand(easy=rank < 0, required=1 + max(0, rank))
