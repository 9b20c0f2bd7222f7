"""Panels are cards that can be drawn again from their name and subject alone."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from bot.cards import Button, Card, Choice, Menu, Style, Target
from bot.core.sight import Sight
from rules.core import SceneState
from storage import Scene

S = TypeVar("S", bound=SceneState)
V = TypeVar("V")


def whole(_sight: Sight, state: S) -> S:
    """The projection of a scene that holds no secret."""
    return state


@dataclass(eq=False)
class Panel:
    """A card about a subject: a character's ID, a scene's, or 0.

    It is declared before it is drawn, so that actions and drawings can name each other.
    """

    name: str
    gm: bool = False
    once: bool = False
    """Whether a move made from it puts it away, leaving a line on what was done."""
    draw: Callable[[Sight, int], Card] = field(init=False, repr=False)

    @property
    def drawn(self) -> bool:
        return hasattr(self, "draw")

    def draws(self, draw: Callable[[Sight, int], Card]) -> Callable[[Sight, int], Card]:
        self.draw = draw
        return draw

    def button(self, label: str, subject: int | None = None, style: Style = Style.PLAIN) -> Button:
        """Opens the panel privately, by default on the subject of the card that was pressed."""
        return Button(label, Target(panel=self.name, subject=subject), style)

    def menu(self, prompt: str, choices: list[Choice]) -> Menu:
        """Opens the panel privately on the picked ID."""
        return Menu(prompt, Target(panel=self.name), tuple(choices))


@dataclass(eq=False)
class ScenePanel(Panel, Generic[S]):
    """A panel on a scene. Its drawing gets only what its projection lets through."""

    kind: "SceneKind[S]" = field(kw_only=True, repr=False)
    draw_state: Callable[[Sight, S], Card] = field(init=False, repr=False)

    @property
    def drawn(self) -> bool:
        return hasattr(self, "draw_state")

    def shows(
        self, project: Callable[[Sight, S], V]
    ) -> Callable[[Callable[[Sight, V], Card]], Callable[[Sight, V], Card]]:
        def register(draw: Callable[[Sight, V], Card]) -> Callable[[Sight, V], Card]:
            self.draw_state = lambda sight, state: draw(sight, project(sight, state))
            return draw

        return register


class Dresser(Protocol):
    """What the flow of play adds to the cards of a kind of scene."""

    @property
    def waits(self) -> Any: ...

    def dress(self, sight: Sight, panel: ScenePanel[Any], scene: Scene, state: Any) -> Card: ...


class SceneKind(Generic[S]):
    """One sort of scene: its state, its card, and any further panels on it."""

    def __init__(self, name: str, model: type[S]) -> None:
        self.name = name
        self.model = model
        self.panels: list[ScenePanel[S]] = []
        self.card = self._add(name, gm=False, once=False)
        self.revealed: Callable[[Any, int], None] | None = None
        self.gm_reveals = False
        """Only a GM hides one, so the players who are let in may not reveal it."""
        self.flow: Dresser | None = None
        self.fleeting = False
        """Undoing one deletes its message."""
        self.followed = False
        """Private copies of its panels are kept current too, for as long as Discord allows."""

    def panel(self, name: str, *, gm: bool = False, once: bool = False) -> ScenePanel[S]:
        return self._add(f"{self.name}.{name}", gm=gm, once=once)

    def _add(self, name: str, *, gm: bool, once: bool) -> ScenePanel[S]:
        self.panels.append(ScenePanel(name, gm, once, kind=self))
        return self.panels[-1]

    def awaited(self, sight: Sight, state: S) -> tuple[int, ...]:
        return self.card.draw_state(sight, state).waiting

    def drawn(
        self, sight: Sight, scene: Scene, state: S, panel: ScenePanel[S] | None = None
    ) -> Card:
        """One of its panels, by default the card."""
        panel = panel or self.card
        if self.flow:
            return self.flow.dress(sight, panel, scene, state)
        return panel.draw_state(sight, state)

    def on_reveal(self, hook: Callable[[Any, int], None]) -> Callable[[Any, int], None]:
        """Run `hook(table, scene_id)` when a hidden scene of this kind is revealed."""
        self.revealed = hook
        return hook
