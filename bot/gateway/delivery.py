"""Sending a move's outcome, and seeing that posted cards end up current."""

import asyncio
import contextlib
import logging
from collections.abc import Callable, Coroutine
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from bot.cards import Card, join, md, mention, small
from bot.cards.pictures import Picture
from bot.core.drawing import Drawing
from bot.core.nudges import NUDGE, Nudge
from bot.core.outcome import Edit, Message, Outcome
from bot.gateway.admitting import Admission
from bot.gateway.courier import Courier
from bot.gateway.failures import Failure, Why
from bot.gateway.following import Following
from bot.gateway.posts import Posts, Standing
from bot.gateway.privately import DEAF, Privately
from bot.gateway.render import Rendered, Renderer, as_it_is, plain
from bot.gateway.troubles import Troubles
from storage import Post, StorageError

log = logging.getLogger(__name__)

_EDITS_BEFORE_PINGS = 1.0  # seconds; editing an old message may wait on a rate limit
_DELETED = "The card has been deleted, so I posted it again."
_FORM_FAILED = "Discord did not open the form, so nothing was changed."
_FORM_UNSURE = "Discord did not confirm the form. If it has not opened, try once more."
_UNPINGED = (
    "That waits for {}, whom I did not ping: as far as I can tell, they are not in the private"
    " thread. Add them, or have a GM act for them. If they are in it, mention me there once."
)
_DISCREET = "✓ Answered in private, since anyone can open the options above a public reply."


@dataclass
class Delivery:
    """The sending of one outcome. The move is already saved, and each message fails alone."""

    courier: Courier
    renderer: Renderer
    posts: Posts
    following: Following
    troubles: Troubles
    admission: Admission
    crossed: Callable[[], bool]
    """Whether another move may have been made in the campaign since this one began."""
    _standing: dict[int, Standing] = field(default_factory=dict)
    _newest: dict[tuple[int | None, int | None], Post | None] = field(default_factory=dict)
    """The cards that it has posted or found deleted, by scene and reader."""
    _replaced: list[Post] = field(default_factory=list)
    _editing: list[asyncio.Task[None]] = field(default_factory=list)
    _private: Privately = field(init=False)

    def __post_init__(self) -> None:
        self._private = Privately(
            self.courier, self.renderer, self.following, self.admission, self._record
        )

    async def send(self, outcome: Outcome, *, menu: bool = False) -> None:
        try:
            await self._send(outcome, menu=menu)
        finally:
            for edit in self._editing:  # if it was cut short
                edit.cancel()

    async def _send(self, outcome: Outcome, *, menu: bool) -> None:
        """The answer comes first, then all that others wait for, and the tidying last."""
        responder = self.courier.responder
        self.courier.discreet, self.courier.counted = outcome.discreet, outcome.counted
        await self._alone(self._answer(outcome, menu=menu))
        if outcome.knock is not None:
            await self._alone(responder.in_time(self._private.knock(outcome)))
        for message in _in_order(outcome):
            await self._alone(self._message(message))
        if responder.expired and not outcome.counted:
            return
        edits = await self._begin_edits(outcome)
        for drawing in outcome.direct:
            await self._alone(self._private.direct(drawing))
        for drawing in outcome.handed:
            await self._alone(self._private.hand(drawing))
        await self._alone(self._private.follow(outcome.campaign_id))
        if edits and outcome.nudges:
            await asyncio.wait(edits, timeout=_EDITS_BEFORE_PINGS)
        for nudge in outcome.nudges:
            await self._alone(self._nudge(nudge))
        self._private.edited(each.drawing for each in outcome.edits)
        for word in outcome.told:
            await self._alone(self._private.tell(word))
        await self._alone(self._clear(outcome.answered_nudges))
        for edit in edits:
            await edit
        await self._alone(self._make_up())
        await self._alone(self._catch_up())
        if not outcome.form and self.courier.channels.deafness_is_news(self._private.mover):
            self.troubles.say(DEAF)
        card = self.troubles.card() or (Card(small("✓ Done.")) if responder.owed else None)
        if card:
            await self._alone(self._message(Message(Drawing(card))))
        for old in {old.id: old for old in (*self._replaced, *self._private.replaced)}.values():
            await self._alone(self._retire(old))

    async def _begin_edits(self, outcome: Outcome) -> list[asyncio.Task[None]]:
        """The channel's do not wait to hear who may still have direct messages."""
        direct = [each for each in outcome.edits if each.drawing.direct]
        public = [each for each in outcome.edits if not each.drawing.direct]
        self._editing += [asyncio.create_task(self._alone(self._edit(each))) for each in public]
        if sent := [*(each.drawing for each in direct), *outcome.direct]:
            await self._alone(self.admission.look_up(sent))
        self._editing += [asyncio.create_task(self._alone(self._edit(each))) for each in direct]
        return self._editing

    async def _alone(self, step: Coroutine[Any, Any, object]) -> None:
        try:
            await step
        except Failure as failure:
            self.troubles.failed(self.courier.here, failure)
        except StorageError as error:  # a card that is behind is mended when used
            log.warning("Cards could not be brought up to date. %s", error)
        except Exception:
            log.exception("A reply could not be made")
            self.troubles.failed(self.courier.here, Failure(Why.OTHER))

    async def _render(self, drawing: Drawing) -> list[Rendered]:
        home = drawing.channel_id or self.courier.here
        if drawing.mentions and await self.admission.is_private_thread(drawing.campaign_id, home):
            drawing = replace(drawing, mentions=())  # a card's could bring an outsider in too
        pages = self.renderer.pages(drawing)
        slow = any(isinstance(part, Picture) for part in drawing.card.parts)
        return await (self.courier.responder.in_time(pages) if slow else pages)

    # The answer

    async def _answer(self, outcome: Outcome, *, menu: bool) -> None:
        """A form, and the pressed message. A menu's must be edited, or the menu sticks."""
        responder, pressed = self.courier.responder, self.courier.responder.interaction.message
        if outcome.form and responder.token:
            self.troubles.say("That took too long to open a form. Try it once more.")
        elif outcome.form:
            try:
                await responder.form(self.renderer.modal(*outcome.form))
            except Failure as failure:
                self.troubles.say(_FORM_UNSURE if failure.why is Why.UNSURE else _FORM_FAILED)
        if pressed and outcome.update:
            lasting = not pressed.flags.ephemeral
            post = outcome.update.post(self.courier.here, pressed.id) if lasting else None
            await self._update(outcome, outcome.update, post)
        elif pressed and menu:
            with contextlib.suppress(Failure):
                await self.courier.update(as_it_is(pressed))

    async def _update(self, outcome: Outcome, drawing: Drawing, post: Post | None) -> None:
        page, *_ = await self._render(drawing)
        try:
            await self.courier.update(page)
        except Failure as failure:
            anew = (each.drawing.scene_id for each in outcome.messages if each.public)
            if not outcome.counted:
                if not (outcome.messages or outcome.form):
                    raise
            elif post is None or drawing.direct:
                await self._message(Message(drawing))
            elif post.scene_id not in anew:
                await self._instead(Edit(post, drawing, played=True), failure)
        else:
            if post and outcome.unrecorded:
                await self._record(post, drawing)
            elif post:
                self._standing[post.id] = Standing(post, drawing)
            elif (
                pressed := self.courier.responder.interaction.message
            ) and pressed.flags.ephemeral:
                self.following.wrote(pressed.id, drawing)

    # New messages

    async def _message(self, message: Message) -> None:
        courier, channel_id = self.courier, message.channel_id or self.courier.here
        post_it = partial(courier.post, channel_id) if message.public else courier.whisper
        for page in await self._render(message.drawing):
            try:
                message_id = await post_it(page)
            except Failure as failure:
                self.troubles.failed(channel_id, failure)
                if (
                    failure.lack
                    and message.public
                    and (post := message.drawing.post(channel_id, 0))
                ):
                    courier.channels.miss(post)
                return
            if not message.public:
                self.following.wrote(message_id, message.drawing)
            elif post := message.drawing.post(channel_id, message_id):
                await self._record(post, message.drawing)

    async def _record(self, post: Post, drawing: Drawing) -> None:
        """At once, so that a move which comes meanwhile finds the card."""
        self._standing[post.id] = Standing(post, drawing)
        *older, newest = await self.posts.keep_card(post)
        self._newest[post.scene_id, post.viewer_id] = newest
        self._replaced += older

    async def _nudge(self, nudge: Nudge) -> None:
        """Nobody is notified twice by one move: in the channel, and by direct message too."""
        drawing = nudge.drawing
        due = tuple(user for user in nudge.ping if user not in self._private.pinged)
        nudge = await self.admission.narrowed(replace(nudge, ping=due))
        outside = [user for user in due if user not in nudge.ping]
        if outside and not drawing.direct and nudge.channel_id == self.courier.here:
            self.troubles.say(md(_UNPINGED, join(", ", map(mention, outside))))
        if not nudge.ping:
            return
        card = self._newest.get((drawing.scene_id, drawing.viewer_id), nudge.post)
        page = plain(nudge.words(card), () if drawing.direct else nudge.ping)
        try:
            message_id = await self.courier.post(nudge.channel_id, page)
        except Failure as failure:
            if not drawing.direct:  # how somebody's direct messages stand is their own affair
                self.troubles.failed(nudge.channel_id, failure)
                if card:
                    self.courier.channels.miss(card)
            return
        self._private.pinged.update(nudge.ping)
        if post := drawing.post(nudge.channel_id, message_id):
            self._standing[post.id] = Standing(post.but(panel=NUDGE), drawing, nudge.ping)
            await self.posts.keep_ping(post.but(panel=NUDGE))

    # Messages that stand

    async def _edit(self, edit: Edit) -> None:
        post, (page, *_) = edit.post, await self._render(edit.drawing)
        self._standing.pop(post.id, None)
        if edit.drawing.direct and not await self.admission.admits_reader(edit.drawing):
            return
        try:
            await self.courier.edit(post.channel_id, post.id, page)
        except Failure as failure:
            await self._instead(edit, failure)
        else:
            if edit.drawing.scene_id is not None:
                self._standing[post.id] = Standing(post, edit.drawing)

    async def _instead(self, edit: Edit, failure: Failure) -> None:
        """A card that cannot be edited is posted anew, which also opens an archived thread."""
        post, gone = edit.post, failure.why in (Why.GONE, Why.NO_CHANNEL)
        if gone:
            self._newest[post.scene_id, post.viewer_id] = None
            await self.posts.forget([post])
        unwanted = edit.tidying or (gone and not edit.played)
        if edit.drawing.direct or edit.drawing.scene_id is None or unwanted:
            return
        if failure.why in (Why.LOCKED, Why.NO_CHANNEL):
            self.troubles.failed(post.channel_id, failure)
            self.courier.channels.miss(post)
            return
        await self._message(Message(edit.drawing, True, post.channel_id))
        if gone and self._newest[post.scene_id, None]:
            self.troubles.say(_DELETED)

    async def _make_up(self) -> None:
        """A fresh token opens a channel to what could not be shown there before."""
        courier, mover = self.courier, self._private.mover
        if courier.discreet or courier.responder.owed or courier.responder.token is None:
            return
        missed = courier.channels.take_missed(courier.here)
        for each in await self.posts.drawn(missed) if missed else ():
            if not each.post.id:
                await self._message(Message(each.drawing, True, courier.here))
            elif each.post.id not in self._standing:
                await self._edit(Edit(each.post, each.drawing, played=True))
            ping = tuple(user for user in each.drawing.mentions if user != mover)
            card = each.post if each.post.id else None
            await self._nudge(Nudge(each.drawing, ping, each.post.channel_id, card))

    async def _retire(self, old: Post) -> None:
        """A card that a newer one has replaced."""
        with contextlib.suppress(Failure):
            await self.courier.delete(old.channel_id, old.id)

    async def _clear(self, pings: list[Post]) -> None:
        """A ping goes once it has been acted on."""
        for post in pings:
            self._standing.pop(post.id, None)
            with contextlib.suppress(Failure):
                await self.courier.delete(post.channel_id, post.id)
        await self.posts.forget(pings)

    async def _catch_up(self) -> None:
        """Replies can overtake each other. Whoever wrote a card last looks again, and mends it."""
        while self._standing and self.crossed():
            found = await self.posts.overtaken(list(self._standing.values()))
            self._replaced += found.replaced
            for old in found.replaced:
                del self._standing[old.id]
            await self._clear(found.answered)
            for each in found.outdated:
                await self._edit(Edit(each.post, each.drawing))
            if not found.outdated:
                return


def _in_order(outcome: Outcome) -> list[Message]:
    """Where the command's options are secret, something private must be its reply."""
    if not (outcome.discreet and outcome.messages[0].public):
        return outcome.messages
    private = [message for message in outcome.messages if not message.public]
    public = [message for message in outcome.messages if message.public]
    return [*(private or [Message(Drawing(Card(small(_DISCREET))))]), *public]
