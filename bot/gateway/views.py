"""Reading Discord's permissions into plain values. Nothing here makes a request."""

from dataclasses import replace

import discord
from discord.abc import GuildChannel
from discord.app_commands import AppCommandChannel, AppCommandThread

from bot.core.outlook import Gates, Outlook, Standing, View

_Named = AppCommandChannel | AppCommandThread
_VIEW = discord.Permissions(view_channel=True).value


def gates_of(channel: GuildChannel) -> Gates:
    """Channels that let the same roles and members in have the same gate."""
    everyone = channel.guild.default_role
    # `overwrites` has the same, but takes longer to build than a whole move takes to play.
    rules = {(each.id, bool(each.allow & _VIEW)) for each in channel._overwrites if _on_view(each)}
    barred = everyone is not None and not channel.permissions_for(everyone).view_channel
    return frozenset([frozenset(rules)] if barred or not all(may for _, may in rules) else [])


def _on_view(overwrite: discord.abc._Overwrites) -> bool:
    return bool((overwrite.allow | overwrite.deny) & _VIEW)


def _with_rights(view: View, may: discord.Permissions, *, locked: bool = False) -> View:
    in_thread = may.send_messages_in_threads and (may.manage_threads or not locked)
    writes = in_thread if view.parent_id else may.send_messages
    return replace(
        view,
        writes=writes or may.administrator,
        commands=may.use_application_commands or may.administrator,
        writes_in_threads=may.send_messages_in_threads or may.administrator,
        moderates=may.manage_threads or may.administrator,
    )


def _speaks(channel: GuildChannel, *, in_thread: bool = False) -> bool:
    """Whether the bot can post there as itself. A forum takes nothing but posts."""
    if channel.guild.me is None or (isinstance(channel, discord.ForumChannel) and not in_thread):
        return False
    may = channel.permissions_for(channel.guild.me)
    return may.view_channel and (may.send_messages_in_threads if in_thread else may.send_messages)


def view_of(channel: GuildChannel, member: discord.Member) -> View:
    may = channel.permissions_for(member)
    voice = isinstance(channel, discord.VoiceChannel | discord.StageChannel)
    muted = voice and not may.connect and not member.is_timed_out()
    # Without the history they still follow live play, so it cannot be said what they have seen.
    looks = may.view_channel and not muted and (may.read_message_history or None)
    return _with_rights(View(looks, gates_of(channel), hears_bot=_speaks(channel)), may)


def thread_view(parent: View, parent_id: int, thread_id: int, *, private: bool) -> View:
    """Of a private one, `looks` holds only for its members."""
    return replace(
        parent,
        gates=parent.gates | {thread_id} if private else parent.gates,
        parent_id=parent_id,
        private_thread=private,
        writes=parent.writes_in_threads,
        hears_bot=False,
    )


def _here(interaction: discord.Interaction, member: discord.Member) -> dict[int, View]:
    """The member can look where they are, whatever else is known."""
    channel, channel_id = interaction.channel, interaction.channel_id or 0
    thread = channel if isinstance(channel, discord.Thread) else None
    home_id = thread.parent_id if thread else channel_id
    home = member.guild.get_channel(home_id)
    outside = interaction.client.get_guild(member.guild.id) is None
    view = View(gates=gates_of(home) if home else frozenset([home_id] if outside else []))
    views = {home_id: _with_rights(view, interaction.permissions)}
    if thread:
        view = thread_view(view, home_id, channel_id, private=thread.is_private())
        views[channel_id] = _with_rights(view, interaction.permissions, locked=thread.locked)
        if home:
            views[home_id] = view_of(home, member)
    return views


def outlook_of(interaction: discord.Interaction) -> Outlook:
    member = interaction.user
    if not isinstance(member, discord.Member):
        return Outlook()
    roles = frozenset(role.id for role in member.roles)
    given = interaction.namespace if "resolved" in (interaction.data or {}) else ()
    named = {v.id: _named(interaction, v) for _, v in given if isinstance(v, _Named)}
    return Outlook(named | _here(interaction, member), roles, Standing.MEMBER)


def _named(interaction: discord.Interaction, named: _Named) -> View:
    """Of a channel in a command's option, which comes with the member's permissions there."""
    thread = named if isinstance(named, AppCommandThread) else None
    home_id = thread.parent_id if thread else named.id
    home = interaction.guild.get_channel(home_id) if interaction.guild else None
    may = named.permissions
    view = View(may.view_channel or may.administrator, gates_of(home) if home else frozenset())
    if thread:
        private = thread.type is discord.ChannelType.private_thread
        view = thread_view(view, home_id, thread.id, private=private)
    view = _with_rights(view, may, locked=bool(thread and thread.locked))
    if view.private_thread and view.looks and not view.moderates:
        view = replace(view, looks=None)
    if isinstance(home, discord.VoiceChannel | discord.StageChannel) and not may.connect:
        view = replace(view, looks=False)
    if isinstance(home, discord.ForumChannel) and not thread:
        view = replace(view, writes=view.writes and view.writes_in_threads)
    return replace(view, hears_bot=home is None or _speaks(home, in_thread=thread is not None))
