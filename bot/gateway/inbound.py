"""Reading an interaction into plain values."""

from collections.abc import Iterator
from typing import Any, cast

import discord

from bot.cards.address import Address
from bot.core.referee import Use
from bot.core.table import Origin


def origin_of(interaction: discord.Interaction) -> Origin:
    channel = interaction.channel
    return Origin(
        interaction_id=interaction.id,
        user_id=interaction.user.id,
        guild_id=interaction.guild_id or 0,
        channel_id=interaction.channel_id or 0,
        parent_id=channel.parent_id if isinstance(channel, discord.Thread) else None,
        manages_server=interaction.permissions.manage_guild
        or interaction.permissions.administrator,
        server=(interaction.guild.name if interaction.guild else "") or "",
    )


def use_of(interaction: discord.Interaction) -> Use | None:
    """The button, menu or form that was used; None if it is not one of ours."""
    data = cast("dict[str, Any]", interaction.data)
    address = Address.decode(data["custom_id"])
    if address is None:
        return None
    message = interaction.message
    message_id = message.id if message else None
    private = interaction.guild_id is None or bool(message and message.flags.ephemeral)
    if interaction.type is discord.InteractionType.component:
        return Use(address, message_id, private, picks=data.get("values", ()))
    controls = list(_controls(data["components"]))
    given = {c["custom_id"]: c.get("values", [c.get("value") or ""]) for c in controls}
    typed = [control["value"] for control in controls if control.get("value")]
    return Use(address, message_id, private, given=given, typed=typed)


def _controls(components: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for component in components:
        if "custom_id" in component:
            yield component
        yield from _controls(component.get("components", []))
        yield from _controls([component["component"]] if "component" in component else [])
