"""One interaction's answers, whether or not it had to be deferred."""

import contextlib
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

import discord
from discord import ui

from bot.cards import Card, small
from bot.core.drawing import Drawing
from bot.gateway.render import Renderer


@dataclass(frozen=True)
class Sent:
    """A message, and a way to edit it that needs no permission in the channel."""

    id: int
    edit: Callable[[ui.LayoutView], Awaitable[object]]


class Responder:
    """Hides Discord's rules about first responses, deferrals and follow-ups."""

    def __init__(self, interaction: discord.Interaction, renderer: Renderer) -> None:
        self.interaction = interaction
        self._renderer = renderer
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

    async def _edit_original(self, view: ui.LayoutView) -> discord.InteractionMessage:
        return await self.interaction.edit_original_response(view=view)

    async def update(self, view: ui.LayoutView) -> Sent:
        """Edit the message whose control was used."""
        assert self.interaction.message is not None
        if self.answered:
            await self._edit_original(view)
        else:
            await self.interaction.response.edit_message(view=view)
        return Sent(self.interaction.message.id, self._edit_original)

    async def send(self, view: ui.LayoutView, *, public: bool, ping: list[int]) -> Sent:
        mentions = discord.AllowedMentions.none()
        if ping:
            mentions.users = [discord.Object(user_id) for user_id in ping]
        if not self.answered:
            response = await self.interaction.response.send_message(
                view=view, ephemeral=not public, allowed_mentions=mentions
            )
            return Sent(response.message_id or 0, self._edit_original)

        thinking, self._thinking_in_public = self._thinking_in_public, None
        if thinking == public:
            original = await self.interaction.edit_original_response(
                view=view, allowed_mentions=mentions
            )
            return Sent(original.id, self._edit_original)
        if thinking is not None:
            # The deferral fixed who sees the first message. Spend that one on nothing.
            await self._edit_original(self._renderer.view(Drawing(Card(small("…")))))
        message = await self.interaction.followup.send(
            view=view, ephemeral=not public, allowed_mentions=mentions, wait=True
        )
        if thinking is not None:
            with contextlib.suppress(discord.HTTPException):
                await self.interaction.delete_original_response()
        return Sent(message.id, lambda newer: message.edit(view=newer))
