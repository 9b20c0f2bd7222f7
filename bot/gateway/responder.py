"""One interaction's answers, whether or not it had to be deferred."""

import contextlib
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

import discord

from bot.cards import Card, small
from bot.core.drawing import Drawing
from bot.gateway.render import Rendered, Renderer


@dataclass(frozen=True)
class Sent:
    """A message, and a way to edit it."""

    channel_id: int
    id: int
    edit: Callable[[Rendered], Awaitable[object]]


def only(user_ids: Sequence[int]) -> discord.AllowedMentions:
    mentions = discord.AllowedMentions.none()
    mentions.users = [discord.Object(user_id) for user_id in user_ids] or False
    return mentions


class Responder:
    """Hides Discord's rules about first responses, deferrals and follow-ups.

    What is sent through it needs no permission in the channel.
    """

    def __init__(self, interaction: discord.Interaction, renderer: Renderer) -> None:
        self.interaction = interaction
        self._renderer = renderer
        self._channel_id = interaction.channel_id or 0
        self._thinking_in_public: bool | None = None

    @property
    def answered(self) -> bool:
        return self.interaction.response.is_done()

    async def defer(self, *, public: bool) -> None:
        if self.interaction.message is not None:
            await self.interaction.response.defer()
        else:
            await self.interaction.response.defer(ephemeral=not public, thinking=True)
            self._thinking_in_public = public

    async def _edit_original(self, page: Rendered) -> discord.InteractionMessage:
        return await self.interaction.edit_original_response(**page.as_edit())

    async def update(self, page: Rendered) -> Sent:
        """Edit the message whose control was used."""
        assert self.interaction.message is not None
        if self.answered:
            await self._edit_original(page)
        else:
            await self.interaction.response.edit_message(**page.as_edit())
        return Sent(self._channel_id, self.interaction.message.id, self._edit_original)

    async def send(self, page: Rendered, *, public: bool, ping: Sequence[int] = ()) -> Sent:
        mentions = only(ping)
        if not self.answered:
            response = await self.interaction.response.send_message(
                **page.as_new(), ephemeral=not public, allowed_mentions=mentions
            )
            return Sent(self._channel_id, response.message_id or 0, self._edit_original)

        thinking, self._thinking_in_public = self._thinking_in_public, None
        if thinking == public and not ping:
            original = await self._edit_original(page)
            return Sent(self._channel_id, original.id, self._edit_original)
        if thinking is not None:
            # The deferral fixed who sees the first message, and an edit pings nobody. So that
            # message is spent on nothing.
            await self._edit_original(await self._renderer.render(Drawing(Card(small("…")))))
        message = await self.interaction.followup.send(
            **page.as_new(), ephemeral=not public, allowed_mentions=mentions, wait=True
        )
        if thinking is not None:
            with contextlib.suppress(discord.HTTPException):
                await self.interaction.delete_original_response()
        return Sent(self._channel_id, message.id, lambda newer: message.edit(**newer.as_edit()))
