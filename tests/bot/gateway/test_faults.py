"""The real process, when Discord or the disk misbehaves."""

import asyncio
import contextlib
import sqlite3

import pytest

from tests.support.platforms import needs_sigterm
from tests.support.process import until

THINKING, DEFERRED = 5, 6


@contextlib.contextmanager
def locked(folder):
    with contextlib.closing(sqlite3.connect(folder / "tableside.db", timeout=30)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


async def fame(gm):
    sheet = await gm.slash("sheet")
    return int(sheet.text.split("Fame ")[1].split()[0])


async def test_a_dropped_gateway_resumes_and_plays_what_it_missed(discord, gm):
    await discord.gateway.drop()
    assert "has 2" in (await gm.slash("aa award", what="Fame")).text
    assert (discord.gateway.identifies, discord.gateway.resumes, await fame(gm)) == (1, 1, 2)


async def test_429_and_5xx_replies(discord, gm):
    for status, held in ((429, 2), (502, 3)):
        discord.fail("POST", "callback", status)
        assert f"has {held}" in (await gm.slash("aa award", what="Fame")).text
    call = await gm.slash("aa call", affinity="Fire")
    panel = await gm.press(call, "GM…")
    discord.fail("PATCH", "messages", 429)
    discord.fail("PATCH", "messages", 500)
    await gm.press(panel, "Withdraw")
    await until(lambda: "Withdrawn" in call.text)
    assert not discord.faults and await fame(gm) == 3


@needs_sigterm
async def test_an_edit_that_arrives_after_a_later_one_is_mended(discord, bot, gm):
    call = await gm.slash("aa call", affinity="Fire")
    discord.fail("PATCH", "messages", 429, times=3)
    await gm.slash("character rename", character="Quill", name="Zed")
    await until(lambda: len(discord.faults) < 3)
    await gm.press(call, "Roll")
    bot.child.terminate()  # which waits for the held-up edit
    await bot.ended()
    assert not discord.faults and "Rolled: Zed" in call.text


async def test_a_database_locked_for_four_seconds(gm, tmp_path):
    call = await gm.slash("aa call", affinity="Fire")
    with locked(tmp_path):
        click = await gm.send_press(call, "Roll")
        public = await gm.send_slash("aa award", what="Fame")
        hidden = await gm.send_slash("roll", dice="d6 a secret", hidden=True)
        mistaken = await gm.send_slash("aa award", what="Nothing")
        exchanges = (click, public, hidden, mistaken)
        await asyncio.gather(asyncio.sleep(4), until(lambda: all(e.seconds for e in exchanges)))
        assert await fame(gm) == 1  # reading goes on meanwhile
    assert [each.callback_type for each in exchanges] == [DEFERRED, *[THINKING] * 3]
    shown = [await each.shown for each in exchanges]
    assert "Rolled: Quill" in shown[0].text and "has 2" in shown[1].text and shown[3].refused
    assert [bool(message.flags & 64) for message in shown] == [False, False, True, True]


async def test_a_database_that_stays_locked(gm, tmp_path):
    with locked(tmp_path):
        assert "busy, so nothing was changed" in (await gm.slash("aa award", what="Fame")).text
    assert await fame(gm) == 1


async def test_a_full_disk_refuses_moves_and_logs_no_secret(bot, gm):
    resource = pytest.importorskip("resource")
    if not hasattr(resource, "prlimit"):
        pytest.skip("another process's limits can be set only on Linux")
    # No file may be written past its first byte, which SQLite meets as it would a full disk.
    resource.prlimit(bot.child.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
    refusal = await gm.slash("aa award", what="Fame", note="swordfish")
    assert "cannot save just now, so nothing was changed" in refusal.text and await fame(gm) == 1
    resource.prlimit(bot.child.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    assert "has 2" in (await gm.slash("aa award", what="Fame")).text
    assert "is full or failing" in bot.log and "swordfish" not in bot.log


@needs_sigterm
async def test_sigterm_finishes_the_moves_under_way(bot, gm, tmp_path):
    with locked(tmp_path):
        under_way = await gm.send_slash("aa award", what="Fame")
        await until(lambda: under_way.callback_type)
        bot.child.terminate()
        await until(lambda: "Stopping" in bot.log)
        assert "restarting" in (await gm.slash("aa award", what="Fame")).text
    assert "has 2" in (await under_way.shown).text
    assert await bot.ended() == 0
