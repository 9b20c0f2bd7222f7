"""Working out odds, on threads that nothing else needs."""

import asyncio
import logging
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from bot.cards import Card
from bot.core.feature import Question
from rules.core import Refusal

log = logging.getLogger(__name__)

THREADS = 2
SECONDS = 20
# Pictures, backups and looking up Discord's address share the event loop's own few threads.
_threads = ThreadPoolExecutor(THREADS, "question")


async def answer_to(question: Question, options: Mapping[str, Any]) -> Card:
    """One that is still queueing when its time is up is never worked out."""
    work = partial(question.answer, **options)
    try:
        async with asyncio.timeout(SECONDS):
            return await asyncio.get_running_loop().run_in_executor(_threads, work)
    except TimeoutError:
        log.warning("/%s was given up after %s s", question.name, SECONDS)
        raise Refusal("I am too busy to work that out just now. Ask again in a minute.") from None
