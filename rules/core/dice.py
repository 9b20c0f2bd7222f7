"""The source of every die."""

from typing import Protocol


class Dice(Protocol):
    """Anything that can roll one die."""

    def roll(self, sides: int) -> int:
        """A face from 1 to `sides`."""


def roll_many(dice: Dice, number: int, sides: int) -> tuple[int, ...]:
    return tuple(dice.roll(sides) for _ in range(number))
