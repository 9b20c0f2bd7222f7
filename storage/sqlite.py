"""SQLite: one connection that writes and a few that read, each on a thread of its own."""

import asyncio
import contextlib
import sqlite3
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar, cast

import aiosqlite
from sqlalchemy import Connection, StaticPool, create_engine, exc

from storage import files, schema
from storage.engine import LOCK_WAIT_SECONDS, OPTIONS
from storage.errors import StorageBusy, StorageError, StorageFull, StorageUnsure

T = TypeVar("T")

_READERS = 3
_TRIES_AT_THE_LOG = 5
_PRAGMAS = ("synchronous=FULL", "fullfsync=ON", "secure_delete=ON")  # fullfsync is for macOS
_BATCH_SECONDS = 0.02  # how long a commit is put off for writes that are already waiting
_STALLED_SECONDS = 120  # for a transaction that has begun, and so may be waiting for the disk


@dataclass
class _Job:
    work: Callable[[Connection], object]
    result: object = None
    error: Exception | None = None
    _taken: threading.Lock = field(default_factory=threading.Lock)

    def take(self) -> bool:
        """True only once: for the thread that will do it, or for whoever stops waiting first."""
        return self._taken.acquire(blocking=False)


def _log_ahead(raw: sqlite3.Connection) -> None:
    """SQLite does not wait for the lock that this switch takes on a new file, so we do."""
    until = time.perf_counter() + LOCK_WAIT_SECONDS
    while True:
        try:
            raw.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.perf_counter() > until:
                raise
            time.sleep(0.01)


class _Worker(aiosqlite.Connection):
    """Takes a whole transaction in one trip to its thread; a trip costs more than a statement."""

    def __init__(self, path: Path, *, writes: bool, foreign_keys: bool = True) -> None:
        super().__init__(self._open, iter_chunk_size=64)
        self._thread.daemon = True
        self._path, self._writes, self._foreign_keys = path, writes, foreign_keys
        self._jobs: deque[_Job] = deque()
        self.waiting = 0

    def _open(self) -> sqlite3.Connection:
        files.create_private(self._path)
        # With no isolation level, the driver begins no transaction of its own.
        raw = sqlite3.connect(self._path, timeout=LOCK_WAIT_SECONDS, isolation_level=None)
        engine = create_engine("sqlite://", creator=lambda: raw, poolclass=StaticPool, **OPTIONS)
        with contextlib.ExitStack() as on_failure:  # only this thread may close them
            on_failure.callback(raw.close)
            self._alchemy = on_failure.enter_context(engine.connect())
            with self._alchemy.begin():
                schema.revision_of(self._alchemy)  # refuses a newer release's file unchanged
            files.keep_private(self._path)
            _log_ahead(raw)
            for pragma in (*_PRAGMAS, f"foreign_keys={self._foreign_keys:d}"):
                raw.execute(f"PRAGMA {pragma}")
            on_failure.pop_all()
        return raw

    async def _connect(self) -> aiosqlite.Connection:
        try:
            return await super()._connect()
        except Exception:
            # Its last act calls the event loop, and prints a traceback if that has closed.
            await asyncio.to_thread(self._thread.join, LOCK_WAIT_SECONDS)
            raise

    async def transact(self, work: Callable[[Connection], T], seconds: float | None) -> T:
        """Work that has waited too long is never done. Once begun, it is awaited for `seconds`."""
        job, limit, loop = _Job(work), asyncio.timeout(seconds), asyncio.get_running_loop()

        def withdraw() -> None:
            if job.take():
                job.error = StorageBusy("Too many moves are waiting for the database.")
                limit.reschedule(0)

        self._jobs.append(job)
        self.waiting += 1
        queueing = loop.call_later(LOCK_WAIT_SECONDS, withdraw)
        try:
            async with limit:
                # Weakly, since the idle thread keeps its last call, and work refers to its caller.
                await self._execute(self._finish, weakref.ref(job))  # type: ignore[no-untyped-call]
        except TimeoutError:
            if job.error is None and self._writes and not job.take():
                stalled = f"The disk of {self._path} has not confirmed a write in {seconds:g} s"
                raise StorageUnsure(f"{stalled}. It may yet be saved.") from None
            if job.error is None:
                raise
        finally:
            queueing.cancel()
            job.take()
            self.waiting -= 1
        if job.error:
            raise job.error
        return cast("T", job.result)

    def _finish(self, wanted: weakref.ref[_Job]) -> None:
        if not (self._jobs and self._jobs[0] is wanted()):
            return  # it went along with an earlier one
        batch, committing = [job := self._jobs.popleft()], False
        if not job.take():
            return
        try:
            self._conn.execute("BEGIN IMMEDIATE" if self._writes else "BEGIN")
            until = time.perf_counter() + _BATCH_SECONDS
            with self._alchemy.begin():
                job.result = job.work(self._alchemy)
                while self._writes and self._jobs and time.perf_counter() < until:
                    if (further := self._jobs.popleft()).take():
                        batch.append(further)
                        self._take_along(further)
                committing = self._writes
        except Exception as error:
            failure = self._after_failed_commit(error) if committing else error
            for each in batch:
                each.error = failure
        finally:
            with contextlib.suppress(sqlite3.Error):  # it must not hide what became of the work
                self._conn.rollback()  # a failed commit may leave the transaction open

    def _after_failed_commit(self, error: Exception) -> Exception:
        """A commit that was written but not flushed is hidden now, and would count after a crash.

        The next commit takes its place in the log, so one that changes nothing settles it.
        """
        code = getattr(getattr(error, "orig", error), "sqlite_errorcode", 0)
        if code & 0xFF != sqlite3.SQLITE_IOERR or code == sqlite3.SQLITE_IOERR_WRITE:
            return error
        with contextlib.suppress(sqlite3.Error):
            if code == sqlite3.SQLITE_IOERR_FSYNC:
                self._conn.rollback()
                (version,) = self._conn.execute("PRAGMA user_version").fetchone()
                self._conn.execute(f"PRAGMA user_version={version:d}")
                return error
        return StorageUnsure(f"The disk of {self._path} failed in a commit, which may yet count.")

    def _take_along(self, job: _Job) -> None:
        """Share the commit, and so the flush to disk. Work that fails is rolled back alone."""
        self._conn.execute("SAVEPOINT job")
        try:
            job.result = job.work(self._alchemy)
        except Exception as error:
            if not self._conn.in_transaction:  # SQLite gave it all up, as it may on a full disk
                raise
            self._conn.execute("ROLLBACK TO job")
            job.error = error

    def _empty_log(self) -> bool:
        """It waits only briefly for readers, since writers are waiting for it."""
        self._conn.execute(f"PRAGMA busy_timeout={_BATCH_SECONDS * 1000:.0f}")
        try:
            busy, _, _ = self._conn.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        finally:
            self._conn.execute(f"PRAGMA busy_timeout={LOCK_WAIT_SECONDS * 1000}")
        return not busy

    async def empty_log(self) -> bool:
        emptied: bool = await self._execute(self._empty_log)  # type: ignore[no-untyped-call]
        return emptied

    async def close(self) -> None:
        await self._execute(self._alchemy.close)  # type: ignore[no-untyped-call]
        await super().close()


def _abandon(workers: list[_Worker]) -> None:
    """Close them on an event loop of their own, since the one that used them may be gone."""

    async def close() -> None:
        for worker in workers:
            await worker.close()

    if workers:
        threading.Thread(target=lambda: asyncio.run(close()), daemon=True).start()


class SqliteEngine:
    """Writers queue for the one connection, so they wait in turn instead of polling the lock."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = str(path)
        self._workers: list[_Worker] = []
        self._opening = asyncio.Lock()
        weakref.finalize(self, _abandon, self._workers).atexit = False  # if never closed

    async def _open(self) -> None:
        async with asyncio.timeout(_STALLED_SECONDS), self._opening:
            while len(self._workers) <= _READERS:
                worker = _Worker(self.path, writes=not self._workers)
                await worker
                self._workers.append(worker)

    async def transact(self, work: Callable[[Connection], T], *, writing: bool) -> T:
        with self._in_words():
            if len(self._workers) <= _READERS:
                await self._open()
            writer, *readers = self._workers
            worker = writer if writing else min(readers, key=lambda reader: reader.waiting)
            return await worker.transact(work, _STALLED_SECONDS)

    async def empty_log(self) -> bool:
        with self._in_words():
            await self._open()
            for _ in range(_TRIES_AT_THE_LOG):
                async with asyncio.timeout(_STALLED_SECONDS):
                    if await self._workers[0].empty_log():
                        return True
                await asyncio.sleep(2 * _BATCH_SECONDS)
        return False

    async def alter(self, work: Callable[[Connection], T]) -> T:
        """SQLite alters a table by copying and dropping it, and the drop would cascade.

        Foreign keys cannot be switched off inside a transaction, so this takes a connection of
        its own. `schema.upgrade` checks them instead.
        """
        with self._in_words():
            worker = _Worker(self.path, writes=True, foreign_keys=False)
            await worker
            try:
                return await worker.transact(work, None)
            finally:
                await worker.close()

    @contextlib.contextmanager
    def _in_words(self) -> Iterator[None]:
        try:
            yield
        except TimeoutError:
            raise StorageError(f"The disk of {self.name} does not answer.") from None
        except (OSError, sqlite3.DatabaseError, exc.DatabaseError) as error:
            cause = getattr(error, "orig", error)
            code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
            if code == sqlite3.SQLITE_BUSY:
                raise StorageBusy("Another program keeps the database locked.") from error
            if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                raise StorageFull(f"The disk of {self.name} is full or failing.") from error
            if code in (sqlite3.SQLITE_CONSTRAINT, sqlite3.SQLITE_ERROR):
                raise  # a fault of ours, and none of the host's
            problem = f"Cannot use the database {self.name}: {files.cause_of(cause)}."
            raise StorageError(f"{problem} For the remedy, run: tableside doctor") from error

    async def close(self) -> None:
        while self._workers:
            await self._workers.pop().close()
