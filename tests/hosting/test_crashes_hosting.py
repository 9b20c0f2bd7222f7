"""`kill -9` during the daily backup and during a migration. KILLS sets how often."""

import os
import random
import shutil
import sys

from bot import Settings
from bot.starting import started
from storage import backup, schema
from tests.hosting.databases import migrated, names, sql
from tests.hosting.record_release import RELEASED
from tests.storage.test_migrations import released_rows
from tests.support.process import running, spawn, until
from tests.support.stand_in import member

KILLS = int(os.environ.get("KILLS", "2"))

# The bot on a day of the test's choice. Its backup stops for good at the nth flush: there is one
# for every second page, and a last one once the file has its name.
HELD_BOT = """
import datetime, itertools, os, sys, threading
from bot import backups, cli
from storage import backup, files
day, nth = map(int, sys.argv[1:])
flushes, begin = itertools.count(1), backups.Backups.__init__
def hold(*_):
    print("held", flush=True)
    threading.Event().wait()
os.fsync = lambda _: next(flushes) == nth and hold()
files.flush_folder = hold if nth else files.flush_folder
backup._PAGES_A_STEP = 2
today = datetime.datetime.fromordinal(740_000 + day)
backups.Backups.__init__ = lambda self, db, settings, _: begin(self, db, settings, lambda: today)
cli.main(["run"])
"""

# A migration that kills itself before the nth statement, those of the copy before it included.
KILLED_MIGRATION = """
import asyncio, os, signal, sqlite3, sys, storage
nth, seen, connect = int(sys.argv[1]), [], sqlite3.connect
def trace(statement):
    seen.append(statement)
    if len(seen) == nth:
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
def traced(*arguments, **options):
    connection = connect(*arguments, **options)
    connection.set_trace_callback(trace)
    return connection
sqlite3.connect = traced
asyncio.run(storage.Database("sqlite:///old.db").migrate())
print(*(s.startswith(("ALTER", "CREATE")) and "change" or "other" for s in seen))
"""


async def test_a_kill_during_a_backup_loses_no_move_and_no_backup(host, discord):
    rng, gm, answered = random.Random(1), member(discord), []
    folder, kept = host.folder / "tableside-backups", set()
    host.has_played()
    await migrated(f"sqlite:///{host.database}")

    def bot_on(day, nth):
        command = (sys.executable, "-c", HELD_BOT, str(day), str(nth))
        return running(discord, host.folder, command, GAMES="aa", BACKUPS_KEPT="1")

    for day in range(KILLS):
        once_named = day % 2 == 0
        async with bot_on(day, 10**6 if once_named else rng.randint(1, 15)) as bot:
            await until(lambda bot=bot: "held" in bot.log)
            exchange = await gm.send_slash("roll", dice="d6")
            assert not (await exchange.shown).refused
            answered.append(exchange.id)
        assert "Traceback" not in bot.log, bot.log
        now = set(folder.glob("*.db"))
        assert kept <= now and len(now - kept) == once_named
        assert {backup.check(each) for each in now - kept} <= {schema.newest()}
        assert len(list(folder.glob("*.partial"))) == (not once_named)
        kept = now
    async with bot_on(KILLS, 0) as bot:
        await until(lambda: "Backed up and checked" in bot.log)
    (last,) = names(folder)
    for path in (host.database, folder / last):
        assert backup.check(path) == schema.newest()
        assert set(answered) <= {
            each for (each,) in sql(path, "SELECT interaction_id FROM journal")
        }
    print(f"{KILLS} kills during a backup, {len(answered)} answered moves")


async def test_a_kill_during_a_migration_leaves_the_old_database_or_the_new(host):
    async def migrate_until(nth):
        (folder := host.folder / str(len(names(host.folder)))).mkdir()
        shutil.copyfile(RELEASED / "1/tableside.sqlite", folder / "old.db")
        rows = released_rows(folder)
        process = await spawn(folder, sys.executable, "-c", KILLED_MIGRATION, str(nth))
        assert bool(await process.ended()) == bool(nth), process.log
        return folder, rows, process.log.split()

    whole, _, statements = await migrate_until(0)
    tables = "SELECT name FROM sqlite_master ORDER BY name"
    changes = [nth for nth, kind in enumerate(statements, 1) if kind == "change"]
    rng = random.Random(1)
    for kill in range(KILLS):
        among = range(1, len(statements) + 1) if kill % 2 else changes[1:]
        folder, rows, _ = await migrate_until(rng.choice(among))
        path = folder / "old.db"
        assert backup.check(path) in ("0001", schema.newest()) and released_rows(folder) == rows
        assert {backup.check(copy) for copy in backup.spare_copies(path)} <= {"0001"}
        with started(Settings(database_url=f"sqlite:///{path}")):
            await migrated(f"sqlite:///{path}")
        assert released_rows(folder) == rows and sql(path, tables) == sql(whole / "old.db", tables)
        assert not list(folder.glob("*.partial*"))
    print(f"{KILLS} kills among the {len(statements)} statements of a migration")
