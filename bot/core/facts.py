"""The little that `Sight` and `Table` need to know of what the bot offers.

Games, scenes and the catalog are made of functions of those two, and so stand above them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from bot.cards import Card
from bot.core.shapes import Shape
from rules.core import Document, SceneState
from storage import Campaign, Scene
from storage.records import Record

Sheet = TypeVar("Sheet", bound=Document)
Setup_co = TypeVar("Setup_co", bound=Document, covariant=True)


@dataclass(frozen=True)
class ReadyMade(Generic[Sheet]):
    """A character or opponent that can be played at once."""

    name: str
    blurb: str
    sheet: Sheet


class HasSetup(Protocol[Setup_co]):
    """A `Frame`, or its `Game`."""

    key: str

    @property
    def setup(self) -> type[Setup_co]: ...


class GameFacts(Protocol):
    """A `Game`. `catalog.game_of` gives all of it."""

    key: str
    title: str
    sheet: type[Any]
    setup: type[Any]
    ready_made: Sequence[ReadyMade[Any]]
    opponents: Sequence[ReadyMade[Any]]
    flow: object


class KindFacts(Protocol):
    """A `SceneKind`."""

    name: str

    @property
    def model(self) -> type[SceneState]: ...

    def drawn(self, sight: Any, scene: Scene, state: Any) -> Card: ...


class Offered(Protocol):
    """The `Catalog`. `catalog.catalog_of` gives all of it."""

    days_kept: int

    @property
    def games(self) -> Mapping[str, GameFacts]: ...

    @property
    def kinds(self) -> Mapping[str, KindFacts]: ...

    def game_of(self, campaign: Campaign) -> GameFacts: ...

    def shape(self, campaign: Campaign, record: Record) -> Shape: ...

    def whose_turn(self, mover: Any) -> Sequence[int]: ...
