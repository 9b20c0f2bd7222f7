"""PostgreSQL, for several processes on one database."""

from collections.abc import Callable
from typing import TypeVar

from sqlalchemy import URL, Connection, exc
from sqlalchemy.ext.asyncio import create_async_engine

from storage.engine import LOCK_WAIT_SECONDS, OPTIONS
from storage.errors import StorageBusy, StorageError, StorageFull
from storage.postgres_url import for_asyncpg

T = TypeVar("T")

_CONNECTIONS = 10
_LOCK_TIMEOUT, _DEADLOCK, _DISK_FULL = "55P03", "40P01", "53100"
_UNREACHABLE = ("08", "28", "3D", "53", "57")  # classes of SQLSTATE


class PostgresEngine:
    """Writers run side by side, and take turns only within a server; see `Store.lock`."""

    def __init__(self, url: URL) -> None:
        self.name = url.set(query={}).render_as_string(hide_password=True)
        url, connecting = for_asyncpg(url)
        connecting["server_settings"]["lock_timeout"] = f"{LOCK_WAIT_SECONDS}s"
        try:
            from asyncpg import ClientConfigurationError

            self._unusable = (OSError, ClientConfigurationError)
            self._engine = create_async_engine(
                url,
                pool_size=_CONNECTIONS,
                max_overflow=0,
                pool_timeout=LOCK_WAIT_SECONDS,
                pool_pre_ping=True,
                connect_args=connecting,
                **OPTIONS,
            )
        except ModuleNotFoundError:
            advice = 'In the project\'s folder: pip install ".[postgres]"'
            raise StorageError(f"PostgreSQL needs asyncpg. {advice}") from None
        self._snapshots = self._engine.execution_options(isolation_level="REPEATABLE READ")

    async def transact(self, work: Callable[[Connection], T], *, writing: bool) -> T:
        try:
            async with (self._engine if writing else self._snapshots).begin() as connection:
                return await connection.run_sync(work)
        except exc.TimeoutError as error:
            raise StorageBusy("Too many moves are waiting for the database.") from error
        except Exception as error:
            cause = getattr(error, "orig", error)
            state = getattr(cause, "sqlstate", None) or ""
            if state in (_LOCK_TIMEOUT, _DEADLOCK):
                raise StorageBusy("Another program keeps the database locked.") from error
            if state == _DISK_FULL:
                raise StorageFull(f"The disk of {self.name} is full.") from error
            unusable = isinstance(getattr(cause, "driver_exception", cause), self._unusable)
            if unusable or state.startswith(_UNREACHABLE):
                why = str(cause) or "it did not answer in time"
                raise StorageError(f"Cannot use the database {self.name}: {why}.") from error
            if state:  # the server's own message may quote a row, secrets and all
                raise RuntimeError(f"PostgreSQL refused a statement: SQLSTATE {state}") from None
            raise

    async def alter(self, work: Callable[[Connection], None]) -> None:
        await self.transact(work, writing=True)

    async def close(self) -> None:
        await self._engine.dispose()
