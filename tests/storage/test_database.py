import asyncio
import contextlib
import gc
import sqlite3
import threading

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import select

from storage import Campaign, Character, Database, StorageError, schema, sqlite
from storage.copying import copy_database
from storage.housekeeping import set_fact
from storage.tables import METADATA
from tests.support.process import until

BIG = 2**62 + 1


@pytest.fixture
async def database(database_url):
    opened = Database(database_url)
    await opened.migrate()
    await opened.write(lambda store: store.save_campaign(None, Campaign(id=BIG, guild_id=BIG)))
    yield opened
    await opened.close()


@pytest.mark.both_engines
async def test_the_migrations_make_the_tables_that_the_code_expects(database):
    def differences(store):
        context = MigrationContext.configure(store.connection, opts={"compare_type": False})
        return compare_metadata(context, METADATA)

    assert await database.read(differences) == []


async def test_sqlite_is_set_up_for_durability(database):
    def pragmas(store):
        names = ("journal_mode", "synchronous", "fullfsync", "foreign_keys")
        return [store.connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in names]

    assert await database.write(pragmas) == ["wal", 2, 1, 1]


@pytest.mark.both_engines
async def test_ids_have_64_bits_and_text_stays_text(database):
    odd = Character(campaign_id=BIG, id=BIG, name="'); DROP TABLE 🐉", sheet={"id": BIG})
    await database.write(lambda store: store.add(odd))
    assert await database.read(lambda store: store.get(Character, BIG, BIG)) == odd


@pytest.mark.both_engines
async def test_concurrent_writers_of_two_processes_lose_no_update(database, database_url):
    def increment(store):
        store.lock(BIG)
        before = store.campaign(BIG)
        store.save_campaign(before, before.but(session=before.session + 1))

    other = Database(database_url)
    await asyncio.gather(*(each.write(increment) for each in (database, other) for _ in range(20)))
    await other.close()
    assert (await database.read(lambda store: store.campaign(BIG))).session == 41


@pytest.mark.both_engines
async def test_a_failed_transaction_leaves_nothing(database):
    def fail(store):
        store.add(Character(campaign_id=BIG, id=1, name="Kept?", sheet={}))
        store.add(Character(campaign_id=404, id=2, name="swordfish", sheet={}))

    with pytest.raises(Exception, match="FOREIGN KEY|23503") as failure:  # noqa: RUF043
        await database.write(fail)
    assert "swordfish" not in str(failure.value)
    assert await database.read(lambda store: store.every(Character, BIG)) == []


def adding(number, campaign_id=BIG):
    return lambda store: store.add(Character(campaign_id=campaign_id, id=number, name="", sheet={}))


def refused(store):
    adding(2)(store)
    raise LookupError


def failing_at_the_commit(store):
    store.connection.exec_driver_sql("PRAGMA defer_foreign_keys=ON")
    adding(2, campaign_id=404)(store)


def losing_the_transaction(store):
    store.connection.exec_driver_sql("INSERT OR ROLLBACK INTO campaign SELECT * FROM campaign")


@pytest.mark.parametrize(
    ("second", "kept"),
    [(refused, [1, 3]), (failing_at_the_commit, []), (losing_the_transaction, [3])],
)
async def test_of_writes_that_share_a_commit_just_those_kept_succeed(
    database, monkeypatch, second, kept
):
    monkeypatch.setattr(sqlite, "_BATCH_SECONDS", 60)
    queued = threading.Event()

    def first(store):
        queued.wait()
        adding(1)(store)

    writes = map(database.write, (first, second, adding(3)))
    *errors, _ = await asyncio.gather(
        *writes, asyncio.to_thread(queued.set), return_exceptions=True
    )
    assert [number for number, error in enumerate(errors, 1) if not error] == kept
    assert [c.id for c in await database.read(lambda store: store.every(Character, BIG))] == kept


@pytest.mark.both_engines
async def test_processes_that_start_together_migrate_once(database_url):
    databases = [Database(database_url) for _ in range(3)]
    await asyncio.gather(*(each.migrate() for each in databases))
    for each in databases:
        assert await each.read(lambda s: schema.revision_of(s.connection)) == schema.newest()
        await each.close()


async def test_a_new_file_that_another_process_is_setting_up_is_waited_for(database_url, tmp_path):
    database = Database(database_url)
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        asyncio.get_running_loop().call_later(0.5, other.rollback)
        await database.migrate()
    assert await database.read(lambda s: schema.revision_of(s.connection)) == schema.newest()
    await database.close()


async def test_a_file_that_stays_locked_is_refused_in_words_alone(
    database_url, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_SECONDS", 0.1)
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(StorageError, match="keeps the database locked"):
            await Database(database_url).migrate()
    await asyncio.sleep(0.05)  # the thread lets go of the error
    gc.collect()
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


async def test_a_database_that_is_dropped_unclosed_ends_its_threads(database_url, caplog):
    before = set(threading.enumerate())
    dropped = Database(database_url)
    await dropped.migrate()
    await dropped.read(lambda store, owner=dropped: owner)
    threads = set(threading.enumerate()) - before
    assert threads
    del dropped
    gc.collect()
    await until(lambda: not any(each.is_alive() for each in threads))
    gc.collect()
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


async def test_a_backup_is_made_before_a_migration(database, tmp_path, monkeypatch):
    current = schema.newest()
    monkeypatch.setattr(schema, "revisions", lambda: [current, "next"])
    monkeypatch.setattr(schema, "upgrade", lambda c: c.exec_driver_sql("DELETE FROM campaign"))
    await database.migrate()
    (copy,) = tmp_path.glob(f"table-revision-{current}-*.db")
    with contextlib.closing(sqlite3.connect(copy)) as backup:
        assert backup.execute("SELECT id FROM campaign").fetchall() == [(BIG,)]


async def test_copying_to_postgres_keeps_every_row(table, tmp_path, postgres_url):
    await table.start("aa", "Quill")
    table.dice.seed(1)
    await table.ana.slash("aa roll", affinity="Acuity", note="Zoë 🐉")

    def rows(store):
        queries = (select(each).order_by(*each.primary_key) for each in METADATA.sorted_tables)
        return [store.connection.execute(query).all() for query in queries]

    target = Database(postgres_url)
    await target.migrate()  # as by a host who starts the bot before copying
    await target.write(lambda store: set_fact(store, "commands", "synced"))
    assert (await copy_database(tmp_path / "table.db", target))["journal"] == 3
    assert await target.read(rows) == await table.env.bot.database.read(rows)
    with pytest.raises(StorageError, match="not empty"):
        await copy_database(tmp_path / "table.db", target)
    await target.close()
