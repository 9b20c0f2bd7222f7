"""The running bot's daily backup."""

import asyncio
import logging
import threading
from collections.abc import Callable
from datetime import date, datetime

from bot.core.background import Tasks, repeat
from bot.settings import Settings
from storage import Database, StorageError
from storage.rotation import Rotation, mark

log = logging.getLogger(__name__)

# The date is looked at, since one long sleep would miss a day on a machine that is suspended.
_LOOK_EVERY = 3600


class Backups:
    """One for each day on which the bot runs. A failed one is tried again every hour."""

    def __init__(self, database: Database, settings: Settings, now: Callable[[], datetime]) -> None:
        self._database, self._settings, self._now = database, settings, now
        self._tasks = Tasks()
        self._done: date | None = None
        self._mark = ""

    def start(self) -> None:
        path, kept = self._database.path, self._settings.backups_kept
        if path and kept and not self._tasks:
            rotation, what = Rotation(path, self._settings.backup_folder, kept), "The daily backup"
            self._tasks.start(what, repeat(what, lambda: self._turn(rotation), every=_LOOK_EVERY))

    async def stop(self) -> None:
        await self._tasks.finish(0)

    async def _turn(self, rotation: Rotation) -> None:
        today, stop = self._now().date(), threading.Event()
        if today == self._done:
            return
        try:
            self._mark = self._mark or await self._database.write(mark)
            made = await asyncio.to_thread(rotation.turn, self._mark, today, stop.is_set)
        except StorageError as error:
            log.error("The daily backup failed, and is tried again in an hour. %s", error)
            return
        finally:
            stop.set()  # cancelling does not end the thread, and the process would wait for it
        self._done = today
        if made:
            log.info("Backed up and checked: %s", made.absolute())
