"""Stopping on a signal, within a time that a container's host can count on."""

import asyncio
import contextlib
import logging
import os
import signal
import threading

log = logging.getLogger(__name__)

STOP_SECONDS = 20
"""Below `stop_grace_period` in compose.yaml."""


def _leave() -> None:
    log.error("Stopping took over %s s, so I leave at once. No answered move is lost", STOP_SECONDS)
    os._exit(1)


def stop_on_signals() -> asyncio.Event:
    """The timer is for a thread that hangs, as on a dead disk, which nothing can cancel."""
    stop = asyncio.Event()

    def begin() -> None:
        if not stop.is_set():
            stop.set()
            last_resort = threading.Timer(STOP_SECONDS, _leave)
            last_resort.daemon = True
            last_resort.start()

    with contextlib.suppress(NotImplementedError):  # on Windows, Ctrl+C cancels the task instead
        for each in (signal.SIGTERM, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(each, begin)
    return stop
