"""Getting one message to Discord by the best route that is open.

That is the interaction's own token, then an earlier token that is still alive, then the channel.
"""

import contextlib
from collections.abc import Awaitable, Callable, Iterable
from functools import partial
from typing import TypeVar

from bot.core.access import Lack
from bot.gateway.channels import Channels
from bot.gateway.clock import seconds_of
from bot.gateway.failures import Failure, Why
from bot.gateway.render import Rendered
from bot.gateway.responder import Responder
from bot.gateway.tokens import Token, Tokens

T = TypeVar("T")
_Route = Callable[[Rendered], Awaitable[T]]

_FOR_ALL_ROUTES = (Why.ARCHIVED, Why.LOCKED, Why.NO_CHANNEL)


class Courier:
    """Carries the messages of one interaction. Each either arrives or raises `Failure`."""

    def __init__(self, responder: Responder, tokens: Tokens, channels: Channels) -> None:
        self.responder, self.channels, self._tokens = responder, channels, tokens
        self.here = responder.interaction.channel_id or 0
        self.now = seconds_of(responder.interaction.id)
        self.discreet = False
        """Nothing public goes out under the interaction's token, if any other route is open."""
        self.counted = False
        """Unless it is, nothing is posted for an interaction that has expired."""

    def _alive(self, *tokens: Token | None) -> list[Token]:
        return [token for token in dict.fromkeys(tokens) if token and token.lives(self.now)]

    def _attaches(self, channel_id: int) -> bool:
        return Lack.ATTACH not in self.channels.lacks(channel_id, self.now)

    async def _by(self, route: _Route[T], channel_id: int, page: Rendered) -> T:
        """A card that may not have its pictures goes without them."""
        if page.bare and not self._attaches(channel_id):
            page = page.bare
        try:
            return await route(page)
        except Failure as failure:
            if failure.why is Why.NO_PERMISSION and page.files:
                failure.lack = Lack.ATTACH
            self.channels.refused(channel_id, failure, self.now)
            if failure.lack is Lack.ATTACH and page.bare:
                return await self._by(route, channel_id, page.bare)
            raise

    async def _first_of(self, routes: Iterable[_Route[T]], channel_id: int, page: Rendered) -> T:
        failures = [Failure(Why.EXPIRED)]
        for route in routes:
            try:
                return await self._by(route, channel_id, page)
            except Failure as failure:
                if failure.why in _FOR_ALL_ROUTES:
                    raise
                failures.append(failure)
        raise next((f for f in failures if f.why is Why.GONE or f.lack), failures[-1])

    def _lend(self, *, public: bool) -> None:
        """Keep the interaction's token for later moves."""
        interaction, token = self.responder.interaction, self.responder.token
        if token is None or self.responder.owed:  # a follow-up would fill its deferral
            return
        self._tokens.by_member.put((self.here, interaction.user.id), token)
        if interaction.message or (public and not self.discreet):
            self._tokens.by_channel.put(self.here, token)
        if interaction.message and self.responder.touched:
            self._tokens.by_message.put(interaction.message.id, token)

    # New messages

    async def _answer(self, page: Rendered, *, public: bool) -> int | None:
        """Post as the interaction's own message, if it still lacks one and that can be done."""
        responder, may_attach, message_id = self.responder, self._attaches(self.here), None
        if responder.owed and not (public and self.discreet):
            # Only a first answer takes files whatever the bot's permissions are.
            page = page if may_attach or responder.token is None else page.bare or page
            with contextlib.suppress(Failure):
                message_id = await responder.reply(page, public=public, may_defer=may_attach)
            self._lend(public=public and message_id is not None)
        if responder.expired and not self.counted:
            raise Failure(Why.EXPIRED)
        if message_id is not None and responder.token:
            self._tokens.by_message.put(message_id, responder.token)
        return message_id

    async def _follow_up(self, token: Token, channel_id: int, public: bool, page: Rendered) -> int:
        try:
            message_id = await token.post(page, public=public)
        except Failure as failure:
            if failure.why is not Why.UNSURE:
                raise
            landed = await self._landed(token, channel_id) if public else None
            message_id = landed or await token.post(page, public=public)
        self._tokens.by_message.put(message_id, token)
        return message_id

    async def _landed(self, token: Token, channel_id: int) -> int | None:
        """Where the channel cannot be looked at, a message is better posted twice than never."""
        with contextlib.suppress(Failure):
            newest = await self.channels.newest(channel_id, self.now)
            return newest if await token.adopt(newest) else None
        return None

    async def whisper(self, page: Rendered) -> int:
        """Post for the member alone."""
        if message_id := await self._answer(page, public=False):
            return message_id
        earlier = self._tokens.by_member.get((self.here, self.responder.interaction.user.id))
        tokens = self._alive(None if self.responder.owed else self.responder.token, earlier)
        routes = [partial(self._follow_up, token, self.here, False) for token in tokens]
        return await self._first_of(routes, self.here, page)

    async def whisper_to(self, user_id: int, page: Rendered) -> int:
        """Post for another member alone, which takes a token of theirs."""
        tokens = self._alive(self._tokens.by_member.get((self.here, user_id)))
        routes = [partial(self._follow_up, token, self.here, False) for token in tokens]
        return await self._first_of(routes, self.here, page)

    async def post(self, channel_id: int, page: Rendered) -> int:
        if Lack.UNLOCKED in self.channels.lacks(channel_id, self.now) and channel_id != self.here:
            raise Failure(Why.LOCKED)
        here = channel_id == self.here
        if here and (message_id := await self._answer(page, public=True)):
            return message_id
        own = self.responder.token if here and not self.responder.owed else None
        lent = self._tokens.by_channel.get(channel_id)
        routes: list[_Route[int]] = [
            partial(self._follow_up, token, channel_id, True)
            for token in (self._alive(lent, own) if self.discreet else self._alive(own, lent))
        ]
        as_itself = partial(self.channels.post, channel_id, now=self.now)
        routes.insert(0 if self.discreet and here else len(routes), as_itself)
        message_id = await self._first_of(routes, channel_id, page)
        self.channels.reopened(channel_id)
        return message_id

    # Messages that stand

    async def update(self, page: Rendered) -> None:
        """Edit the message whose control was used."""
        pressed = self.responder.interaction.message
        assert pressed is not None
        try:
            if self.responder.token and not self.responder.touched:  # it has opened a form
                await self._edit(self.here, pressed.id, page, then=self.responder.update)
            else:
                await self._edit(self.here, pressed.id, page, first=self.responder.update)
        finally:
            self._lend(public=False)

    async def edit(self, channel_id: int, message_id: int, page: Rendered) -> None:
        if self.channels.is_archived(channel_id):
            raise Failure(Why.ARCHIVED)
        if Lack.UNLOCKED in self.channels.lacks(channel_id, self.now):
            raise Failure(Why.LOCKED)
        await self._edit(channel_id, message_id, page)

    def reaches(self, message_id: int) -> bool:
        """Whether a token that can edit this message is still alive."""
        return bool(self._alive(self._tokens.by_message.get(message_id)))

    def channel_of(self, message_id: int) -> int | None:
        token = self._tokens.by_message.get(message_id)
        return token.channel_id if token else None

    async def edit_private(self, message_id: int, page: Rendered) -> None:
        tokens = self._alive(self._tokens.by_message.get(message_id))
        await self._first_of([partial(token.edit, message_id) for token in tokens], self.here, page)

    async def _edit(
        self,
        channel_id: int,
        message_id: int,
        page: Rendered,
        first: _Route[None] | None = None,
        then: _Route[None] | None = None,
    ) -> None:
        tokens = self._alive(self._tokens.by_message.get(message_id))
        routes = [first, *(partial(token.edit, message_id) for token in tokens), then]
        pressed = self.responder.interaction.message
        if not (pressed and pressed.id == message_id and pressed.flags.ephemeral):
            routes.append(partial(self.channels.edit, channel_id, message_id, now=self.now))
        await self._first_of(filter(None, routes), channel_id, page)

    async def delete(self, channel_id: int, message_id: int) -> None:
        tokens = self._alive(self._tokens.by_message.get(message_id))
        self._tokens.by_message.drop(message_id)
        for token in tokens:
            try:
                return await token.delete(message_id)
            except Failure as failure:
                if failure.why is Why.GONE:
                    raise
        return await self.channels.delete(channel_id, message_id, self.now)
