"""What a delivery sends to one member at a time: direct messages, private cards and words."""

import contextlib
from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from bot.cards import Card, Tone, md, mention, small
from bot.core.drawing import Drawing
from bot.core.outcome import Message, Outcome
from bot.core.reply import Word
from bot.gateway.admitting import Admission
from bot.gateway.courier import Courier
from bot.gateway.failures import Failure, Why
from bot.gateway.following import Following
from bot.gateway.render import Rendered, Renderer, plain
from storage import Post

_LOOK = "{} · There is word for you. Look at `/resume`."
_CLOSED = "I could not send you a direct message, so it is here. It is just as secret."
_UNSURE = "Discord did not confirm my direct message, so it is here too. It is just as secret."
_GREETING_UNSURE = "That is set, but Discord did not confirm my direct message to you."
DEAF = (
    "I could not send you a direct message. Allow them under this server's Privacy Settings."
    " Until then, use the cards in the channel: they are just as secret."
)


def _seen(drawing: Drawing) -> tuple[int | None, int | None]:
    return drawing.viewer_id, drawing.scene_id


@dataclass
class Privately:
    """How somebody's direct messages stand is never told to anyone else."""

    courier: Courier
    renderer: Renderer
    following: Following
    admission: Admission
    record: Callable[[Post, Drawing], Awaitable[None]]
    pinged: set[int] = field(default_factory=set)
    """Those whom the delivery has notified, by any route."""
    replaced: list[Post] = field(default_factory=list)
    _in_view: dict[tuple[int | None, int | None], bool] = field(default_factory=dict)
    """By reader and scene, the private cards that were written, and whether by direct message."""
    _unsure: bool = False

    @property
    def mover(self) -> int:
        return self.courier.responder.interaction.user.id

    def edited(self, drawings: Iterable[Drawing]) -> None:
        self._in_view |= {_seen(each): True for each in drawings if each.direct}

    async def knock(self, outcome: Outcome) -> None:
        """Try the direct messages that the member has just asked for, and answer accordingly."""
        own = [each for each in outcome.direct if each.viewer_id == self.mover]
        outcome.direct = [each for each in outcome.direct if each not in own]
        if own:
            arrived = all([await self.direct(each, asked=each is own[0]) for each in own])
        else:
            sent = await self._send_to(self.mover, plain(outcome.knock or ""), asked=True)
            arrived = sent is not None
            if sent:
                self.courier.channels.greetings.put(*sent)
        if not arrived:
            self.courier.channels.deafness_is_news(self.mover)
            note, word = (_UNSURE, _GREETING_UNSURE) if self._unsure else (_CLOSED, DEAF)
            here = [each.shown_as(each.card.framed(small(note))) for each in own]
            instead = [Drawing(Card(word, tone=Tone.MIXED))] if outcome.knock else here
            outcome.messages = [*map(Message, instead), *(m for m in outcome.messages if m.public)]

    async def _send_to(self, reader: int, page: Rendered, *, asked: bool) -> tuple[int, int] | None:
        """The channel and the message, if it arrived."""
        channels = self.courier.channels
        try:
            channel_id = await channels.direct(reader, asked=asked)
            message_id = await channels.post(channel_id, page, self.courier.now)
        except Failure as failure:
            self._unsure = failure.why is Why.UNSURE
            if failure.why is Why.NO_DIRECT_MESSAGES:
                channels.heard(reader, arrived=False)
            return None
        channels.heard(reader, arrived=True)
        return channel_id, message_id

    async def direct(self, drawing: Drawing, *, asked: bool = False) -> bool:
        courier, reader = self.courier, drawing.viewer_id or 0
        if not await self.admission.admits_reader(drawing):
            return False
        page, *_ = await self.renderer.pages(drawing)
        # A card notifies with no words, but a plain message can be edited into a card.
        words = plain(md("⏳ {}: {}", drawing.place, drawing.card.wish))
        first = words if drawing.card.waiting else page
        if (sent := await self._send_to(reader, first, asked=asked)) is None:
            return False
        channel_id, message_id = sent
        self._in_view[_seen(drawing)] = True
        if first is not page:
            self.pinged.add(reader)
            try:
                await courier.edit(channel_id, message_id, page)
            except Failure:
                message_id = await courier.channels.post(channel_id, page, courier.now)
        if post := drawing.post(channel_id, message_id):
            await self.record(post, drawing)
            if greeting := courier.channels.greetings.get(channel_id):
                courier.channels.greetings.drop(channel_id)
                self.replaced.append(post.but(id=greeting))
        return True

    async def _may_stand_in(self, channel_id: int | None, drawing: Drawing) -> bool:
        """Discord itself keeps a message from those who cannot look into its channel."""
        return drawing.channel_id in (0, channel_id) or await self.admission.admits_reader(drawing)

    async def hand(self, drawing: Drawing) -> None:
        fresh = _seen(drawing) not in self._in_view
        if fresh and await self._may_stand_in(self.courier.here, drawing):
            page, *_ = await self.renderer.pages(drawing)
            with contextlib.suppress(Failure):
                message_id = await self.courier.whisper_to(drawing.viewer_id or 0, page)
                self.following.wrote(message_id, drawing)
                self._in_view[_seen(drawing)] = False

    async def follow(self, campaign_id: int) -> None:
        """Private cards, for as long as a token can edit them."""
        for message_id in self.following.messages(campaign_id):
            if not self.courier.reaches(message_id):
                self.following.forget(campaign_id, message_id)
        if not self.following.messages(campaign_id):
            return
        async with self.following.outdated(campaign_id) as outdated:
            for message_id, drawing in outdated.items():
                if not await self._may_stand_in(self.courier.channel_of(message_id), drawing):
                    self.following.forget(campaign_id, message_id)
                    continue
                self.following.wrote(message_id, drawing)
                try:
                    await self.courier.edit_private(
                        message_id, (await self.renderer.pages(drawing))[0]
                    )
                except Failure:
                    self.following.forget(campaign_id, message_id)
                else:
                    self._in_view.setdefault(_seen(drawing), False)

    async def tell(self, word: Word) -> None:
        """Where they are playing if they are at the table; else, if urgent, by a notification."""
        courier, channels, user = self.courier, self.courier.channels, word.user_id
        by_direct_message = self._in_view.get((user, word.about))
        if by_direct_message or (by_direct_message is not None and word.at_table):
            return
        admitted = partial(self.admission.admits, word.campaign_id, user, word.channel_id or 0)
        with contextlib.suppress(Failure):
            if word.at_table and (word.channel_id in (0, courier.here) or await admitted()):
                (page,) = await self.renderer.pages(Drawing(Card(word.text)))
                await courier.whisper_to(user, page)
                return
        if word.urgent and await admitted():
            try:
                words = plain(md("{}: {}", word.place, word.text))
                await channels.post(await channels.direct(user, asked=False), words, courier.now)
            except Failure:
                with contextlib.suppress(Failure):
                    if await self.admission.pingable(word.campaign_id, courier.here, [user]):
                        await courier.post(courier.here, plain(md(_LOOK, mention(user)), [user]))
