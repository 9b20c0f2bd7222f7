"""Everything that one bot offers, by name."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from bot.cards.address import code
from bot.core.feature import Action, Feature
from bot.core.game import Game
from bot.core.panels import Panel, SceneKind
from bot.core.shapes import UNDESCRIBED, Shape
from bot.core.sight import Sight
from bot.core.table import Table
from rules.core import Refusal, listed
from storage import Campaign, Scene
from storage.records import Record

T = TypeVar("T", Action, Panel)

NOT_OFFERED = "This bot's host no longer offers that game. All that was played is kept."


def _by_code(items: Iterable[T]) -> dict[str, T]:
    found: dict[str, T] = {}
    for item in items:
        if found.setdefault(code(item.name), item) is not item:
            raise ValueError(f"{item.name} clashes with {found[code(item.name)].name}")
    return found


class Catalog:
    """The shared features and the games that the host offers."""

    def __init__(
        self, shared: Sequence[Feature], games: Sequence[Game[Any, Any]], days_kept: int
    ) -> None:
        self.days_kept = days_kept
        """How long a server's data stays after the bot is removed."""
        self.features = [*shared, *games]
        for feature in self.features:
            if lacking := list(feature.lacks()):
                raise ValueError(f"/{feature.key} lacks {listed(lacking, most=len(lacking))}")
        self.conductor = next((each.conductor for each in shared if each.conductor), None)
        self._shapes: dict[tuple[str | None, str], Shape] = {}
        self.games = {game.key: game for game in games}
        self.kinds = {kind.name: kind for feature in self.features for kind in feature.scenes}
        self.jobs = {kind.name: kind for feature in self.features for kind in feature.jobs}
        self.actions = _by_code(a for feature in self.features for a in feature.actions)
        self.panels: dict[str, Panel] = _by_code(
            [
                *(panel for feature in self.features for panel in feature.panels),
                *(panel for kind in self.kinds.values() for panel in kind.panels),
            ]
        )

    def game_of(self, campaign: Campaign) -> Game[Any, Any]:
        if campaign.game is None:
            raise Refusal("No campaign runs in this channel.")
        if campaign.game not in self.games:
            raise Refusal(NOT_OFFERED)
        return self.games[campaign.game]

    def whose_turn(self, mover: Table) -> Sequence[int]:
        return self.conductor.whose_turn(mover) if self.conductor else ()

    def kind(self, name: str) -> SceneKind[Any]:
        if name not in self.kinds:
            raise Refusal(NOT_OFFERED)
        return self.kinds[name]

    def shape(self, campaign: Campaign, record: Record) -> Shape:
        """Where the IDs are in a campaign or a record of it, for `bot.core.ids`."""
        return self.shape_in(campaign.game, record.kind if isinstance(record, Scene) else "")

    def shape_in(self, game_key: str | None, kind: str = "") -> Shape:
        """That of any record in a game. For the `state` of a scene, give its kind."""
        if (game_key, kind) not in self._shapes:
            game = self.games.get(game_key or "")
            sheet, setup = (Shape(game.sheet), Shape(game.setup)) if game else (UNDESCRIBED,) * 2
            others = [each for each in self.games.values() if each is not game]
            models = [k.model for f in self.features if f not in others for k in f.scenes]
            states = UNDESCRIBED if game_key and not game else Shape(*models)
            self._shapes[game_key, kind] = Shape(
                sheet=sheet,
                setup=setup,
                state=self.kinds[kind].model if kind in self.kinds else UNDESCRIBED,
                play=self.conductor.shape(sheet, setup, states) if self.conductor else UNDESCRIBED,
            )
        return self._shapes[game_key, kind]


def catalog_of(holder: Sight | Table) -> Catalog:
    """The whole of what they know only as `Offered`."""
    assert isinstance(holder.catalog, Catalog)
    return holder.catalog


def game_of(sight: Sight) -> Game[Any, Any]:
    """The campaign's game, with its functions and cards."""
    return catalog_of(sight).game_of(sight.campaign)
