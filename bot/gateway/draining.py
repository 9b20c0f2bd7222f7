"""Stopping: the interactions under way get their time once, and are then told how they stand."""

import asyncio
import contextlib
import logging
from collections.abc import AsyncIterator, Sized

log = logging.getLogger(__name__)

FINISH_SECONDS = 14
TELL_SECONDS = 2


class CutShort(Exception):
    """The process has stopped waiting for it."""


class Saving:
    """How far one move has come. Its transaction may run on a thread that cannot be stopped."""

    def __init__(self) -> None:
        self.saved = False
        self._ruled = self._abandoned = False

    def about_to_commit(self) -> None:
        self._ruled = True
        if self._abandoned:
            raise CutShort

    def abandon(self) -> bool:
        """Whether that came in time. Each side sets its flag before it reads the other's."""
        self._abandoned = True
        return not self._ruled


class Cutoff:
    """A time limit for many, which is reached on demand."""

    def __init__(self) -> None:
        self._limits: set[asyncio.Timeout] = set()

    @contextlib.asynccontextmanager
    async def applies(self) -> AsyncIterator[None]:
        self._limits.add(limit := asyncio.timeout(None))
        try:
            async with limit:
                yield
        except TimeoutError:
            if limit.expired():
                raise CutShort from None
            raise
        finally:
            self._limits.discard(limit)

    def reach(self) -> None:
        while self._limits:
            self._limits.pop().reschedule(0)


class Draining:
    """`work` is what leads up to an answer, and `whole` includes sending it."""

    def __init__(self, under_way: Sized) -> None:
        self.work, self.whole = Cutoff(), Cutoff()
        self._under_way = under_way
        self._until: float | None = None

    @property
    def begun(self) -> bool:
        return self._until is not None

    def begin(self) -> None:
        self._until = self._until or asyncio.get_running_loop().time() + FINISH_SECONDS

    async def wait(self) -> None:
        """However often it is called, the time counts from `begin`."""
        assert self._until is not None
        if await self._some_left_at(self._until):
            log.warning("Interactions that were cut short by stopping: %s", len(self._under_way))
            self.work.reach()
        if await self._some_left_at(self._until + TELL_SECONDS):
            self.whole.reach()
            await self._some_left_at(self._until + TELL_SECONDS * 1.25)

    async def _some_left_at(self, when: float) -> bool:
        while self._under_way and asyncio.get_running_loop().time() < when:  # noqa: ASYNC110
            await asyncio.sleep(0.05)
        return bool(self._under_way)
