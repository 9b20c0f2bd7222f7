"""The six ways in which an Action or a Challenge ends."""

from enum import Enum

VICTORIES = 3


class Outcome(Enum):
    """By the final score, as the first side sees it."""

    EXCEPTIONAL_SUCCESS = (3, 0)
    CLEAR_SUCCESS = (3, 1)
    BARE_SUCCESS = (3, 2)
    MILD_FAILURE = (2, 3)
    CLEAR_FAILURE = (1, 3)
    SEVERE_FAILURE = (0, 3)

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def margin(self) -> int:
        """From 3 down to -3."""
        won, lost = self.value
        return int(won - lost)

    @property
    def success(self) -> bool:
        return self.margin > 0

    @property
    def mirrored(self) -> "Outcome":
        """The same score as the other side sees it."""
        return Outcome(self.value[::-1])


def outcome_of(won: int, lost: int) -> Outcome | None:
    """None while neither side has its victories."""
    return Outcome((won, lost)) if VICTORIES in (won, lost) else None
