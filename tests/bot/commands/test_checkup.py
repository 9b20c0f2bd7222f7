"""Where commands are offered, and what the bot says of a channel in which it lacks something."""

import json

import discord
import pytest
from simcord.builders import ChannelHandle

from storage import housekeeping
from tests.support.screen import TEXT_INPUT, nodes

DAY = 24 * 3600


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


async def test_commands_say_where_they_work(table):
    tree = table.env.bot.tree
    declared = [command.to_dict(tree) for command in tree.get_commands()]
    where = {each["name"]: (each["integration_types"], each["contexts"]) for each in declared}
    assert where == {
        **dict.fromkeys(("campaign", "character", "sheet", "undo", "pings"), ([0], [0])),
        **dict.fromkeys(("aa", "resume", "reveal", "log", "luck"), ([0], [0, 1])),
        **dict.fromkeys(("roll", "help", "privacy"), ([0, 1], [0, 1, 2])),
    }


async def test_any_channel_that_holds_messages_can_be_added(table):
    where, _ = table.commands["campaign channel"]
    assert sorted(where["channel_types"]) == [0, 2, 5, 10, 11, 12, 13, 15, 16]


async def test_a_server_without_the_bot_user_is_erased_only_once_it_has_stopped_playing(party):
    bot, env = party.env.bot, party.env
    bot._connection._remove_guild(bot.get_guild(party.guild.id))
    env.inject_error("GET", f"/guilds/{party.guild.id}", status=404, code=10004, times=None)
    party.dice.seed(1)

    async def is_kept_after(days):
        await env.advance_time(days * DAY)
        with env.time_context():
            await bot.retention.sweep()
        return party.guild.id in await bot.database.read(housekeeping.guilds)

    assert await is_kept_after(0) and await is_kept_after(29)
    assert not (await party.ana.slash("aa roll", affinity="Fire")).refused
    assert await is_kept_after(29)
    assert not await is_kept_after(2)


async def test_a_form_opens_whatever_was_imported_into_its_fields(party):
    sheet = {"version": 1, "concept": "A guard\nand a poet"}
    file = {"tableside": "character", "version": 1, "game": "aa", "name": "Wren", "sheet": sheet}
    await party.gm.slash("character import", file=("w.json", json.dumps(file).encode()))
    await party.gm.press("Import")
    await party.gm.press("Edit")
    form = (await party.gm.press("Concept")).form
    assert [n["value"] for n in nodes(form) if n.get("type") == TEXT_INPUT] == [
        "A guard and a poet"
    ]


async def test_a_form_that_discord_refuses_is_explained_and_logged(party, caplog):
    party.env.inject_error("POST", "/interactions/*/callback", status=400, code=12345)
    assert "did not open the form" in (await party.bo.slash("aa create")).text
    assert "status 400, code 12345" in caplog.text


async def test_a_card_that_is_not_on_record_is_recorded_when_it_is_pressed(party):
    card = (await party.gm.slash("aa combat")).card
    forget = "DELETE FROM post"
    await party.env.bot.database.write(lambda store: store.connection.exec_driver_sql(forget))
    await party.ana.press("Play a Part", on=card)
    await party.bo.slash("aa declare", turn="Wait Your Turn")
    assert "Ilsabet · Wait Your Turn" in card.text
