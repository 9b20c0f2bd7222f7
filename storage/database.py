"""Connections, transactions and migration."""

import sqlite3
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from pydantic_core import from_json, to_json
from sqlalchemy import Connection, event, exc, make_url
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from storage.store import Store

T = TypeVar("T")

LOCK_WAIT_SECONDS = 10
_READERS = 4
_EXAMPLE = "sqlite+aiosqlite:///tableside.db"


class StorageError(Exception):
    """The database cannot be used. The message is for the bot's host."""


class StorageBusy(StorageError):
    """The database stayed locked for too long. Nothing was written."""


class Database:
    """One SQLite file, with one connection that writes and a few that read.

    Work is a plain function of a `Store`. It cannot await, so no transaction can stay open across
    a call to Discord.
    """

    def __init__(self, url: str) -> None:
        self._path = _path_of(url)
        # A pool of one is the queue for writers: they wait in turn instead of polling the lock.
        self._writer = _engine(self._path, connections=1, begin="BEGIN IMMEDIATE")
        self._reader = _engine(self._path, connections=_READERS, begin="BEGIN")

    async def write(self, work: Callable[[Store], T]) -> T:
        """Run `work` alone and commit it, or roll it all back if it raises."""
        return await _transact(self._writer, lambda connection: work(Store(connection)))

    async def read(self, work: Callable[[Store], T]) -> T:
        """Run `work` on one consistent snapshot, without waiting for writers."""
        return await _transact(self._reader, lambda connection: work(Store(connection)))

    async def migrate(self) -> None:
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            await _transact(self._writer, _upgrade)
        except (OSError, exc.DatabaseError) as error:
            cause = getattr(error, "orig", error)
            raise StorageError(f"Cannot open the database {self._path}: {cause}.") from error

    async def close(self) -> None:
        await self._reader.dispose()
        await self._writer.dispose()


def _path_of(url: str) -> Path:
    try:
        parsed = make_url(url)
    except (exc.ArgumentError, ValueError):
        raise StorageError(f"DATABASE_URL is not a URL. Write it like {_EXAMPLE}") from None
    if parsed.get_backend_name() != "sqlite" or parsed.database in (None, "", ":memory:"):
        raise StorageError(f"DATABASE_URL must name an SQLite file, like {_EXAMPLE}")
    return Path(str(parsed.database)).expanduser()


def _engine(path: Path, connections: int, begin: str) -> AsyncEngine:
    engine = create_async_engine(
        make_url("sqlite+aiosqlite://").set(database=str(path)),
        pool_size=connections,
        max_overflow=0,
        pool_timeout=LOCK_WAIT_SECONDS,
        connect_args={"timeout": LOCK_WAIT_SECONDS},
        json_serializer=lambda value: to_json(value).decode(),
        json_deserializer=from_json,
        hide_parameters=True,  # or a logged error would hold players' secrets
    )

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        connection.isolation_level = None  # the driver must not begin transactions of its own
        cursor = connection.cursor()
        for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def start(connection: Connection) -> None:
        connection.exec_driver_sql(begin)

    return engine


async def _transact(engine: AsyncEngine, work: Callable[[Connection], T]) -> T:
    try:
        async with engine.begin() as connection:
            return await connection.run_sync(work)
    except exc.TimeoutError as error:
        raise StorageBusy("Too many moves are waiting for the database.") from error
    except exc.OperationalError as error:
        if getattr(error.orig, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY:
            raise StorageBusy("Another program keeps the database locked.") from error
        raise


def _upgrade(connection: Connection) -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "storage:migrations")
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    current = MigrationContext.configure(connection).get_current_revision()
    if current is not None and current not in known:
        raise StorageError("The database comes from a newer Tableside. Upgrade to open it.")
    command.upgrade(config, "head")
