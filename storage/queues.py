"""Waiting in this process, where it costs nothing, for what is scarce in the database."""

import asyncio
import contextlib
from collections.abc import AsyncIterator
from weakref import WeakValueDictionary

from storage.errors import StorageBusy

_TOO_MANY = "Too many moves are waiting for the database."


@contextlib.asynccontextmanager
async def holding(
    scarce: asyncio.Lock | asyncio.Semaphore, seconds: float, why: str = _TOO_MANY
) -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(seconds):
            await scarce.acquire()
    except TimeoutError:
        raise StorageBusy(why) from None
    try:
        yield
    finally:
        scarce.release()


class Turns:
    """A queue for each key. It is forgotten once nobody is in it."""

    def __init__(self) -> None:
        self._queues: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()

    def take(self, key: int, seconds: float) -> contextlib.AbstractAsyncContextManager[None]:
        return holding(self._queues.setdefault(key, asyncio.Lock()), seconds)
