"""Two processes on one PostgreSQL database."""

import asyncio
import contextlib

import pytest

from tests.support.process import running, until
from tests.support.stand_in import member


@pytest.fixture
async def shards(discord, tmp_path, postgres_url):
    settings = {"DATABASE_URL": postgres_url, "GAMES": "leaf", "SHARD_COUNT": "2"}
    async with contextlib.AsyncExitStack() as stack:
        starting = (running(discord, tmp_path, SHARD_IDS=each, **settings) for each in "01")
        processes = await asyncio.gather(*map(stack.enter_async_context, starting))
        await until(lambda: len(discord.gateway.sessions) == 2)
        yield processes
    assert not any("Traceback" in process.log for process in processes)


async def test_a_pick_by_direct_message_on_shard_0_plays_in_a_server_on_shard_1(discord, shards):
    gm, ana = member(discord, guild=1), member(discord, guild=1, number=1)
    assert (discord.gateway.shard_of(gm.guild_id), discord.gateway.shard_of(None)) == (1, 0)
    await gm.slash("campaign start", game="leaf")
    await ana.slash("character pick", name="Wren")
    await ana.slash("leaf dm")
    card = await ana.slash("leaf action", obstacle="Cliff")
    await until(lambda: any(message.buttons for message in discord.in_channel(ana.id + 1)))
    *_, hand = discord.in_channel(ana.id + 1)
    assert hand.text.startswith("The Lantern")

    # Both processes at once: one reveal, and both cards end up showing it.
    await asyncio.gather(gm.press(card, "Move"), ana.press(hand, "Attack"))
    await until(lambda: "Wren 1–0 Cliff" in card.text and "Wren 1–0 Cliff" in hand.text)

    # After the second round, shard 0 posts the card again in the other shard's channel.
    await gm.press(card, "Attack")
    await until(lambda: "Wren 1–0 Cliff" in hand.text and "has picked" in hand.text)
    await ana.press(hand, "Defend")
    await until(lambda: "Wren 2–0 Cliff" in hand.text)
    await until(lambda: any("Wren 2–0 Cliff" in m.text for m in discord.in_channel(gm.channel_id)))

    assert discord.syncs == 1 and "Synced" not in shards[1].log
    assert not any(word in each.log for each in shards for word in ("Defend", "Attack", "Wren"))


async def test_a_ping_that_waits_is_sent_once_though_all_processes_restart(
    discord, tmp_path, postgres_url
):
    gm, ana = member(discord, guild=1), member(discord, guild=1, number=1)

    def started(**more):
        settings = {"DATABASE_URL": postgres_url, "GAMES": "aa", "PING_AFTER_SECONDS": "8"}
        return running(discord, tmp_path, **settings, **more)

    async with started():
        await gm.slash("campaign start", game="aa")
        await ana.slash("character pick", name="Quill")
        await gm.slash("aa call", affinity="Fire")
        await discord.quiet()
    assert not discord.pushes
    # As in a rolling upgrade, two processes take the same server to be theirs.
    async with contextlib.AsyncExitStack() as stack:
        await asyncio.gather(*(stack.enter_async_context(started()) for _ in range(2)))
        await until(lambda: discord.pushes)
        await discord.quiet(2)
    assert [who for who, _ in discord.pushes] == [ana.id]
