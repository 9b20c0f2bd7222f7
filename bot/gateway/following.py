"""Keeping private cards current.

Only an interaction's token can edit one, so they are known in memory alone. One that has been
forgotten is mended when it is next pressed.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field

from bot.cards import Card, small
from bot.core.catalog import Catalog
from bot.core.drawing import Drawing, draw
from bot.core.panels import ScenePanel
from bot.gateway.recent import Recent
from rules.core import Refusal
from storage import Database, Ledger, Scene, Status, Store
from storage.queues import holding

_MOST_EACH = 24
_TURN_SECONDS = 60


@dataclass
class _Cards:
    """A campaign's, by message."""

    shown: dict[int, Drawing] = field(default_factory=dict)
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)


class Following:
    """The private messages that show a scene of a kind that is `followed`."""

    def __init__(self, database: Database, catalog: Catalog) -> None:
        self._database, self._catalog = database, catalog
        self._campaigns: Recent[int, _Cards] = Recent()

    def wrote(self, message_id: int, drawing: Drawing) -> None:
        """A private message now shows this."""
        self.forget(drawing.campaign_id, message_id)
        panel = drawing.panel
        if isinstance(panel, ScenePanel) and panel.kind.followed and not panel.once:
            cards = self._campaigns.get(drawing.campaign_id) or _Cards()
            cards.shown = dict([*cards.shown.items(), (message_id, drawing)][-_MOST_EACH:])
            self._campaigns.put(drawing.campaign_id, cards)

    def forget(self, campaign_id: int, message_id: int) -> None:
        if cards := self._campaigns.get(campaign_id):
            cards.shown.pop(message_id, None)

    def messages(self, campaign_id: int) -> list[int]:
        cards = self._campaigns.get(campaign_id)
        return list(cards.shown) if cards else []

    @asynccontextmanager
    async def outdated(self, campaign_id: int) -> AsyncIterator[dict[int, Drawing]]:
        """By message, what it should show instead. One delivery at a time gets to mend them."""
        cards = self._campaigns.get(campaign_id) or _Cards()
        async with holding(cards.turn, _TURN_SECONDS, "Earlier edits are still under way."):
            shown = dict(cards.shown)
            found = await self._database.read(lambda store: self._look(store, campaign_id, shown))
            yield {key: now for key, now in found.items() if cards.shown.get(key) is shown[key]}

    def _look(
        self, store: Store, campaign_id: int, shown: dict[int, Drawing]
    ) -> dict[int, Drawing]:
        if (campaign := store.campaign(campaign_id)) is None:
            return {}
        ledger = Ledger(store, campaign, stored=True)
        now = {key: self._again(ledger, was) for key, was in shown.items()}
        return {key: each for key, each in now.items() if each and each.differs_from(shown[key])}

    def _again(self, ledger: Ledger, was: Drawing) -> Drawing | None:
        """None for one that cannot have changed."""
        scene = ledger.get(Scene, was.subject)
        over = scene is not None and scene.status != Status.OPEN and scene.changed_at <= was.clock
        if over or was.panel is None or was.clock >= ledger.campaign.clock:
            return None
        try:
            where = was.panel, was.subject, was.viewer_id, was.page
            return draw(ledger, self._catalog, *where, direct=was.direct)
        except Refusal as refusal:
            return Drawing(Card(small(refusal.message)), was.campaign_id)
