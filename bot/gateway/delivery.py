"""Sending a committed move's outcome, and seeing that posted cards end up current."""

import contextlib
import logging
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import discord

from bot.cards import Card, Tone, md, mention, small
from bot.core.catalog import Catalog
from bot.core.drawing import Drawing, redraw
from bot.core.outcome import Message, Outcome
from bot.gateway import channels
from bot.gateway.render import Renderer
from bot.gateway.responder import Responder, Sent
from storage import Database, Ledger, Post, Scene, Store

log = logging.getLogger(__name__)

_MOVED = Card(small("This card has been posted again further down."))
_DELETED = md("That counted, but its card has been deleted. `/resume` posts it again.")
_FORBIDDEN = "That counted, but to {} I need {} in that channel. `/resume` posts the card again."
_NEEDS = {
    "update its card": md("the **View Channel** and **Attach Files** permissions"),
    "post there": md("the **View Channel** and **Send Messages** permissions"),
}
_FAILED = md("That counted, but Discord did not take the card. `/resume` posts it again.")
_CLOSED = "I could not send you a direct message, so it is here. Your privacy settings decide that."
_THEIRS_CLOSED = "{}, I could not send you a direct message. Use the buttons on the card."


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
    crossed: Callable[[], bool]
    """Whether another move may have been made in the campaign since this one began."""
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
            await self._post(message)
        for post, drawing in outcome.edits:
            await self._edit(_Live(post, drawing, self._by_channel(post)))
        for message in outcome.direct:
            await self._direct(message, outcome.home)
        await self._retire(outcome.retired)
        await self._nudge(outcome)
        await self._remember()
        await self._catch_up()
        if self._troubles:
            await self._post(Message(Drawing(Card(*self._troubles, tone=Tone.MIXED))))

    @property
    def _client(self) -> discord.Client:
        return self.responder.interaction.client

    @property
    def _here(self) -> int:
        return self.responder.interaction.channel_id or 0

    def _failed(self, error: discord.HTTPException, to: str = "update its card") -> None:
        log.warning("Discord refused a message: status %s, code %s", error.status, error.code)
        if error.status == 400 and error.code == 50035:
            log.error("A card broke Discord's limits: %s", error.text)
        if isinstance(error, discord.Forbidden):
            self._troubles[md(_FORBIDDEN, to, _NEEDS[to])] = None
        else:
            self._troubles[_DELETED if isinstance(error, discord.NotFound) else _FAILED] = None

    def _track(self, drawing: Drawing, sent: Sent) -> Post | None:
        post = drawing.post(sent.channel_id, sent.id)
        if post:
            self._live.append(_Live(post, drawing, sent))
        return post

    async def _update(self, drawing: Drawing) -> None:
        message = self.responder.interaction.message
        lasting = message is not None and not message.flags.ephemeral
        try:
            sent = await self.responder.update(await self.renderer.render(drawing))
        except discord.HTTPException as error:
            self._failed(error)
            if message and lasting and (post := drawing.post(self._here, message.id)):
                await self._edit(_Live(post, drawing, self._by_channel(post)))
        else:
            if lasting:
                self._track(drawing, sent)

    async def _post(self, message: Message) -> None:
        for page in await self.renderer.pages(message.drawing):
            try:
                if message.channel_id in (None, self._here):
                    sent = await self.responder.send(page, public=message.public, ping=message.ping)
                else:
                    sent = await channels.send(self._client, message.channel_id, page, message.ping)
            except discord.HTTPException as error:
                self._failed(error, "post there")
                return
            if message.public and (post := self._track(message.drawing, sent)):
                self._new.append(post)

    async def _direct(self, message: Message, home: int | None) -> None:
        drawing, reader = message.drawing, message.drawing.viewer_id or 0
        try:
            channel = await self._client.create_dm(discord.Object(reader))
            sent = await channels.send(
                self._client, channel.id, await self.renderer.render(drawing)
            )
        except discord.HTTPException as error:
            log.info("A direct message was refused: code %s", error.code)
            if reader == self.responder.interaction.user.id:
                card = drawing.card.framed(small(_CLOSED))
                await self._post(Message(replace(drawing, card=card)))
            else:
                note = Drawing(Card(small(md(_THEIRS_CLOSED, mention(reader)))))
                await self._post(Message(note, public=True, channel_id=home))
        else:
            self._new += filter(None, [self._track(drawing, sent)])

    def _by_channel(self, post: Post) -> Sent:
        return channels.posted(self._client, post.channel_id, post.id)

    async def _edit(self, live: _Live) -> None:
        self._live = [other for other in self._live if other.post.id != live.post.id]
        try:
            await live.sent.edit(await self.renderer.render(live.drawing))
        except discord.HTTPException as error:
            if isinstance(error, discord.NotFound):
                self._gone.append(live.post)
            if not live.drawing.direct:  # how somebody's direct messages stand is their own affair
                self._failed(error)
        else:
            if live.drawing.scene_id is not None:
                self._live.append(live)

    async def _retire(self, posts: list[Post]) -> None:
        """Take the controls off cards whose replacements have been posted."""
        replaced = {(post.scene_id, post.viewer_id) for post in self._new}
        for post in (post for post in posts if (post.scene_id, post.viewer_id) in replaced):
            self._gone.append(post)
            with contextlib.suppress(discord.HTTPException):
                await self._by_channel(post).edit(await self.renderer.render(Drawing(_MOVED)))

    async def _nudge(self, outcome: Outcome) -> None:
        """An edit pings nobody, so a short message does. It goes once it has been acted on."""
        for post in outcome.answered_nudges:
            self._gone.append(post)
            with contextlib.suppress(discord.HTTPException):
                await channels.delete(self._client, post.channel_id, post.id)
        for nudge in outcome.nudges:
            page, channel_id = (
                await self.renderer.render(Drawing(nudge.card)),
                nudge.post.channel_id,
            )
            try:
                if channel_id == self._here:
                    sent = await self.responder.send(page, public=True, ping=nudge.ping)
                else:
                    sent = await channels.send(self._client, channel_id, page, nudge.ping)
            except discord.HTTPException as error:
                self._failed(error, "post there")
            else:
                self._new.append(nudge.post.but(id=sent.id))

    async def _remember(self) -> None:
        if self._new or self._gone:
            await self.database.write(lambda store: store.save_posts(self._new, self._gone))

    async def _catch_up(self) -> None:
        """Replies can overtake each other. Whoever edited a card last looks again, and mends it."""
        while self._live and self.crossed() and (behind := await self.database.read(self._behind)):
            for live in behind:
                await self._edit(live)

    def _behind(self, store: Store) -> list[_Live]:
        campaign = store.campaign(self._live[0].post.campaign_id)
        if campaign is None:
            return []
        ledger, behind = Ledger(store, campaign, stored=True), []
        for live in (live for live in self._live if live.drawing.clock < campaign.clock):
            scene = ledger.get(Scene, live.post.scene_id)
            now = redraw(ledger, self.catalog, live.post)
            if now.card != live.drawing.card or (scene and scene.changed_at > live.drawing.clock):
                behind.append(_Live(live.post, now, live.sent))
        return behind
