"""One connection to PostgreSQL, which is cut when it falls silent.

Neither asyncpg nor SQLAlchemy's pool limits every wait: on a connection that the network has
forgotten, they wait for a ping, a rollback or a goodbye until TCP gives up.
"""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from contextvars import ContextVar
from typing import Any, TypeVar

from sqlalchemy import Connection, event
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine

T = TypeVar("T")

_TICKS = 10
_LONGEST_TICK = 0.5
_opening: ContextVar["Link"] = ContextVar("opening")


class Silence(OSError):
    """The server did not answer in time."""


class Link:
    """A connection, for one transaction at a time."""

    def __init__(self, engine: AsyncEngine) -> None:
        self._connection = AsyncConnection(engine)
        self._driver: Any = None
        self._statements = 0

    @staticmethod
    def equip(engine: AsyncEngine) -> None:
        """Have the engine hand each connection over before it sets that up, which may hang too."""

        def connected(connection: Any, _record: object) -> None:
            _opening.get()._driver = connection.driver_connection

        event.listen(engine.sync_engine, "connect", connected, insert=True)

    @property
    def broken(self) -> bool:
        return self._driver is None or bool(self._driver.is_closed())

    @property
    def in_transaction(self) -> bool:
        return not self.broken and self._connection.in_transaction()

    async def open(self, seconds: float) -> None:
        async def connect() -> None:
            _opening.set(self)
            await self._connection.start()

        def count(*_: object) -> None:
            self._statements += 1

        await self._watch(connect(), seconds)
        event.listen(self._connection.sync_connection, "before_cursor_execute", count)

    async def run(
        self,
        work: Callable[[Connection], T],
        seconds: float,
        at_work: Callable[[], Awaitable[bool]] | None = None,
    ) -> T:
        """Each statement has `seconds`, and as long again whenever the server is `at_work`."""
        return await self._watch(self._connection.run_sync(work), seconds, at_work)

    async def _watch(
        self,
        work: Coroutine[Any, Any, T],
        seconds: float,
        at_work: Callable[[], Awaitable[bool]] | None = None,
    ) -> T:
        """Counts ticks and reads no clock, so that a busy event loop is not taken for silence."""
        task, tick = asyncio.create_task(work), min(seconds / _TICKS, _LONGEST_TICK)
        heard, silent = self._statements, 0.0
        try:
            while not (await asyncio.wait([task], timeout=tick))[0]:
                silent += tick
                if self._statements != heard or (silent >= seconds and at_work and await at_work()):
                    heard, silent = self._statements, 0.0
                elif silent >= seconds and self._statements == heard and not task.done():
                    raise Silence(f"it did not answer within {seconds:g} s")
        except BaseException:
            self._cut()
            task.cancel()
            await asyncio.gather(task, return_exceptions=True)
            await self.drop()
            raise
        return task.result()

    def _cut(self) -> None:
        if self._driver is not None:
            self._driver.terminate()

    async def drop(self) -> None:
        """Say goodbye, and wait for no answer. The server rolls back what was not committed."""
        self._cut()
        if self._connection.sync_connection is not None and not self._connection.closed:
            await self._connection.invalidate()
            await self._connection.close()
