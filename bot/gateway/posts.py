"""The record of which messages show which scenes, and finding those that have fallen behind."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from bot.core.catalog import Catalog
from bot.core.drawing import Drawing, redraw
from bot.core.nudges import NUDGE
from storage import Database, Ledger, Post, Scene, StorageError, Store

T = TypeVar("T")
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Standing:
    """A message that a delivery has written, and the card that it shows or pings for."""

    post: Post
    drawing: Drawing
    pinged: tuple[int, ...] = ()


@dataclass
class Overtaken:
    """What other moves have made of a delivery's messages."""

    outdated: list[Standing]
    """Each with the card that it should show."""
    replaced: list[Post]
    """Those whose scene has a newer message."""
    answered: list[Post]


class Posts:
    """A record that cannot be written costs no message: a card is recorded when it is pressed."""

    def __init__(self, database: Database, catalog: Catalog) -> None:
        self._database, self._catalog = database, catalog

    async def _write(self, post: Post, work: Callable[[Store], T]) -> T | None:
        try:
            async with self._database.turn(post.guild_id or post.campaign_id):
                return await self._database.write(work)
        except StorageError as error:
            log.warning("A message may not be on record. %s", error)
            return None

    async def keep_card(self, post: Post) -> list[Post]:
        """Returns all the scene's cards for that reader, oldest first. Only the last is kept."""
        return await self._write(post, lambda store: store.keep_newest(post)) or [post]

    async def keep_ping(self, post: Post) -> None:
        await self._write(post, lambda store: store.save_posts([post], []))

    async def forget(self, posts: Sequence[Post]) -> None:
        if posts:
            await self._write(posts[0], lambda store: store.save_posts([], posts))

    async def drawn(self, posts: Sequence[Post]) -> list[Standing]:
        """The newest card of each of these posts' scenes, and what it should show.

        A scene that has none keeps the post that was given.
        """

        def draw(store: Store, post: Post) -> Standing | None:
            campaign = store.campaign(post.campaign_id)
            if campaign is None or campaign.ended:
                return None
            known = store.posts(campaign.id, [post.scene_id])
            *_, card = post, *(p for p in known if p.panel != NUDGE and p.viewer_id is None)
            return Standing(card, redraw(Ledger(store, campaign, stored=True), self._catalog, card))

        return await self._database.read(lambda s: list(filter(None, (draw(s, p) for p in posts))))

    async def overtaken(self, standing: Sequence[Standing]) -> Overtaken:
        return await self._database.read(lambda store: self._look(store, standing))

    def _look(self, store: Store, standing: Sequence[Standing]) -> Overtaken:
        found, campaign = Overtaken([], [], []), store.campaign(standing[0].post.campaign_id)
        if campaign is None:
            return found
        ledger = Ledger(store, campaign, stored=True)
        for each in standing:
            post, drawn = each.post, each.drawing
            posts = store.posts(campaign.id, [post.scene_id]) if post.panel != NUDGE else []
            cards = [p for p in posts if p.panel != NUDGE and p.viewer_id == post.viewer_id]
            if (kept := ledger.get(Post, post.id)) and kept.scene_id != post.scene_id:
                found.outdated.append(Standing(kept, redraw(ledger, self._catalog, kept)))
            elif cards and cards[-1].id > post.id:
                found.replaced.append(post)
            elif drawn.clock < campaign.clock:
                now = redraw(ledger, self._catalog, drawn.post(post.channel_id, post.id) or post)
                scene = ledger.get(Scene, post.scene_id)
                if post.panel == NUDGE:
                    found.answered += [] if set(each.pinged) & set(now.card.waiting) else [post]
                elif now.card != drawn.card or (scene and scene.changed_at > drawn.clock):
                    found.outdated.append(Standing(post, now))
        return found
