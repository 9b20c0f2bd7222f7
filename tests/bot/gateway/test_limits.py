"""Waits that would not end: a silent Discord, a long rate limit, a busy thread, and stopping.

The bot runs in this process, against the stand-in, so that its limits can be shortened.
"""

import asyncio
import contextlib
import sqlite3
import threading
from datetime import timedelta
from functools import partial

import pytest
from discord import Attachment, ui
from sqlalchemy import event

from bot import running
from bot.gateway import draining, labour, patience, questions, render
from bot.gateway.failures import Failure
from bot.gateway.render import Rendered, plain
from storage import Database
from tests.support.process import until
from tests.support.serving import Serving
from tests.support.stand_in import TOKEN, member

SHORT = 0.3


def public(discord, gm):
    return [
        m for m in discord.messages.values() if m.channel_id == gm.channel_id and not m.flags & 64
    ]


async def test_an_answer_that_is_never_confirmed_is_not_posted_twice(
    discord, serving, meddling, monkeypatch, caplog
):
    gm = member(discord)
    monkeypatch.setattr(patience, "REQUEST_SECONDS", SHORT)
    for rolls, afterwards in enumerate((False, True), 1):
        meddling.hold("callback", afterwards=afterwards)
        await gm.slash("roll", dice="d6")
        await until(lambda: not serving.bot.pipeline._under_way)
        assert len(discord.messages) == len(public(discord, gm)) == rolls
    assert "A request to Discord was given up" in caplog.text


async def test_a_long_rate_limit_is_neither_slept_through_nor_run_into_again(
    discord, serving, meddling
):
    async def post(channel):
        with contextlib.suppress(Failure):
            return await serving.bot.pipeline.channels.post(channel, plain("Hello"), 0)

    one, other = (member(discord, guild).channel_id for guild in (0, 1))
    for guild in (0, 1):
        await member(discord, guild).slash("roll", dice="d6")
    meddling.limit("POST channels", 0.01, everywhere=True)
    assert await post(one)
    meddling.limit("POST channels", 3600)
    assert [bool(await post(each)) for each in (one, one, other)] == [False, False, True]
    meddling.limit("POST channels", 3600, everywhere=True)
    assert not await post(other) and not await post(other + 1)
    assert sum(line.startswith("POST channels") for line in meddling.seen) == 5
    assert "d6" in (await member(discord).slash("roll", dice="d6")).text


async def test_a_global_rate_limit_ends_though_the_request_that_met_it_is_cancelled(
    discord, serving, meddling, caplog
):
    gm, channels = member(discord), serving.bot.pipeline.channels
    await gm.slash("roll", dice="d6")
    meddling.limit("POST channels", SHORT, everywhere=True)
    first = asyncio.create_task(channels.post(gm.channel_id, plain("First"), 0))
    await until(lambda: "Global rate limit" in caplog.text)
    first.cancel()
    assert await channels.post(gm.channel_id, plain("Second"), 0)


async def test_an_upload_adds_its_time(discord, serving, monkeypatch):
    gm = member(discord)
    await gm.slash("roll", dice="d6")
    monkeypatch.setattr(patience, "REQUEST_SECONDS", 0.1)
    discord.delay = 0.2
    view = ui.LayoutView().add_item(ui.File("attachment://large.txt"))
    page = Rendered(view, {"large.txt": bytes(500_000)})
    assert await serving.bot.pipeline.channels.post(gm.channel_id, page, 0)


async def test_a_file_that_never_comes_is_given_up(discord, serving, monkeypatch):
    async def never(_attachment):
        patch.undo()
        await asyncio.Event().wait()

    gm = member(discord)
    await gm.slash("campaign start", game="aa")
    monkeypatch.setattr(Attachment, "read", never)
    limits = {
        "Discord did not hand that file over": (patience, "REQUEST_SECONDS"),
        "I am too busy to finish that": (labour, "MOST_SECONDS"),
    }
    for saying, limit in limits.items():
        with monkeypatch.context() as patch:
            patch.setattr(*limit, 0.01)
            assert saying in (await gm.slash("character import", file=b"{}")).text


async def test_odds_and_pictures_on_a_busy_thread_are_given_up(
    discord, serving, monkeypatch, caplog
):
    async def odds():
        return await member(discord).slash("aa odds", pool=3, cost=1)

    over = threading.Event()
    try:
        monkeypatch.setattr(render, "_PAINT_SECONDS", 0.01)
        monkeypatch.setattr(render, "paint", lambda picture: over.wait())
        assert "87.5%" in (await odds()).text and "words stand in" in caplog.text
        monkeypatch.setattr(questions, "SECONDS", 0.01)
        for _ in range(questions.THREADS):
            questions._threads.submit(over.wait)
        assert "too busy to work that out" in (await odds()).text
        assert "/aa odds was given up" in caplog.text
    finally:
        over.set()


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
async def test_a_locked_server_with_many_moves_waiting_holds_up_no_other(
    discord, serving, database_url
):
    asyncpg, slow, other = pytest.importorskip("asyncpg"), member(discord, 0), member(discord, 1)
    holder = await asyncpg.connect(database_url)
    await holder.execute(f"SELECT pg_advisory_lock({slow.guild_id})")
    moves = [await slow.send_slash("roll", dice="d6") for _ in range(12)]
    await until(lambda: len(serving.bot.pipeline._under_way) == 12)
    assert "d8" in (await other.slash("roll", dice="d8")).text
    assert "d8" in (await other.slash("log")).text
    assert not any(move.shown.done() for move in moves)
    await holder.close()
    assert all(["d6" in (await move.shown).text for move in moves])


async def test_a_start_gives_up_on_a_silent_login_and_goes_on_past_the_commands(
    discord, make_bot, meddling, monkeypatch, caplog
):
    async def log_in():
        async with make_bot() as bot:
            await bot.login(TOKEN)
            return all(bot.pipeline.renderer.command_ids.values())

    await log_in()
    monkeypatch.setattr("bot.gateway.syncing._fingerprint", lambda tree, ids: "another")
    meddling.limit("PUT .*commands", 86_400)
    assert await log_in() and discord.syncs == 1
    assert "Discord has not confirmed the commands" in caplog.text
    monkeypatch.setattr(patience, "START_UP_SECONDS", 0.1)
    meddling.hold("users/@me")
    with pytest.raises(TimeoutError, match="no answer within"):
        await log_in()


async def test_stopping_waits_once_and_tells_those_who_still_wait(
    discord, serving, meddling, monkeypatch, tmp_path, caplog
):
    gm = member(discord)
    monkeypatch.setattr(draining, "FINISH_SECONDS", 0.1)
    monkeypatch.setattr(draining, "TELL_SECONDS", 1)
    meddling.hold("callback")
    await gm.send_slash("help")
    await until(lambda: meddling.seen[-1].endswith("callback"))
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        move = await gm.send_slash("roll", dice="d6")
        await until(lambda: len(serving.bot.pipeline._under_way) == 2)
        stopping = asyncio.create_task(serving.stop())
        assert "I am restarting, so nothing was changed" in (await move.shown).text
    await stopping
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db")) as stopped:
        assert stopped.execute("SELECT * FROM journal").fetchall() == []
    assert [record.getMessage() for record in caplog.records if record.name[:4] == "bot."] == [
        "Interactions that were cut short by stopping: 2",
        "An answer was still on its way to Discord when the bot stopped",
    ]


async def test_a_commit_that_stopping_cuts_short_is_not_called_a_failure(
    discord, serving, monkeypatch, tmp_path
):
    def commit(_connection):
        committing.set()
        over.wait()

    committing, over = threading.Event(), threading.Event()
    monkeypatch.setattr(draining, "FINISH_SECONDS", 0)
    write = serving.bot.database.write

    async def stalling(work):
        def arm(store):
            if outcome := work(store):  # the sweep's writes come this way too
                event.listen(store.connection, "commit", commit, once=True)
            return outcome

        return await write(arm)

    monkeypatch.setattr(serving.bot.database, "write", stalling)
    move = await member(discord).send_slash("roll", dice="d8")
    try:
        await until(committing.is_set)
        stopping = asyncio.create_task(serving.stop())
        assert "I had to restart while saving, so that may have counted" in (await move.shown).text
    finally:
        over.set()
    await stopping
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db")) as stopped:
        assert stopped.execute("SELECT count(*) FROM journal").fetchone() == (1,)


async def test_the_heartbeat_the_sweep_and_resuming_outlive_any_error(
    make_bot, monkeypatch, tmp_path, caplog
):
    async def read(database, work):
        if broken and bot.is_ready():
            raise ZeroDivisionError
        return await usual(database, work)

    def failures(what):
        return [record.getMessage() for record in caplog.records].count(f"{what} failed")

    monkeypatch.setattr(running, "BEAT_SECONDS", 0.01)
    monkeypatch.setattr("bot.gateway.pipeline.RESUME_AGAIN_SECONDS", 0.01)
    monkeypatch.setattr("bot.gateway.retention._AFTER_A_FAILURE", timedelta(seconds=0.01))
    usual, broken, bot, swept = Database.read, True, make_bot(), threading.Event()
    monkeypatch.setattr(
        bot.database, "scrub", partial(asyncio.to_thread, swept.set)
    )  # its last step
    monkeypatch.setattr(Database, "read", read)
    serving = Serving(bot, tmp_path / "beat")
    loops = ("The heartbeat", "The sweep of old data", "Resuming long work and pings")
    await until(lambda: all(failures(what) >= 2 for what in loops))
    assert not (tmp_path / "beat").exists()
    broken = False
    await until(lambda: (tmp_path / "beat").exists() and not bot.pipeline._background)
    await until(swept.is_set)
    await serving.stop()
