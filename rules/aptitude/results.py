"""What a roll comes to: the Aptitude that it earns, what its Overflow buys, and what that does."""

from pydantic import PositiveInt

from rules.aptitude.setup import Effect, Entry
from rules.core import Frozen, Id


class Gain(Frozen):
    """The one Aptitude that a roll earns: in an Affinity, or Generic for None."""

    affinity: str | None
    paid: bool = True


class Pick(Frozen):
    """An entry of the Overflow table, taken one or more times."""

    entry: Entry
    times: PositiveInt = 1
    ally: Id | None = None
    agreed: bool = False
    """Negotiated, and not from the table."""


class Landed(Frozen):
    """Something that a roll did to a sheet."""

    effect: Effect
    character: Id
    amount: int
    blocked: int = 0
    """Of damage, what did not get through. Of a block, what is held for the next damage. Of help,
    what the same helper had passed already."""
    guard: int = 0
    """After a block, all that is held for the next damage."""
    felled: bool = False
    """It took the last of their Health."""
