"""Work that nobody waits for. Whatever goes wrong in it is logged, and the rest goes on."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Coroutine
from typing import Any, NoReturn

from storage import StorageError

log = logging.getLogger(__name__)


async def attempt(what: str, work: Callable[[], Awaitable[object]], limit: float | None) -> bool:
    """Whether `work` went well within `limit` seconds. `what` names it, as in "The sweep".

    Work that grows with the data has no limit of its own, and each of its steps has one.
    """
    try:
        async with asyncio.timeout(limit) as timeout:
            await work()
    except (StorageError, OSError) as error:  # the host's to mend, so no traceback
        why = f"It took more than {limit:g} s." if timeout.expired() else str(error)
        log.warning("%s failed. %s", what, why or type(error).__name__)
    except Exception:
        log.exception("%s failed", what)
    else:
        return True
    return False


async def repeat(
    what: str,
    work: Callable[[], Awaitable[object]],
    *,
    every: float,
    retry: float | None = None,
    limit: float | None = None,
) -> NoReturn:
    """Do `work` now, and again `every` seconds after it ends, or `retry` after it has failed."""
    while True:
        went_well = await attempt(what, work, limit)
        await asyncio.sleep(every if went_well or retry is None else retry)


async def persist(what: str, work: Callable[[], Awaitable[object]], *, retry: float) -> None:
    """Do `work` once, trying again `retry` seconds after each failure."""
    while not await attempt(what, work, None):  # noqa: ASYNC110
        await asyncio.sleep(retry)


class Tasks:
    """Keeps tasks alive, logs those that fail, and ends them together."""

    def __init__(self) -> None:
        self._running: set[asyncio.Task[object]] = set()

    def __len__(self) -> int:
        return len(self._running)

    def start(self, what: str, work: Coroutine[Any, Any, object]) -> None:
        task = asyncio.create_task(attempt(what, lambda: work, None), name=what)
        self._running.add(task)
        task.add_done_callback(self._running.discard)
        task.add_done_callback(lambda _: work.close())  # it may be cancelled before it has begun

    async def finish(self, seconds: float) -> None:
        """Give them this long to end by themselves, and cancel the rest."""
        if self._running and seconds > 0:
            await asyncio.wait(self._running, timeout=seconds)
        for task in self._running:
            task.cancel()
        if self._running:
            await asyncio.wait(self._running, timeout=1)
