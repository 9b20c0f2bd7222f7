"""A command's options, declared in its signature as `Annotated[type, Option]`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from bot.core.sight import Sight


@dataclass(frozen=True)
class Suggestion:
    """What autocomplete fills in, and the label that it shows if that says more."""

    value: str
    label: str = ""


Suggest: TypeAlias = Callable[[Sight, Mapping[str, Any]], Iterable[str | Suggestion]]
"""Lists every possibility, given the options filled in so far. The kit ranks and cuts the list."""


@dataclass(frozen=True)
class Option:
    """What all options have."""

    description: str
    veiled: bool = field(default=False, kw_only=True)
    """An NPC's card never tells of it, whatever words or figures happen to be on the card."""
    secret: bool = field(default=False, kw_only=True)
    """Whenever a GM sets it, that is not for the players to see."""


@dataclass(frozen=True)
class Text(Option):
    """A `str`. If it takes `many` names with commas between, the last one is completed."""

    most: int = 100
    suggest: Suggest | None = None
    many: bool = False


@dataclass(frozen=True)
class Number(Option):
    """An `int` within bounds."""

    low: int
    high: int


@dataclass(frozen=True)
class Flag(Option):
    """A `bool`."""


@dataclass(frozen=True)
class Pick(Option):
    """One of a few fixed values, by label. The handler gets the value itself, an enum included."""

    choices: Mapping[str, str | int]


@dataclass(frozen=True)
class Who(Option):
    """A `Person`."""


@dataclass(frozen=True)
class Channel(Option):
    """A channel's ID, as an `int`."""


@dataclass(frozen=True)
class Role(Option):
    """A role's ID, as an `int`."""


@dataclass(frozen=True)
class Upload(Option):
    """A file. The handler gets `read(data, catalog)`, which runs before the transaction."""

    most_bytes: int
    read: Callable[[bytes, Any], Any]


@dataclass(frozen=True)
class Person:
    """A member named in an option."""

    id: int
    name: str
    bot: bool = False
