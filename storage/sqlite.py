"""SQLite: one connection that writes and a few that read, each on a thread of its own."""

import asyncio
import sqlite3
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import aiosqlite
from sqlalchemy import Connection, StaticPool, create_engine, exc

from storage import schema
from storage.engine import LOCK_WAIT_SECONDS, OPTIONS
from storage.errors import StorageBusy, StorageError, StorageFull

T = TypeVar("T")

_READERS = 3
_PRAGMAS = ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON")


class _Worker(aiosqlite.Connection):
    """Takes a whole transaction in one trip to its thread; a trip costs more than a statement."""

    def __init__(self, path: Path, begin: str) -> None:
        super().__init__(self._open, iter_chunk_size=64)
        self._thread.daemon = True
        self._path, self._begin = path, begin
        self.waiting = 0

    def _open(self) -> sqlite3.Connection:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        # With no isolation level, the driver begins no transaction of its own.
        raw = sqlite3.connect(self._path, timeout=LOCK_WAIT_SECONDS, isolation_level=None)
        engine = create_engine("sqlite://", creator=lambda: raw, poolclass=StaticPool, **OPTIONS)
        self._alchemy = engine.connect()
        with self._alchemy.begin():
            schema.revision_of(self._alchemy)  # refuses a newer release's file before any change
        for pragma in _PRAGMAS:
            raw.execute(f"PRAGMA {pragma}")
        return raw

    async def transact(self, work: Callable[[Connection], T]) -> T:
        asked = time.perf_counter()

        def run() -> T:
            if time.perf_counter() - asked > LOCK_WAIT_SECONDS:
                raise StorageBusy("Too many moves are waiting for the database.")
            self._conn.execute(self._begin)
            try:
                with self._alchemy.begin():
                    return work(self._alchemy)
            finally:
                self._conn.rollback()  # a failed commit may leave the transaction open

        self.waiting += 1
        try:
            result: T = await self._execute(run)  # type: ignore[no-untyped-call]
        finally:
            self.waiting -= 1
        return result

    async def close(self) -> None:
        await self._execute(self._alchemy.close)  # type: ignore[no-untyped-call]
        await super().close()


class SqliteEngine:
    """Writers queue for the one connection, so they wait in turn instead of polling the lock."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = str(path)
        self._workers: list[_Worker] = []
        self._opening = asyncio.Lock()

    async def _open(self) -> None:
        async with self._opening:
            for begin in ["BEGIN IMMEDIATE", *["BEGIN"] * _READERS][len(self._workers) :]:
                worker = _Worker(self.path, begin)
                await worker
                self._workers.append(worker)

    async def transact(self, work: Callable[[Connection], T], *, writing: bool) -> T:
        try:
            if len(self._workers) <= _READERS:
                await self._open()
            writer, *readers = self._workers
            worker = writer if writing else min(readers, key=lambda reader: reader.waiting)
            return await worker.transact(work)
        except (OSError, sqlite3.DatabaseError, exc.DatabaseError) as error:
            cause = getattr(error, "orig", error)
            code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
            if code == sqlite3.SQLITE_BUSY:
                raise StorageBusy("Another program keeps the database locked.") from error
            if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                raise StorageFull(f"The disk of {self.name} is full or failing.") from error
            if code in (sqlite3.SQLITE_CONSTRAINT, sqlite3.SQLITE_ERROR):
                raise  # a fault of ours, and none of the host's
            raise StorageError(f"Cannot use the database {self.name}: {cause}.") from error

    async def close(self) -> None:
        while self._workers:
            await self._workers.pop().close()
