"""A database by its URL: transactions, and migration."""

import logging
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection, exc

from storage import schema
from storage.backup import back_up_before_migrating
from storage.engine import LOCK_WAIT_SECONDS, Engine
from storage.errors import StorageError
from storage.queues import Turns
from storage.references import marking
from storage.sqlite import SqliteEngine
from storage.store import START_UP, Store
from storage.urls import read_url

T = TypeVar("T")
log = logging.getLogger(__name__)


def _engine_for(url: str) -> Engine:
    place = read_url(url)
    if isinstance(place, Path):
        return SqliteEngine(place)
    from storage.postgres import PostgresEngine

    try:
        return PostgresEngine(place)
    except (exc.ArgumentError, TypeError, ValueError):
        problem = "The parameters after the ? in the database URL do not fit together."
        raise StorageError(f"{problem} Give each once, and one port for each host.") from None


def _do(work: Callable[[Store], T], store: Store) -> T:
    with marking():
        return work(store)


class Database:
    """Work is a plain function of a `Store`. It cannot await, so no transaction can stay open
    across a call to Discord.
    """

    def __init__(self, url: str) -> None:
        self.engine = _engine_for(url)
        self._turns = Turns()

    @property
    def path(self) -> Path | None:
        """The file, if this is SQLite."""
        return self.engine.path if isinstance(self.engine, SqliteEngine) else None

    def turn(self, key: int) -> AbstractAsyncContextManager[None]:
        """Goes round one `write` that will `Store.lock` this key, so that a server's writers wait
        here and not on a connection each. SQLite's writers have one queue already.
        """
        return nullcontext() if self.path else self._turns.take(key, LOCK_WAIT_SECONDS)

    async def write(self, work: Callable[[Store], T]) -> T:
        """Run `work` and commit it, or roll it all back if it raises."""
        return await self.engine.transact(lambda c: _do(work, Store(c, writing=True)), writing=True)

    async def read(self, work: Callable[[Store], T]) -> T:
        """Run `work` on one consistent snapshot, without waiting for writers."""
        return await self.engine.transact(lambda c: _do(work, Store(c)), writing=False)

    async def check(self) -> None:
        """Raise a `StorageError` with the remedy unless a PostgreSQL database can be reached,
        written, and upgraded if need be. It changes nothing, and passes over an SQLite file.
        """
        from storage.postgres import PostgresEngine

        if isinstance(self.engine, PostgresEngine):
            await self.engine.check()

    async def migrate(self) -> None:
        """Bring the tables up to date. Of several processes, the first does and the rest wait."""

        def upgrade(connection: Connection) -> None:
            Store(connection, writing=True).lock(START_UP)
            revision = schema.revision_of(connection)
            if revision == schema.newest():
                return
            copy = back_up_before_migrating(self.path, revision) if revision and self.path else None
            if revision:
                log.info("Upgrading the database.%s", f" It is backed up as {copy}" * bool(copy))
            else:
                log.info("The database is new, so its tables are being made")
            try:
                schema.upgrade(connection)
            except Exception:
                if copy:  # nothing has changed, and each further start would add another
                    copy.unlink()
                raise

        await self.engine.alter(upgrade)

    async def scrub(self) -> bool:
        """Whether SQLite's log, which keeps old copies of pages, could be emptied now."""
        return await self.engine.empty_log() if isinstance(self.engine, SqliteEngine) else True

    async def close(self) -> None:
        await self.engine.close()
