"""How a fight came out, in the terms that all games share."""

from typing import NamedTuple

MOST_ROUNDS = 400
"""After which a fight that is played by the policies is given up."""


class Ending(NamedTuple):
    """`decided` is False for a fight that was given up."""

    decided: bool
    rounds: int
    down: frozenset[int]
    """The fighters who were out of it by then."""
