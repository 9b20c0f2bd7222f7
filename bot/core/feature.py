"""Declaring commands, actions, panels and scenes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from bot.cards import Button, Card, Choice, Menu, Style, Target
from bot.cards.address import token
from bot.cards.blocks import Arg
from bot.core.errands import Errand
from bot.core.jobs import JobKind, Step
from bot.core.panels import Panel, SceneKind
from bot.core.press import Press, Value
from bot.core.shapes import Shape
from bot.core.table import Table
from rules.core import SceneState

S = TypeVar("S", bound=SceneState)
Handler = TypeVar("Handler", bound=Callable[..., Errand[None] | None])
OnPress = Callable[[Table, Press], Errand[None] | None]
Answerer = TypeVar("Answerer", bound=Callable[..., Card])


@dataclass(frozen=True, kw_only=True)
class Move:
    """What the pipeline knows of a command or an action before running it."""

    name: str
    game: str | None
    """The game that the campaign must play, if any."""
    gm: bool = False
    """Only a GM may."""
    anywhere: bool = False
    """Needs no campaign."""
    reads: bool = False
    """Changes nothing, so it need not wait for the database's one writer."""
    in_servers: bool = False
    """Needs a server, if no campaign. It is told afresh what the bot lacks in the channel."""


@dataclass(frozen=True, kw_only=True)
class Command(Move):
    """A slash command: `handler(table, **options)`. One that opens a form is declared `reads`."""

    description: str
    handler: Callable[..., Errand[None] | None]
    public: bool = False
    """Usually answers in public, which decides how a slow answer is announced."""
    portable: bool = False
    """A member can install it for themselves, and use it in any server or group chat."""


@dataclass(frozen=True)
class Question:
    """A slash command that needs no state: `answer(**options)` runs off the event loop."""

    name: str
    description: str
    answer: Callable[..., Card]


@dataclass(frozen=True, kw_only=True)
class Action(Move):
    """What a button, menu or form does: `handler(table, press)`."""

    handler: OnPress
    form: bool = False
    """Calls `press.ask` before it changes anything."""
    any_time: bool = False
    """Holds however old the card is, and on a finished scene."""

    def button(self, label: str, *args: Arg, style: Style = Style.PLAIN) -> Button:
        return Button(label, Target(self.name, args), style)

    def menu(
        self, prompt: str, choices: Iterable[Choice], *args: Arg, least: int = 1, most: int = 1
    ) -> Menu:
        if self.form and most > 1:
            raise ValueError(f"{self.name} opens a form, whose custom_id has room for one pick")
        return Menu(prompt, Target(self.name, args), tuple(choices), least, most)

    def begin(self, table: Table, *args: Arg) -> None:
        """Act as if its button had been pressed: the way for a command to open its form."""
        self.handler(table, Press(self.name, args=tuple(Value(token(arg)) for arg in args)))


class Conductor(Protocol):
    """What the referee asks of the flow of play, which stands above it."""

    def settle(self, table: Table) -> None:
        """Do all that follows from a move, the game's own `settle` too."""

    def whose_turn(self, table: Table) -> Sequence[int]:
        """The fighters whose turn it is in the move's channel."""

    def shape(self, sheet: Shape, setup: Shape, state: Shape) -> Shape:
        """That of what it keeps as `play` on scenes and campaigns, given those of the game."""


class Feature:
    """Commands and all behind them. With a description, its commands are grouped under its key.

    The names of actions, panels and scenes are stored in posted buttons and in the database. Once
    released, they stay.
    """

    game_key: str | None = None

    def __init__(self, key: str, description: str = "") -> None:
        self.key = key
        self.description = description
        self.commands: list[Command | Question] = []
        self.actions: list[Action] = []
        self.panels: list[Panel] = []
        self.scenes: list[SceneKind[Any]] = []
        self.jobs: list[JobKind] = []
        self.conductor: Conductor | None = None
        """The flow of play, on the one feature that brings it."""

    def _path(self, name: str) -> str:
        return f"{self.key} {name}" if self.description else name

    def command(self, name: str, description: str, **flags: bool) -> Callable[[Handler], Handler]:
        """Declare a command; `flags` are `Command`'s. A space in `name` makes a subgroup."""

        def register(handler: Handler) -> Handler:
            self.commands.append(
                Command(
                    name=self._path(name),
                    game=self.game_key,
                    description=description,
                    handler=handler,
                    **flags,
                )
            )
            return handler

        return register

    def question(self, name: str, description: str) -> Callable[[Answerer], Answerer]:
        def register(answer: Answerer) -> Answerer:
            self.commands.append(Question(self._path(name), description, answer))
            return answer

        return register

    def action(self, name: str, **flags: bool) -> Callable[[OnPress], Action]:
        """Declare an action; `flags` are `Action`'s."""

        def register(handler: OnPress) -> Action:
            self.actions.append(
                Action(name=f"{self.key}.{name}", game=self.game_key, handler=handler, **flags)
            )
            return self.actions[-1]

        return register

    def job(self, name: str, doing: str, **more: Any) -> Callable[[Step], JobKind]:
        """Declare long work by its step; `more` is `JobKind`'s."""

        def register(step: Step) -> JobKind:
            self.jobs.append(JobKind(name=f"{self.key}.{name}", doing=doing, step=step, **more))
            return self.jobs[-1]

        return register

    def panel(self, name: str, *, gm: bool = False, once: bool = False) -> Panel:
        self.panels.append(Panel(f"{self.key}.{name}", gm, once))
        return self.panels[-1]

    def scene(self, name: str, model: type[S]) -> SceneKind[S]:
        kind = SceneKind(f"{self.key}.{name}", model)
        self.scenes.append(kind)
        return kind

    def lacks(self) -> Iterator[str]:
        """The parts without which it cannot be offered."""
        panels = (*self.panels, *(panel for kind in self.scenes for panel in kind.panels))
        yield from (f"a drawing for {panel.name}" for panel in panels if not panel.drawn)
