"""Running errands and jobs so that nobody else has to wait for them."""

import asyncio
import contextlib
import gc
import logging
import sys
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from functools import partial
from typing import TypeVar

from bot.cards import Card, Markup, Tone
from bot.core.background import Tasks, attempt, persist
from bot.core.catalog import Catalog
from bot.core.errands import Progress, Unfinished
from bot.core.jobs import STILL_WORKING, Step, advance
from rules.core import Refusal
from storage import Database, Job, StorageError, Store, housekeeping, jobs

T = TypeVar("T")
Report = Callable[[Progress], Awaitable[None]]
log = logging.getLogger(__name__)

MOST_FILES = 6
RETRY_SECONDS = 300
MOST_SECONDS = 600
"""For work on a file, with its queueing. An interaction can be answered for 900."""
_LONGEST_REST = 0.1
_BUSY_SECONDS = 1.0
_SOONER = 0.0002


class Stopping(Exception):
    """The process is stopping, and long work with it."""


@contextlib.asynccontextmanager
async def in_time() -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(MOST_SECONDS):
            yield
    except TimeoutError:
        log.warning("Work on a file or a history was given up after %s s", MOST_SECONDS)
        raise Refusal("I am too busy to finish that just now. Try again later.") from None


@contextlib.contextmanager
def _giving_way() -> Iterator[None]:
    """A thread that never rests has to hand the interpreter over sooner. The collector waits, since
    it would stop all threads to go through the file's objects.
    """
    interval, collecting = sys.getswitchinterval(), gc.isenabled()
    sys.setswitchinterval(_SOONER)
    gc.disable()
    try:
        yield
    finally:
        sys.setswitchinterval(interval)
        if collecting:
            gc.enable()


async def _unreported(_progress: Progress) -> None:
    return


class Labour:
    """All long work shares one lane, so it has one transaction at a time. While people play, it
    rests after each for as long as that took, which leaves the interpreter to their moves.
    """

    def __init__(
        self, database: Database, catalog: Catalog, post: Callable[[int, Card], Awaitable[None]]
    ) -> None:
        self._database, self._catalog, self._post = database, catalog, post
        self._lane, self._thread = asyncio.Lock(), asyncio.Lock()
        self._room = asyncio.Semaphore(MOST_FILES)
        self._readers: set[int] = set()
        self._running: set[int] = set()
        self._tasks = Tasks()
        self._last_played = 0.0
        self.stopping = False

    def make_way(self) -> None:
        """Somebody is playing."""
        self._last_played = time.perf_counter()

    async def _slice(self, work: Callable[[], Awaitable[T]], since: float) -> T:
        """`since` is when the whole work began, so that it does not rest for its own request."""
        if self.stopping:
            raise Stopping
        await self._lane.acquire()
        began, task = time.perf_counter(), asyncio.ensure_future(work())
        try:
            # Work that waits for a locked server does not keep the lane.
            await asyncio.wait([task], timeout=5 * _LONGEST_REST)
            now = time.perf_counter()
            if self._last_played > max(since, now - _BUSY_SECONDS):
                await asyncio.sleep(min(now - began, _LONGEST_REST))
        except asyncio.CancelledError:
            task.cancel()
            raise
        finally:
            self._lane.release()
        return await task

    async def _write(self, key: int, work: Callable[[Store], T]) -> T:
        async with self._database.turn(key):
            return await self._database.write(work)

    async def compute(self, work: Callable[[], T]) -> T:
        """Work on a whole file, on a thread. One at a time, for the memory that each takes."""
        async with in_time(), self._thread:
            with _giving_way():
                return await asyncio.to_thread(work)

    @contextlib.asynccontextmanager
    async def room_for(self, user_id: int) -> AsyncIterator[None]:
        """For holding a large file in memory. A member has one at a time."""
        if user_id in self._readers:
            raise Refusal(STILL_WORKING)
        self._readers.add(user_id)
        try:
            async with in_time(), self._room:
                yield
        finally:
            self._readers.discard(user_id)

    async def run_errand(self, user_id: int, errand: Unfinished[T], report: Report) -> T:
        async with self.room_for(user_id):
            read, since = partial(self._database.read, errand.go_on), time.perf_counter()
            while (result := await self._slice(read, since)) is None:
                assert errand.progress
                await report(errand.progress)
            return result

    async def run_job(self, begun: Job, report: Report = _unreported) -> str:
        """Returns why it was given up, if it was. After an error it is tried again later."""
        self._running.add(begun.id)
        try:
            return await self._to_the_end(begun, report)
        except Stopping:
            raise
        except Exception:
            self._tasks.start("Long work", self._take_up(begun, after=RETRY_SECONDS))
            raise
        finally:
            self._running.discard(begun.id)

    async def _to_the_end(self, begun: Job, report: Report) -> str:
        job = await self._database.read(lambda store: jobs.get(store, begun.id))
        refusal, steps, since = "", dict[str, Step](), time.perf_counter()
        while job is not None:
            await report(self._catalog.jobs[job.kind].progress(job))
            if job.kind not in steps:
                steps[job.kind] = await self._step_of(job)
            work = partial(advance, catalog=self._catalog, known=job, step=steps[job.kind])
            refusal, job = (
                job.refusal,
                await self._slice(partial(self._write, job.lock, work), since),
            )
        await self.scrub()
        return refusal

    async def _step_of(self, job: Job) -> Step:
        kind = self._catalog.jobs[job.kind]
        if kind.prepare is None:
            return kind.step
        data = await self._database.read(
            lambda store: housekeeping.upload(store, job.campaign_id, job.guild_id, job.user_id)
        )
        if data is None:
            return kind.step
        return await self.compute(partial(kind.prepare, self._catalog, job, data))

    async def scrub(self) -> None:
        """Leave no copy of what has been removed. If a backup is in the way, that comes later."""
        if not await self._database.scrub():
            self._tasks.start("Emptying the write-ahead log", self._scrub_later())

    async def _scrub_later(self) -> None:
        await asyncio.sleep(RETRY_SECONDS)
        await persist("Emptying the write-ahead log", self.scrub, retry=RETRY_SECONDS)

    async def resume(self, is_ours: Callable[[int], bool]) -> None:
        """Take up the jobs that a process left when it stopped."""
        for job in await self._database.read(jobs.every):
            if is_ours(job.guild_id):
                self._tasks.start("Long work", self._take_up(job))

    def news_of(self, job: Job) -> Card | None:
        return self._catalog.jobs[job.kind].news(job)

    async def _take_up(self, job: Job, *, after: float = 0) -> None:
        await asyncio.sleep(after)
        news = self.news_of(job)
        with contextlib.suppress(Stopping):
            with contextlib.suppress(StorageError):  # running it looks again, and puts it off
                if await self._database.read(lambda store: jobs.get(store, job.id)) is None:
                    return
            if job.id in self._running:
                return
            log.info("Going on with %s in server %s", job.kind, job.guild_id)
            if refusal := await self.run_job(job):  # its member was promised an end
                news = Card(Markup(refusal), tone=Tone.REFUSED)
            if news:
                await attempt("A message", partial(self._post, job.channel_id, news), None)

    async def close(self) -> None:
        self.stopping = True
        await self._tasks.finish(0)
