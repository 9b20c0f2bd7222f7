"""What a game tells the commands that all games share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from bot.cards import Block
from bot.core.feature import Feature
from bot.core.sight import Sight
from rules.core import Document

if TYPE_CHECKING:
    from bot.core.table import Table

Sheet = TypeVar("Sheet", bound=Document)
Setup = TypeVar("Setup", bound=Document)


@dataclass(frozen=True)
class ReadyMade(Generic[Sheet]):
    """A character or opponent that can be played at once."""

    name: str
    blurb: str
    sheet: Sheet


@dataclass(frozen=True)
class Dial(Generic[Sheet]):
    """A number on a sheet that a GM can set."""

    name: str
    value: int
    low: int
    high: int
    set: Callable[[int], Sheet]


@dataclass(frozen=True)
class HouseRule:
    """A field of the game's setup, and its values by label."""

    field: str
    name: str
    choices: Mapping[str, object]


class Game(Feature, Generic[Sheet, Setup]):
    """A game's commands, under `/key`, with its sheet and its campaign setup.

    The game's modules fill in the hooks at the end of `__init__` as they load.
    """

    def __init__(
        self,
        key: str,
        title: str,
        *,
        sheet: type[Sheet],
        setup: type[Setup],
        ready_made: Sequence[ReadyMade[Sheet]],
        opponents: Sequence[ReadyMade[Sheet]],
        dials: Callable[[Sheet, Setup], Iterable[Dial[Sheet]]],
        glance: Callable[[Sheet], str],
        guide: Sequence[str],
        terms: Mapping[str, str],
        try_first: Sequence[str],
        credit: str,
        house_rules: Sequence[HouseRule] = (),
    ) -> None:
        """`glance` is a sheet in a few words, `guide` and `terms` are the game's first scene and
        its glossary in `/help`, and `try_first` is what the demo suggests.
        """
        super().__init__(key, f"Play {title}")
        self.game_key = key
        self.title = title
        self.sheet = sheet
        self.setup = setup
        self.ready_made = ready_made
        self.opponents = opponents
        self.dials = dials
        self.glance = glance
        self.guide = guide
        self.terms = terms
        self.try_first = try_first
        self.credit = credit
        self.house_rules = house_rules
        self.sheet_panel = self.panel("sheet")
        """Draws a character's sheet; the game must give it a drawing."""
        self.create: Callable[[Table], None]
        """Begins making a character, for the Create button; the game must set it."""
        self.more_rules: Callable[[Sight], Block] = lambda _sight: None
        """Lines and buttons that the house rules card shows after the simple settings."""
        self.settle: Callable[[Table], None] = lambda _table: None
        """Runs after every move but an undo, for what follows from any change to the sheets."""
        self.end_session: Callable[[Table], None] = lambda _table: None
        """Runs when a GM ends a game session."""
        self.vet: Callable[[Sheet], list[str]] = lambda _sheet: []
        """Warnings on an imported sheet that apply only to a player's character."""
        self.adopt: Callable[[Sheet, Setup], tuple[Sheet, list[str]]] = lambda new, _: (new, [])
        """Fits an imported sheet to the campaign. Returns it with any warnings, or refuses it."""
