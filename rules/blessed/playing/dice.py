"""Dice that bump."""

from typing import Annotated

from pydantic import Field

from rules.core import Dice, Frozen, roll_many

LONGEST_CHAIN = 60
"""Where bumping stops, which is long after a Maximum Success."""


class Throw(Frozen):
    """Each time that the die, or the group, came down."""

    chain: Annotated[
        tuple[Annotated[tuple[int, ...], Field(min_length=1)], ...], Field(min_length=1)
    ]

    @property
    def total(self) -> int:
        return sum(map(sum, self.chain))


def bumped(so_far: Throw, dice: Dice, sides: int, number: int) -> Throw:
    """While a 1 shows, all `number` dice are thrown again and added."""
    chain = list(so_far.chain)
    while 1 in chain[-1] and len(chain) < LONGEST_CHAIN:
        chain.append(roll_many(dice, number, sides))
    return Throw(chain=tuple(chain))


def throw(dice: Dice, sides: int, number: int = 1, *, bumps: bool = True) -> Throw:
    """One die, or several as a group."""
    first = Throw(chain=(roll_many(dice, number, sides),))
    return bumped(first, dice, sides, number) if bumps else first


def joined(first: Throw, dice: Dice, sides: int, added: int, *, bumps: bool = True) -> Throw:
    """One die's throw, upgraded to a Spark: its total stands, and a new 1 bumps the group."""
    both = Throw(chain=(*first.chain, roll_many(dice, added, sides)))
    return bumped(both, dice, sides, 1 + added) if bumps else both
