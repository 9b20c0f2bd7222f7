"""Interactions' tokens. For 15 minutes each can post in its channel, and edit and delete its own
messages, with no permission and outside the limit on requests a second.
"""

from collections.abc import Awaitable
from typing import TypeVar

import discord

from bot.gateway.clock import seconds_of
from bot.gateway.failures import Failure, Why, once, surely
from bot.gateway.recent import Recent
from bot.gateway.render import Rendered

T = TypeVar("T")

_LIFE = 14.5 * 60  # with time to spare for the delivery that uses it


class _Original(int):
    """Stands for `@original` in a route, which spares keeping the whole interaction."""

    def __format__(self, _spec: str) -> str:
        return "@original"


class Token:
    """The token of an interaction that has been acknowledged."""

    __slots__ = ("_dies", "_newest", "_original", "_webhook", "channel_id")

    def __init__(self, interaction: discord.Interaction, original: int | None) -> None:
        """`original` is its first reply, or the message that was pressed."""
        self._webhook = interaction.followup
        self._dies = seconds_of(interaction.id) + _LIFE
        self._original, self.channel_id = original, interaction.channel_id
        self._newest = max(interaction.id, original or 0)

    def lives(self, now: float) -> bool:
        return now < self._dies

    def _route(self, message_id: int) -> int:
        return _Original(message_id) if message_id == self._original else message_id

    async def _used(self, request: Awaitable[T]) -> T:
        try:
            return await request
        except Failure as failure:
            if failure.why is Why.EXPIRED:
                self._dies = 0
            raise

    async def post(self, page: Rendered, *, public: bool) -> int:
        """Tried once, since a follow-up takes no nonce."""
        sending = self._webhook.send(**page.as_new(), ephemeral=not public, wait=True)
        message: discord.WebhookMessage = await self._used(once(sending))
        self._newest = max(self._newest, message.id)
        return message.id

    async def adopt(self, message_id: int) -> bool:
        """Whether this is a follow-up of its own, of which it never heard back."""
        if message_id <= self._newest:
            return False
        try:
            await once(self._webhook.fetch_message(message_id))
        except Failure:
            return False
        self._newest = message_id
        return True

    async def fill(self, page: Rendered) -> int:
        """Write the message that a deferral left. It pings nobody."""
        edit = self._webhook.edit_message
        message = await self._used(surely(lambda: edit(_Original(), **page.as_edit())))
        self._original, self._newest = message.id, max(self._newest, message.id)
        return message.id

    async def edit(self, message_id: int, page: Rendered) -> None:
        route = self._route(message_id)
        await self._used(surely(lambda: self._webhook.edit_message(route, **page.as_edit())))

    async def delete(self, message_id: int) -> None:
        await self._used(surely(lambda: self._webhook.delete_message(self._route(message_id))))


class Tokens:
    """The newest token for each purpose. They are credentials, and so are never stored."""

    def __init__(self) -> None:
        self.by_message: Recent[int, Token] = Recent()
        self.by_channel: Recent[int, Token] = Recent()
        """For public posts. None is of a command whose options the channel has not seen."""
        self.by_member: Recent[tuple[int, int], Token] = Recent()
        """For private posts, by channel and member."""
