"""SQLite on a disk that stalls, or fails in the middle of a commit."""

import asyncio
import sqlite3
import threading

import pytest
from sqlalchemy import event

from storage import (
    Campaign,
    Database,
    StorageBusy,
    StorageError,
    StorageFull,
    StorageUnsure,
    sqlite,
)


@pytest.fixture
async def database(database_url):
    opened = Database(database_url)
    await opened.migrate()
    await opened.read(campaigns)
    yield opened
    await opened.close()


def adding(number):
    return lambda store: store.save_campaign(None, Campaign(id=number, guild_id=1))


def campaigns(store):
    return store.connection.exec_driver_sql("SELECT id FROM campaign").scalars().all()


async def test_behind_a_stalled_write_others_are_withdrawn_and_it_is_not_called_failed(
    database, monkeypatch
):
    begun, over = threading.Event(), threading.Event()

    def stalling(store):
        begun.set()
        over.wait()
        adding(1)(store)

    monkeypatch.setattr(sqlite, "_STALLED_SECONDS", 0.5)
    first = asyncio.create_task(database.write(stalling))
    await asyncio.to_thread(begun.wait)
    cancelled = asyncio.create_task(database.write(adding(2)))
    await asyncio.sleep(0)
    cancelled.cancel()
    with monkeypatch.context() as patch, pytest.raises(StorageBusy):
        patch.setattr(sqlite, "LOCK_WAIT_SECONDS", 0.01)
        await database.write(adding(3))
    with pytest.raises(StorageUnsure, match="may yet be saved"):
        await first
    monkeypatch.undo()
    over.set()
    await database.write(adding(4))
    assert await database.read(campaigns) == [1, 4]


async def test_a_stalled_read_is_given_up(database, monkeypatch):
    over = threading.Event()
    monkeypatch.setattr(sqlite, "_STALLED_SECONDS", 0.05)
    with pytest.raises(StorageError, match="does not answer"):
        await database.read(lambda store: over.wait())
    over.set()


@pytest.mark.parametrize(
    ("code", "recovers", "told"),
    [
        (sqlite3.SQLITE_FULL, False, StorageFull),
        (sqlite3.SQLITE_IOERR_WRITE, False, StorageFull),
        (sqlite3.SQLITE_IOERR_FSYNC, True, StorageFull),
        (sqlite3.SQLITE_IOERR_FSYNC, False, StorageUnsure),
        (sqlite3.SQLITE_IOERR_SHMSIZE, True, StorageUnsure),
    ],
)
async def test_a_commit_that_may_be_in_the_log_is_overwritten_or_called_unsure(
    database, code, recovers, told
):
    def failing(store):
        def fail(_connection):
            error = sqlite3.OperationalError("disk I/O error")
            error.sqlite_errorcode = code
            store.connection.connection.driver_connection.execute(
                f"PRAGMA query_only={not recovers}"
            )
            raise error

        adding(1)(store)
        event.listen(store.connection, "commit", fail, once=True)

    with pytest.raises(StorageError) as failure:
        await database.write(failing)
    assert type(failure.value) is told
    assert await database.read(campaigns) == []
