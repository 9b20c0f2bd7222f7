"""What the bot says of a channel in which it lacks something."""

import discord
import pytest
from simcord.builders import ChannelHandle


def denying(table, *names):
    """A channel in which the bot lacks these permissions, and the members do not."""
    overwrites = {
        table.guild.default_role: discord.PermissionOverwrite(**dict.fromkeys(names, False))
    }
    for each in (table.gm, *table.players):
        overwrites[each.actor] = discord.PermissionOverwrite(**dict.fromkeys(names, True))
    return table.guild.create_text_channel("ours", overwrites=overwrites)


async def thread_in(table, channel, kind=discord.ChannelType.public_thread):
    made = table.env.backend.create_thread(channel.id, "a scene", table.gm.id, type=kind.value)
    await table.env.settle()
    return ChannelHandle(table.env, table.guild, made)


async def test_a_channel_with_all_that_is_needed(table):
    answer = await table.ana.slash("campaign check")
    assert answer.private and answer.text.startswith("All set")
    assert len((await table.gm.slash("campaign start", game="aa")).messages) == 1


@pytest.mark.parametrize(
    ("denied", "in_thread", "problem", "permission", "cost"),
    [
        ("view_channel", False, "I cannot see", "View Channel", "posted again instead of updated"),
        ("send_messages", False, "I cannot post in", "Send Messages", "not post one or ping"),
        ("send_messages_in_threads", True, "I cannot post in", "Send Messages in Threads", "ping"),
        ("attach_files", False, "I cannot attach files in", "Attach Files", "lose their pictures"),
    ],
)
async def test_a_missing_permission(table, denied, in_thread, problem, permission, cost):
    channel = denying(table, denied)
    gm = table.gm.at(await thread_in(table, channel) if in_thread else channel)
    check = await gm.slash("campaign check")
    assert f"{problem} <#{gm.channel.id}>." in check.text and cost in check.text
    remedy = f"In <#{channel.id}>, open Edit Channel, then Permissions. Add me, and allow"
    assert f"{remedy} {permission}." in check.text
    welcome, warning = (await gm.slash("campaign start", game="aa")).messages
    assert not welcome.private and warning.private and warning.text == check.text


async def test_a_private_thread_needs_a_mention(table):
    thread = await thread_in(table, table.channel, discord.ChannelType.private_thread)
    table.env.inject_error("GET", f"/channels/{thread.id}", status=403, code=50001, times=2)
    gm = table.gm.at(thread)
    assert "Mention me in the thread once" in (await gm.slash("campaign check")).text
    await gm.slash("sheet")
    started = await gm.press("Start Affinity")
    assert "Mention me" in started.text and "View Channel" not in started.text
    assert "All set" in (await gm.slash("campaign check")).text
