"""Showing a member how far their long request has come."""

import contextlib
import time

from bot.core.errands import Progress
from bot.gateway.failures import Failure
from bot.gateway.render import plain
from bot.gateway.responder import Responder

EVERY_SECONDS = 2.0


class Waiting:
    """A private line that appears once the interaction has been deferred, and then goes."""

    def __init__(self, responder: Responder) -> None:
        self._responder = responder
        self._next = 0.0
        self._message_id: int | None = None

    async def report(self, progress: Progress) -> None:
        responder, token = self._responder, self._responder.token
        if token is None or time.monotonic() < self._next:
            return
        self._next, page = time.monotonic() + EVERY_SECONDS, plain(f"⏳ {progress}")
        with contextlib.suppress(Failure):
            if responder.owed:  # the result will take its place
                await token.fill(page)
            elif self._message_id:
                await token.edit(self._message_id, page)
            else:
                self._message_id = await token.post(page, public=False)

    async def end(self) -> None:
        if self._message_id and self._responder.token:
            with contextlib.suppress(Failure):
                await self._responder.token.delete(self._message_id)
