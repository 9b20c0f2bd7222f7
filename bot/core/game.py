"""A game: the frame that its rooms are built on, and the list of all that it is made of."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Generic, TypeVar

from bot.cards import Block
from bot.core.facts import ReadyMade
from bot.core.feature import Command, Feature
from bot.core.filing import Filing
from bot.core.sight import Sight
from bot.core.table import Table
from rules.core import Document

Sheet = TypeVar("Sheet", bound=Document)
Setup = TypeVar("Setup", bound=Document)


@dataclass(frozen=True)
class Dial(Generic[Sheet]):
    """A number on a sheet that a GM can set."""

    name: str
    value: int
    low: int
    high: int
    set: Callable[[int], Sheet]
    private: bool = False
    """What it stands at is told only to the character's player and the GMs."""


@dataclass(frozen=True)
class HouseRule:
    """A field of the game's setup, and its values by label."""

    field: str
    name: str
    choices: Mapping[str, object]


class Frame(Feature, Generic[Sheet, Setup]):
    """What a game's modules declare their commands, actions, panels and scenes on."""

    def __init__(
        self, key: str, *, sheet: type[Sheet], setup: type[Setup], flow: object = None
    ) -> None:
        super().__init__(key, f"Play {key}")
        self.game_key = key
        self.sheet = sheet
        self.setup = setup
        self.sheet_panel = self.panel("sheet")
        """Draws a character's sheet; the game must give it a drawing."""
        self.flow = flow
        """Its `bot.play.Flow`."""


def load_rooms(package: str | None, *others: str, **rooms: Sequence[str]) -> list[str]:
    """Import a game's modules, beside `game.py` and in each room, and return their names."""
    inside = (f"{room}.{name}" for room, names in rooms.items() for name in names)
    return [import_module(f"{package}.{name}").__name__ for name in (*others, *inside)]


class Game(Frame[Sheet, Setup]):
    """A game's commands, under `/key`, and what it tells the commands that all games share."""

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
        frame: Frame[Sheet, Setup] | None = None,
        rooms: Sequence[str] | None = None,
        create: Callable[[Table], None] | None = None,
        more_rules: Callable[[Sight], Block] = lambda _sight: None,
        settle: Callable[[Table], None] = lambda _table: None,
        end_session: Callable[[Table], None] = lambda _table: None,
        vet: Callable[[Sheet], list[str]] = lambda _sheet: [],
        adopt: Callable[[Sheet, Setup], tuple[Sheet, list[str]]] = lambda new, _setup: (new, []),
        filing: Filing[Sheet] | None = None,
    ) -> None:
        """`glance` is a sheet in a few words, `guide` and `terms` are the game's first scene and
        its glossary in `/help`, and `try_first` is what the demo suggests.

        It takes over all that the modules in `rooms` have declared on `frame`. A game that is
        small enough for one file needs neither, and declares on itself.
        """
        super().__init__(key, sheet=sheet, setup=setup)
        if frame is not None:
            self.commands, self.actions, self.scenes = frame.commands, frame.actions, frame.scenes
            self.panels, self.sheet_panel = frame.panels, frame.sheet_panel
            self.flow = frame.flow
        self.description = f"Play {title}"
        self.title = title
        self.ready_made = ready_made
        self.opponents = opponents
        self.dials = dials
        self.glance = glance
        self.guide = guide
        self.terms = terms
        self.try_first = try_first
        self.credit = credit
        self.house_rules = house_rules
        self._rooms = rooms
        if create is not None:
            self.create = create
            """Begins making a character, for the Create button. It is required."""
        self.more_rules = more_rules
        """Lines and buttons that the house rules card shows after the simple settings."""
        self.settle = settle
        """Runs after every move but an undo, for what follows from any change to the sheets."""
        self.end_session = end_session
        """Runs when a GM ends a game session."""
        self.vet = vet
        """What is out of the ordinary on a player's imported sheet, whatever it was before."""
        self.adopt = adopt
        """Fits an imported sheet to the campaign. Returns it with any warnings, or refuses it."""
        self.filing = filing or Filing()

    def lacks(self) -> Iterator[str]:
        yield from super().lacks()
        if not hasattr(self, "create"):
            yield "`create`"
        handlers = (
            *(each.handler if isinstance(each, Command) else each.answer for each in self.commands),
            *(each.handler for each in self.actions),
        )
        # An action of `bot.shared` is declared by the module that uses it.
        own = {each.__module__ for each in handlers if not each.__module__.startswith("bot.shared")}
        if self._rooms is not None:
            yield from (f"{name} among its rooms" for name in sorted(own - set(self._rooms)))
