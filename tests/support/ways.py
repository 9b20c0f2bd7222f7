"""What the tests of the laws of play need to know of a game. Each game's is in its `ways.py`."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Way:
    """A command by which a character can do something.

    Options are as its handler takes them. In a text, `{me}`, `{ally}` and `{foe}` stand for names.
    A `hidden` option is added by the tests, where the command has one.
    """

    command: str
    options: dict = field(default_factory=dict)
    action: bool = False
    """It takes one of a fighter's actions, though it opens no scene that `Ways.actors` counts."""
    gm: bool = False


@dataclass(frozen=True)
class Claim:
    """An act with a player's claim, the same act without it, and how the GM's control begins."""

    claiming: Way
    plain: Way
    strike: str


@dataclass(frozen=True)
class Ways:
    ways: Sequence[Way]
    actors: Callable
    """From a scene's state, the character of each action or reaction of a fight that it holds."""
    actions_a_round: Callable
    """From a sheet, the most of those that the book allows."""
    wealth: Callable
    """From a sheet and the setup, all that it is good to have more of, by name."""
    claims: Sequence[Claim] = ()
    blind: Collection[str] = ()
    """Fields of a scene's state that only say who sees it, or who pressed."""
    prepare: Callable = lambda world: None
    """Gives the party what the ways need, before the fight."""
