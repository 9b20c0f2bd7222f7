"""One interaction's first answer, which Discord takes once and within three seconds."""

import asyncio
import contextlib
import time
from collections.abc import Awaitable, Callable, Coroutine
from typing import Any, TypeVar

import discord

from bot.gateway.clock import ANSWER_WITHIN, Clock, lag_of
from bot.gateway.draining import Saving
from bot.gateway.failures import Failure, Why, surely
from bot.gateway.render import Rendered, plain
from bot.gateway.tokens import Token

T = TypeVar("T")

DEFER_AFTER_SECONDS = ANSWER_WITHIN / 2
_LARGE = 200_000  # bytes; an upload counts towards the three seconds


class Responder:
    """Hides Discord's rules about first responses and deferrals."""

    def __init__(self, interaction: discord.Interaction, clock: Clock, *, public: bool) -> None:
        """`public` says who is shown that a slow command is being worked on."""
        self.interaction = interaction
        self.token: Token | None = None
        """Set once the interaction has been acknowledged."""
        self.expired = False
        self.saving = Saving()
        self.touched = False
        """Whether the pressed message is the token's to edit."""
        self._clock, self._public, self._lag = clock, public, lag_of(interaction.id)
        age = clock.age(self._lag)
        self.doubted = age is None
        """Whether it may be too old to answer."""
        self._defer_at: float | None = time.monotonic() + DEFER_AFTER_SECONDS - (age or 0)
        self._deferring = False
        self._thinking: bool | None = None
        """While a deferral's message is yet to be filled, whether that is public."""

    @property
    def owed(self) -> bool:
        """Whether the member is still waiting for a sign of life."""
        return not self.expired and (self.token is None or self._thinking is not None)

    async def _acknowledge(self, call: Callable[[], Awaitable[T]]) -> T | None:
        """None if an earlier try got through, though it seemed to fail."""
        if self.expired:
            raise Failure(Why.EXPIRED)
        self._defer_at = None
        try:
            response = await surely(call)
        except Failure as failure:
            self.expired = failure.why is Why.EXPIRED
            if failure.why is not Why.ANSWERED:
                raise
            return None
        if self.doubted:
            self._clock.learn(self._lag)
        return response

    def _answered(self, original: int | None) -> Token:
        pressed = self.interaction.message
        self.touched = pressed is not None and pressed.id == original
        self.token = Token(self.interaction, original)
        return self.token

    async def _recover(self) -> int | None:
        """Find out what the try that got through was. Returns its message, if that is a reply."""
        try:
            original = await surely(self.interaction.original_response)
        except Failure:
            self._thinking = self._public if self._deferring else None
            self._answered(None)
            return None
        self._answered(original.id)
        self._thinking = not original.flags.ephemeral if original.flags.loading else None
        return None if original.flags.loading or self.touched else original.id

    async def defer(self) -> bool:
        """Whether the interaction stands acknowledged."""
        interaction, pressed = self.interaction, self.interaction.message
        how = {} if pressed else {"thinking": True, "ephemeral": not self._public}
        self._deferring = pressed is None
        with contextlib.suppress(Failure):
            await self._acknowledge(lambda: interaction.response.defer(**how))
            self._answered(pressed.id if pressed else None)
            self._thinking = None if pressed else self._public
        return self.token is not None

    async def in_time(self, work: Coroutine[Any, Any, T]) -> T:
        """Await `work`, and defer meanwhile if it would make the answer late."""
        if self._defer_at is None:
            return await work
        task = asyncio.create_task(work)
        try:
            await asyncio.wait([task], timeout=max(0.0, self._defer_at - time.monotonic()))
            if not task.done() and self._defer_at is not None:
                await self.defer()
            return await task
        finally:
            task.cancel()

    async def form(self, modal: discord.ui.Modal) -> None:
        await self._acknowledge(lambda: self.interaction.response.send_modal(modal))
        self._answered(self.interaction.message.id if self.interaction.message else None)
        self.touched = False  # Discord does not document that it is

    async def update(self, page: Rendered) -> None:
        """Edit the message whose control was used."""
        interaction, token = self.interaction, self.token
        assert interaction.message is not None
        if token is None:
            edit = interaction.response.edit_message
            done = await self._acknowledge(lambda: edit(**page.as_edit()))
            token = self._answered(interaction.message.id)
            if done:
                return
        await token.edit(interaction.message.id, page)

    async def reply(self, page: Rendered, *, public: bool, may_defer: bool) -> int | None:
        """Make this the interaction's own message. None if it has one, or cannot have this one."""
        large = sum(map(len, page.files.values())) > _LARGE
        if large and may_defer and self.token is None and not self._deferring:
            self._public = public
            await self.defer()
        if self.token is None:
            send = self.interaction.response.send_message
            response = await self._acknowledge(lambda: send(**page.as_new(), ephemeral=not public))
            if response is not None:
                self._answered(response.message_id or 0)
                return response.message_id or 0
            if posted := await self._recover():
                return posted
        if self.token is None or self._thinking is None:
            return None
        # A deferral fixes who sees its message, which must be filled before another can follow.
        fits = self._thinking == public
        message_id = await self.token.fill(page if fits else plain("…"))
        self._thinking = None
        if fits:
            return message_id
        with contextlib.suppress(Failure):
            await self.token.delete(message_id)
        return None
