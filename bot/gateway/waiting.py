"""A member's wait for long work: how far it has come, and how it ended."""

import contextlib
import logging
import math
import time
from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import replace
from functools import partial
from typing import Any

from bot.cards import Markup
from bot.core.background import attempt
from bot.core.errands import Progress, StartOver
from bot.core.outcome import Outcome, notice
from bot.gateway.failures import Failure
from bot.gateway.labour import Labour, Stopping
from bot.gateway.mishaps import RESTARTING
from bot.gateway.pinging import Pinger
from bot.gateway.render import plain
from bot.gateway.responder import Responder
from storage import Job, StorageError

log = logging.getLogger(__name__)

Work = Callable[[], Coroutine[Any, Any, Outcome | None]]
Send = Callable[[Outcome], Awaitable[None]]
EVERY_SECONDS = 2.0
SHOWN_SECONDS = 14 * 60
"""A minute later the token dies, and with it the only way to change the line."""
MOST_STARTS = 3
_UNSETTLED = "Members keep erasing their data while I read, so I have stopped. Try again later."
_STILL_GOING = "This takes longer than Discord lets me report on. It goes on all the same."


class Waiting:
    """Progress is a private line, which appears once the interaction is deferred, and then goes."""

    def __init__(self, responder: Responder, labour: Labour, pinger: Pinger, send: Send) -> None:
        self._responder, self._labour, self._pinger, self._send = responder, labour, pinger, send
        self._for_the_table: Outcome | None = None
        """Cards and pings that need not wait for the job, until they have been sent."""
        self._next, self._until = 0.0, time.monotonic() + SHOWN_SECONDS
        self._message_id: int | None = None

    async def for_all_of(self, work: Work) -> Outcome | None:
        """`work`, and the errand or job that it begins."""
        user_id = self._responder.interaction.user.id
        try:
            for _ in range(MOST_STARTS):
                outcome = await work()
                if outcome and outcome.job:
                    return await self._after_job(outcome.job, outcome)
                if not (outcome and outcome.unfinished):
                    return outcome
                with contextlib.suppress(StartOver):
                    return await self._labour.run_errand(user_id, outcome.unfinished, self._report)
            return notice(_UNSETTLED)
        except Stopping:
            return notice(RESTARTING)
        finally:
            await self._end()

    async def _after_job(self, job: Job, outcome: Outcome) -> Outcome:
        """A job that has news for its channel keeps back all that is public. Any other is true
        already, so the table waits for it no longer than the deferral.
        """
        if self._labour.news_of(job):
            return await self._answer_after(job, outcome)
        own = [message for message in outcome.messages if not message.public]
        answer = Outcome(update=outcome.update, messages=own, counted=True)
        public = [message for message in outcome.messages if message.public]
        self._for_the_table = replace(outcome, update=None, messages=public)
        answer = await self._answer_after(job, answer)
        if (rest := self._for_the_table) is None:
            return answer
        return replace(rest, update=answer.update, messages=answer.messages + rest.messages)

    async def _answer_after(self, job: Job, outcome: Outcome) -> Outcome:
        """The job is saved, so whatever stops it now only puts it off."""
        try:
            refusal = await self._labour.run_job(job, self._report)
        except Exception as error:
            foreseen = isinstance(error, Stopping | StorageError)
            log.warning("Long work was put off. %s", error, exc_info=not foreseen)
            later = "I have begun, but was interrupted. I will finish by myself as soon as I can."
            return replace(outcome, update=None, messages=notice(later).messages)
        due = partial(self._pinger.resume, lambda _guild_id: True)
        await attempt("Looking for the pings that long work has left", due, None)
        return notice(Markup(refusal)) if refusal else outcome

    async def _report(self, progress: Progress) -> None:
        responder, token = self._responder, self._responder.token
        if token is None or time.monotonic() < self._next:
            return
        if (rest := self._for_the_table) and not responder.owed:
            self._for_the_table = None
            await self._send(rest)
        last = time.monotonic() > self._until
        page = plain(_STILL_GOING if last else f"⏳ {progress}")
        self._next = math.inf  # after a failure too: a line that may have been posted has no twin
        with contextlib.suppress(Failure):
            if responder.owed:  # the result will take its place
                await token.fill(page)
            elif self._message_id:
                await token.edit(self._message_id, page)
            else:
                self._message_id = await token.post(page, public=False)
            self._next = math.inf if last else time.monotonic() + EVERY_SECONDS
        if last:
            self._message_id = None  # it stays

    async def _end(self) -> None:
        if self._message_id and self._responder.token:
            with contextlib.suppress(Failure):
                await self._responder.token.delete(self._message_id)
