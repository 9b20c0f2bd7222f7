"""Sending a committed move's outcome, and seeing that posted cards end up current."""

import logging
from dataclasses import dataclass, field

import discord
from discord import ui

from bot.cards import Card, Tone, md, small
from bot.core.catalog import Catalog
from bot.core.drawing import Drawing
from bot.core.outcome import Outcome, redraw
from bot.gateway.render import Renderer
from bot.gateway.responder import Responder, Sent
from storage import Database, Ledger, Post, Scene, Store

log = logging.getLogger(__name__)

_MOST_PINGS = 10
_MOVED = Card(small("This card has been posted again further down."))
_DELETED = md("That counted, but its card has been deleted. `/resume` posts it again.")
_FORBIDDEN = md(
    "That counted, but I could not update its card: I need the **View Channel** permission"
    " there. `/resume` posts the card again."
)
_FAILED = md("That counted, but Discord did not take the card. `/resume` posts it again.")


@dataclass
class _Live:
    """A message that this delivery has put a scene into."""

    post: Post
    drawing: Drawing
    sent: Sent


@dataclass
class Delivery:
    """The sending of one outcome. The move is already saved, so no failure here can lose it."""

    responder: Responder
    renderer: Renderer
    database: Database
    catalog: Catalog
    _live: list[_Live] = field(default_factory=list)
    _new: list[Post] = field(default_factory=list)
    _gone: list[Post] = field(default_factory=list)
    _troubles: dict[str, None] = field(default_factory=dict)

    async def send(self, outcome: Outcome) -> None:
        if outcome.form is not None and not self.responder.answered:
            await self.responder.interaction.response.send_modal(self.renderer.modal(*outcome.form))
        elif outcome.form is not None:
            self._troubles["That took too long to open a form. Try it once more."] = None
        if outcome.update is not None:
            await self._update(outcome.update)
        for message in outcome.messages:
            await self._post(message.drawing, public=message.public)
        for post, drawing in outcome.edits:
            await self._edit(_Live(post, drawing, self._by_channel(post)))
        await self._retire(outcome.retired)
        await self._remember()
        await self._catch_up()
        if self._troubles:
            await self._post(Drawing(Card(*self._troubles, tone=Tone.MIXED)), public=False)

    def _failed(self, error: discord.HTTPException) -> None:
        log.warning("Discord refused a message: status %s, code %s", error.status, error.code)
        if error.status == 400 and error.code == 50035:
            log.error("A card broke Discord's limits: %s", error.text)
        deleted = isinstance(error, discord.NotFound)
        forbidden = isinstance(error, discord.Forbidden)
        self._troubles[_DELETED if deleted else _FORBIDDEN if forbidden else _FAILED] = None

    def _track(self, drawing: Drawing, sent: Sent) -> Post | None:
        if drawing.scene_id is None or drawing.panel is None:
            return None
        interaction = self.responder.interaction
        post = Post(
            campaign_id=drawing.campaign_id,
            id=sent.id,
            guild_id=interaction.guild_id or 0,
            scene_id=drawing.scene_id,
            channel_id=interaction.channel_id or 0,
            panel=drawing.panel.name,
            viewer_id=drawing.viewer_id,
        )
        self._live.append(_Live(post, drawing, sent))
        return post

    async def _update(self, drawing: Drawing) -> None:
        try:
            sent = await self.responder.update(self.renderer.view(drawing))
        except discord.HTTPException as error:
            self._failed(error)
            message = self.responder.interaction.message
            if message is None or message.flags.ephemeral:
                return
            sent = self._editor(message.channel.id, message.id)
            if post := self._track(drawing, sent):
                await self._edit(_Live(post, drawing, sent))
        else:
            if drawing.viewer_id is None:
                self._track(drawing, sent)

    async def _post(self, drawing: Drawing, *, public: bool) -> None:
        actor_id = self.responder.interaction.user.id
        ping = [user for user in drawing.card.waiting if public and user != actor_id][:_MOST_PINGS]
        for view in self.renderer.views(drawing):
            try:
                sent = await self.responder.send(view, public=public, ping=ping)
            except discord.HTTPException as error:
                self._failed(error)
                return
            if public and (post := self._track(drawing, sent)):
                self._new.append(post)

    def _editor(self, channel_id: int, message_id: int) -> Sent:
        channel = self.responder.interaction.client.get_partial_messageable(channel_id)

        async def edit(view: ui.LayoutView) -> None:
            await channel.get_partial_message(message_id).edit(view=view)

        return Sent(message_id, edit)

    def _by_channel(self, post: Post) -> Sent:
        return self._editor(post.channel_id, post.id)

    async def _edit(self, live: _Live) -> None:
        self._live = [other for other in self._live if other.post.id != live.post.id]
        try:
            await live.sent.edit(self.renderer.view(live.drawing))
        except discord.HTTPException as error:
            self._failed(error)
            if isinstance(error, discord.NotFound):
                self._gone.append(live.post)
        else:
            if live.drawing.scene_id is not None:
                self._live.append(live)

    async def _retire(self, posts: list[Post]) -> None:
        """Take the controls off cards whose replacements have been posted."""
        replaced = {post.scene_id for post in self._new}
        for post in (post for post in posts if post.scene_id in replaced):
            self._gone.append(post)
            try:
                await self._by_channel(post).edit(self.renderer.view(Drawing(_MOVED)))
            except discord.HTTPException as error:
                log.debug("An old card stays as it was: code %s", error.code)

    async def _remember(self) -> None:
        def save(store: Store) -> None:
            for post in self._gone:
                store.remove(post)
            for post in self._new:
                store.add(post)

        if self._new or self._gone:
            await self.database.write(save)

    async def _catch_up(self) -> None:
        """Replies can overtake each other. Whoever edited a card last looks again, and mends it."""
        while self._live and (behind := await self.database.read(self._behind)):
            for live in behind:
                await self._edit(live)

    def _behind(self, store: Store) -> list[_Live]:
        campaign = store.campaign(self._live[0].post.campaign_id)
        if campaign is None:
            return []
        ledger, behind = Ledger(store, campaign, stored=True), []
        for live in (live for live in self._live if live.drawing.clock < campaign.clock):
            scene, now = (
                ledger.get(Scene, live.post.scene_id),
                redraw(ledger, self.catalog, live.post),
            )
            if now.card != live.drawing.card or (scene and scene.changed_at > live.drawing.clock):
                behind.append(_Live(live.post, now, live.sent))
        return behind
