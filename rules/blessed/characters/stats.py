"""The Stats and their dice."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from rules.core.documents import IS_DIE

SIZES = (2, 4, 6, 8, 10)
Die = Annotated[int, Field(ge=SIZES[0], le=SIZES[-1], multiple_of=2), IS_DIE]


class Stat(StrEnum):
    """The seven that everyone has, then the thirteen of which a campaign may add one."""

    HEAD = "Head"
    HAND = "Hand"
    HEART = "Heart"
    HOME = "Home"
    HURT = "Hurt"
    HURRY = "Hurry"
    HISTORY = "History"
    HEX = "Hex"
    HAM = "Ham"
    HUNCH = "Hunch"
    HARDWARE = "Hardware"
    HOLOGRAM = "Hologram"
    HIRELING = "Hireling"
    HOLLY_JOLLY = "Holly Jolly"
    HEADLINE = "Headline"
    HOST = "Host"
    HARDSHIP = "Hardship"
    HAUNTED = "Haunted"
    HARDY = "Hardy"
    HAZE = "Haze"


CORE, OPTIONAL = tuple(Stat)[:7], tuple(Stat)[7:]
UNTRAINED = (Stat.HARDSHIP, Stat.HAUNTED, Stat.HARDY, Stat.HAZE)
"""No character starts better at these, and the Shop does not raise them."""


def starting_die(stat: Stat) -> int:
    return {Stat.HAUNTED: 10, Stat.HARDY: 2, Stat.HAZE: 2}.get(stat, 4)


def resized(die: int, steps: int) -> int:
    """So many sizes larger or smaller, as far as there are dice."""
    return min(SIZES[-1], max(SIZES[0], die + 2 * steps))
