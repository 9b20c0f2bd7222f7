"""Reading an interaction into plain values."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any, cast

import discord

from bot.cards.address import Address
from bot.cards.forms import touched
from bot.core.access import Access, Lack
from bot.core.mover import Origin
from bot.core.uses import Use

PERMISSIONS = discord.Permissions(
    view_channel=True, send_messages=True, send_messages_in_threads=True, attach_files=True
)
"""What the invite asks for. `core.access` says what each is for."""
_STRING_MENU = 3


@cache
def invite_link(application_id: int) -> str:
    return discord.utils.oauth_url(application_id, permissions=PERMISSIONS)


def in_private_thread(interaction: discord.Interaction) -> bool:
    return isinstance(interaction.channel, discord.Thread) and interaction.channel.is_private()


def _lacks(interaction: discord.Interaction) -> tuple[Lack, ...]:
    if interaction.guild_id is None:
        return ()
    if interaction.client.get_guild(interaction.guild_id) is None:
        return (Lack.MEMBERSHIP,)
    channel, may = interaction.channel, interaction.app_permissions
    thread = channel if isinstance(channel, discord.Thread) else None
    voice = isinstance(channel, discord.VoiceChannel | discord.StageChannel)
    has = {
        Lack.VIEW: may.view_channel,
        Lack.CONNECT: may.connect or not voice,
        Lack.UNLOCKED: not (thread and thread.locked) or may.manage_threads,
        Lack.SEND: may.send_messages or thread,
        Lack.SEND_IN_THREADS: may.send_messages_in_threads or not thread,
        Lack.ATTACH: may.attach_files,
    }
    return () if may.administrator else tuple(lack for lack, there in has.items() if not there)


def origin_of(interaction: discord.Interaction) -> Origin:
    channel, channel_id = interaction.channel, interaction.channel_id or 0
    parent_id = channel.parent_id if isinstance(channel, discord.Thread) else None
    invite, may = invite_link(interaction.application_id), interaction.permissions
    return Origin(
        interaction_id=interaction.id,
        user_id=interaction.user.id,
        guild_id=interaction.guild_id or 0,
        channel_id=channel_id,
        parent_id=parent_id,
        access=Access(channel_id, parent_id, _lacks(interaction), invite, may.read_message_history),
        manages_server=may.manage_guild or may.administrator,
        server=(interaction.guild.name if interaction.guild else "") or "",
    )


def use_of(interaction: discord.Interaction) -> Use | None:
    """The button, menu or form that was used; None if it is not one of ours."""
    data = cast("dict[str, Any]", interaction.data)
    address = Address.decode(data["custom_id"])
    if address is None:
        return None
    message = interaction.message
    # A direct message's own rolls are as public as a channel's, since it may be a group chat.
    direct = interaction.guild_id is None and address.campaign_id != interaction.channel_id
    ephemeral = bool(message and message.flags.ephemeral)
    use = Use(address, message.id if message else None, direct or ephemeral, ephemeral=ephemeral)
    if interaction.type is discord.InteractionType.component:
        menu = data.get("component_type") == _STRING_MENU
        return replace(use, picks=data.get("values", ()), menu=menu)
    controls = list(_controls(data["components"]))
    given = {c["custom_id"]: c.get("values", [c.get("value") or ""]) for c in controls}
    texts = {c["custom_id"]: [c["value"]] for c in controls if c.get("value")}
    typed = [text for (text,) in touched(texts).values()]
    return replace(use, given=given, typed=typed)


def _controls(components: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for component in components:
        if "custom_id" in component:
            yield component
        yield from _controls(component.get("components", []))
        yield from _controls([component["component"]] if "component" in component else [])
