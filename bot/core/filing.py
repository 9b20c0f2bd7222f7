"""What a game says of sheets that come from files."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from bot.core.table import Table
from rules.core import Document
from storage import Character

Sheet = TypeVar("Sheet", bound=Document)


@dataclass(frozen=True)
class Filing(Generic[Sheet]):
    """By default, a player's file waits for a GM unless it is a ready-made sheet, untouched."""

    by_hand: Callable[[Table, Character | None, Sheet | None, Sheet], Sheet | None] = (
        lambda _table, _who, before, _wanted: before
    )
    """Given a character and its sheet, the nearest to a wanted sheet that its player's own commands
    could make. Whatever that lacks is for a GM to allow, so a field that it ignores is safe.

    A new character has no record yet. Its sheet is a ready-made one, or None for a blank one.
    """
    words: Mapping[str, str] = field(default_factory=dict)
    """What to call the fields whose own names would not do. An empty word is left unsaid."""
    unlisted: Mapping[str, Callable[[Sheet, Any], object]] = field(default_factory=dict)
    """For a field that lists values by key, the value of a key that it leaves out."""
    private: Collection[str] = ()
    """The fields that are told only to the character's player and the GMs."""
    follows: Collection[str] = ()
    """The fields that an edit of others moves along."""
