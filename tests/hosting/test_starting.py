"""The start of `tableside run`: what it says, and whom it keeps out."""

import asyncio
import contextlib
import logging
import sqlite3
import threading

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot import Settings, logs
from bot.health import HostError
from bot.starting import started
from bot.version import VERSION
from storage import StorageError, backup, schema
from tests.hosting.databases import migrated, sql
from tests.support import process


async def test_a_running_bot_says_what_it_is_and_is_alone_with_its_file(host, discord):
    async def typed(*arguments):
        return await asyncio.to_thread(host, *arguments)

    host.writes(f"HEARTBEAT_FILE=beat\nDISCORD_TOKEN={discord.settings['DISCORD_TOKEN']}")
    async with process.running(discord, host.folder, GAMES="aa", LOG_LEVEL="ERROR") as bot:
        await process.until(lambda: Settings().heartbeat_file.exists())
        await process.until(lambda: list(host.folder.glob("tableside-backups/*.db")))
        for command in ("doctor", "backup", "health"):
            assert (await typed(command))[0] == 0
        with pytest.raises(StorageError, match="Another Tableside is already using"):
            started(Settings()).__enter__()
    said = [line.partition("bot.starting: ")[2] for line in bot.log.splitlines()]
    assert said[0].startswith(f"Tableside {VERSION} on Python 3.")
    assert said[1:4] == [
        "Games: aa",
        f"Database: {host.database} (new and empty)",
        f"Backups: daily in {host.folder / 'tableside-backups'}, keeping 7",
    ]
    with started(Settings()):  # the lock died with the process
        assert (await typed("restore", *host.folder.glob("tableside-backup-*")))[1] == [
            "tableside.db is in use. Stop the bot first."
        ]


def test_a_database_that_is_there_is_not_called_new(host, caplog):
    host.has_played()
    size = host.database.stat().st_size / 1e6
    with caplog.at_level(logging.INFO, "bot"), started(Settings()):
        assert f"Database: {host.database} ({size:.1f} MB)" in caplog.messages


def test_nothing_is_migrated_under_a_release_that_takes_no_lock(host):
    host.has_played()
    with contextlib.closing(sqlite3.connect(host.database)) as old_bot:
        old_bot.executescript("PRAGMA journal_mode=WAL; SELECT * FROM campaign")
        with pytest.raises(HostError, match="which needs upgrading. Stop that one"):  # noqa: RUF043
            started(Settings()).__enter__()


@pytest.mark.both_engines
async def test_only_the_first_start_calls_the_database_new(database_url, caplog):
    with caplog.at_level(logging.INFO, "storage"):
        await migrated(database_url)
        await migrated(database_url)
    assert sum("is new" in message for message in caplog.messages) == 1


async def test_another_programs_tables_are_left_alone(host):
    sql(host.database, "CREATE TABLE member (name)")
    before = set(threading.enumerate())
    with pytest.raises(StorageError, match="another program's table member"):
        await migrated("sqlite:///tableside.db")
    assert not [each for each in set(threading.enumerate()) - before if each.daemon]
    assert sql(host.database, "SELECT name FROM sqlite_master") == [("member",)]


async def test_a_migration_that_fails_at_each_start_piles_up_no_copies(host, monkeypatch):
    def fail(_):
        raise StorageError("No")

    host.has_played()
    monkeypatch.setattr(schema, "upgrade", fail)
    with pytest.raises(StorageError, match="No"):
        await migrated("sqlite:///tableside.db")
    assert not backup.spare_copies(host.database)


@pytest.mark.parametrize("status", [200, 404])
async def test_an_api_url_that_leads_to_a_web_page(host, status):
    async def page(_):
        return web.Response(status=status, text="<html>\n</html>", content_type="text/html")

    (site := web.Application()).router.add_get("/{path:.*}", page)
    async with TestServer(site) as server:
        address = {"DISCORD_API_URL": str(server.make_url("/")), "DISCORD_TOKEN": "a.b.c"}
        ended, log = await process.tableside(host.folder, "run", GAMES="aa", **address)
    assert ended == 1 and "Traceback" not in log and "<html>" not in log
    assert log.splitlines()[-1].endswith("Check DISCORD_API_URL, which ends like /api/v10.")


def test_a_gateway_that_cannot_be_reached_gets_no_traceback(caplog, monkeypatch):
    shard = logging.getLogger("discord.shard")
    monkeypatch.setattr(shard, "filters", [logs._network_in_one_line])
    for error in (aiohttp.ClientOSError("Refused"), ZeroDivisionError()):
        shard.error("Shard %s failed", 0, exc_info=error)
    assert [bool(record.exc_info) for record in caplog.records] == [False, True]
    assert caplog.messages[0].startswith("Shard 0 failed (Refused). If this lasts, check")
