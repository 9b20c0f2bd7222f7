"""PostgreSQL, for several processes on one database."""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from sqlalchemy import URL, Connection, NullPool, text
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from storage import postgres_checks, schema
from storage.engine import LOCK_WAIT_SECONDS, OPTIONS
from storage.errors import StorageBusy, StorageError, StorageUnsure
from storage.postgres_errors import READ_ONLY, cannot_use, in_words, spoils_the_session
from storage.postgres_link import Link
from storage.postgres_sessions import Transaction, end_stranded
from storage.postgres_url import for_asyncpg
from storage.queues import holding

T = TypeVar("T")
log = logging.getLogger(__name__)

WRITERS, READERS = 7, 3
_PING = text("SELECT 1")
# A firewall then keeps an idle connection in mind, and the server notices a machine that is gone.
_KEEP_ALIVE = {
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "10",
    "tcp_keepalives_count": "3",
}


@dataclass(frozen=True)
class Limits:
    """In seconds."""

    connect: float = 10
    ping: float = 1
    """For a connection that has lain idle. A new one takes its place."""
    lock: float = LOCK_WAIT_SECONDS
    answer: float = 15
    """For each statement, and so longer than `lock`."""
    idle: float = 20
    """The server ends a transaction of which it has heard nothing for so long."""
    inquiry: float = 10
    """For finding out what became of a commit."""
    upgrade: float = 1800
    """For another process's migration, and for our own work between a migration's statements."""


LIMITS = Limits()


@dataclass
class _Pool:
    engine: AsyncEngine
    room: asyncio.Semaphore
    idle: list[Link] = field(default_factory=list)


class PostgresEngine:
    """Writers run side by side, and take turns only within a server; see `Store.lock`.

    Readers have connections of their own, so they never wait for a writer.
    """

    def __init__(self, url: URL) -> None:
        self.name = url.set(query={}).render_as_string(hide_password=True)
        self._limits = limits = LIMITS
        url, connecting = for_asyncpg(url)
        self._to_connect = connecting["timeout"] = connecting.get("timeout") or limits.connect
        connecting["server_settings"] = {
            "application_name": "tableside",
            "lock_timeout": _milliseconds(limits.lock),
            "idle_in_transaction_session_timeout": _milliseconds(limits.idle),
            **_KEEP_ALIVE,
            **connecting["server_settings"],
        }
        try:
            engine = create_async_engine(
                url, poolclass=NullPool, connect_args=connecting, **OPTIONS
            )
        except ModuleNotFoundError:
            advice = 'In the project\'s folder: pip install ".[postgres]"'
            raise StorageError(f"PostgreSQL needs asyncpg. {advice}") from None
        Link.equip(engine)
        # Whatever the server's default is: a writer must see what it has waited for.
        newest = engine.execution_options(isolation_level="READ COMMITTED")
        snapshots = engine.execution_options(isolation_level="REPEATABLE READ")
        self._writers = _Pool(newest, asyncio.Semaphore(WRITERS))
        self._readers = _Pool(snapshots, asyncio.Semaphore(READERS))

    async def transact(self, work: Callable[[Connection], T], *, writing: bool) -> T:
        if writing:
            return await self._write(work, patient=False)
        async with holding(self._readers.room, self._limits.lock):
            link, _ = await self._begin(self._readers, lambda c: c.scalar(_PING))
            try:
                return await link.run(work, self._limits.answer)
            except Exception as error:
                raise await self._failed(link, error) from None
            finally:
                await self._put_back(link, self._readers)

    async def alter(self, work: Callable[[Connection], T]) -> T:
        """It waits for other processes' migrations, and its statements may take any time."""

        def at_leisure(connection: Connection) -> T:
            idle = _milliseconds(self._limits.upgrade)
            connection.exec_driver_sql(f"SET LOCAL idle_in_transaction_session_timeout = {idle}")
            return work(connection)

        until = time.monotonic() + self._limits.upgrade
        while True:
            try:
                await self._ready_to_alter()
                return await self._write(at_leisure, patient=True)
            except StorageBusy:
                if time.monotonic() >= until:
                    raise
                log.warning("Waiting for another process, which is upgrading or using the tables")

    async def check(self) -> None:
        if problem := await self.transact(postgres_checks.problem, writing=False):
            raise cannot_use(self.name, problem)

    async def _ready_to_alter(self) -> None:
        """A database that is only read-only, and needs no upgrade, can be played on later."""

        def look(connection: Connection) -> tuple[str | None, bool]:
            problem = postgres_checks.problem(connection)
            current = problem == READ_ONLY and schema.revision_of(connection) == schema.newest()
            return problem, current

        problem, can_wait = await self.transact(look, writing=False)
        if problem and not can_wait:
            raise cannot_use(self.name, problem)
        if problem:
            log.warning("No move can be saved in %s. %s", self.name, problem)

    async def close(self) -> None:
        for pool in (self._writers, self._readers):
            while pool.idle:
                await pool.idle.pop().drop()

    # One transaction

    async def _write(self, work: Callable[[Connection], T], *, patient: bool) -> T:
        limits = self._limits
        async with holding(self._writers.room, limits.lock):
            link, begun = await self._begin(self._writers, Transaction.begin)
            at_work = partial(self._at_work, begun) if patient and begun else None
            try:
                result = await link.run(work, limits.answer, at_work)
            except Exception as error:
                failure = await self._failed(link, error)
                await self._clear_up(link, begun, failure)
                raise failure from None
            else:
                try:
                    await link.run(Connection.commit, limits.answer, at_work)
                except Exception as error:
                    failure = await self._failed(link, error)
                    await link.drop()
                    if not (begun and await self._committed(begun)):
                        raise failure from None
                    log.warning("A write was saved, though its answer was lost. %s", failure)
                return result
            finally:
                await self._put_back(link, self._writers)

    async def _begin(self, pool: _Pool, first: Callable[[Connection], T]) -> tuple[Link, T]:
        """The `first` statement finds out whether a connection still lives, before any work."""
        if pool.idle:
            link = pool.idle.pop()
            try:
                return link, await link.run(first, self._limits.ping)
            except Exception as error:
                log.info("Connecting anew. %s", await self._failed(link, error))
                await link.drop()
        return await self._connect(pool.engine, first)

    async def _connect(
        self, engine: AsyncEngine, first: Callable[[Connection], T]
    ) -> tuple[Link, T]:
        link = Link(engine)
        try:
            await link.open(self._to_connect)
            return link, await link.run(first, self._to_connect)
        except Exception as error:
            await link.drop()
            raise in_words(error, self.name, broken=True) from None

    async def _failed(self, link: Link, error: Exception) -> Exception:
        """What to raise. What spoils one connection has, as a rule, spoilt the idle ones too."""
        failure = in_words(error, self.name, broken=link.broken)
        if link.broken or spoils_the_session(error):
            await link.drop()
            await self.close()
        return failure

    async def _put_back(self, link: Link, pool: _Pool) -> None:
        """A result or a refusal stands, whatever becomes of the rollback."""
        try:
            with contextlib.suppress(Exception):
                if link.in_transaction:
                    await link.run(Connection.rollback, self._limits.ping)
        finally:
            if link.broken or link.in_transaction:
                await link.drop()
            else:
                pool.idle.append(link)

    # On a further connection

    async def _aside(self, question: Callable[[Connection], T]) -> T:
        link, answer = await self._connect(self._writers.engine, question)
        await link.drop()
        return answer

    async def _at_work(self, begun: Transaction) -> bool:
        return await self._aside(begun.at_work)

    async def _clear_up(self, link: Link, begun: Transaction | None, failure: Exception) -> None:
        """Leave no lock with a session that the server still takes for alive."""
        with contextlib.suppress(Exception):  # the server's own limits do it otherwise
            async with asyncio.timeout(self._limits.inquiry):
                if link.broken and begun:
                    await self._aside(begun.end)
                elif isinstance(failure, StorageBusy):
                    await link.run(Connection.rollback, self._limits.ping)
                    ending = partial(end_stranded, seconds=self._limits.idle)
                    if await link.run(ending, self._limits.answer):
                        log.warning("Freed a lock that a vanished process had kept")

    async def _committed(self, begun: Transaction) -> bool:
        pause = self._limits.inquiry / 200
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(self._limits.inquiry):
                while True:
                    with contextlib.suppress(StorageError, RuntimeError):
                        if (committed := await self._aside(begun.committed)) is not None:
                            return committed
                    await asyncio.sleep(pause := min(2 * pause, self._limits.inquiry / 10))
        lost = f"The connection to {self.name} was lost during a commit"
        raise StorageUnsure(f"{lost}, and the server has not said whether that was saved.")


def _milliseconds(seconds: float) -> str:
    return str(round(seconds * 1000))
