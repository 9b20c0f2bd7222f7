"""Why a request to Discord failed, and trying again where that is safe."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from enum import Enum, auto
from types import SimpleNamespace
from typing import TypeVar

import aiohttp
import discord

from bot.core.access import Lack
from bot.gateway import patience

T = TypeVar("T")
log = logging.getLogger(__name__)

_PAUSES = (0.0, 0.5)
_PATIENCE = 5  # seconds; a call that took longer has been tried again by discord.py already
_INVALID_FORM = 50035


class Why(Enum):
    """The failures that call for different things."""

    UNSURE = auto()
    """A broken or silent connection, or a 5xx. It may or may not have been carried out."""
    EXPIRED = auto()
    ANSWERED = auto()
    """The interaction has been acknowledged already."""
    GONE = auto()
    """The message has been deleted."""
    NO_CHANNEL = auto()
    ARCHIVED = auto()
    LOCKED = auto()
    NO_ACCESS = auto()
    NO_PERMISSION = auto()
    NO_DIRECT_MESSAGES = auto()
    OTHER = auto()


_BY_CODE = {
    10003: Why.NO_CHANNEL,
    10008: Why.GONE,
    10015: Why.EXPIRED,
    10062: Why.EXPIRED,
    40060: Why.ANSWERED,
    50001: Why.NO_ACCESS,
    50007: Why.NO_DIRECT_MESSAGES,
    50013: Why.NO_PERMISSION,
    50027: Why.EXPIRED,
    50083: Why.ARCHIVED,
    50278: Why.NO_DIRECT_MESSAGES,
    160005: Why.LOCKED,
}


class Failure(Exception):
    """A request that failed, or that was not made because it would have."""

    def __init__(self, why: Why, lack: Lack | None = None, *, silent: bool = False) -> None:
        super().__init__(why.name)
        self.why, self.silent = why, silent
        self.lack = Lack.UNLOCKED if why is Why.LOCKED else lack


async def once(call: Awaitable[T]) -> T:
    """Errors are logged by their numbers: their texts may hold a token, or what was sent."""
    try:
        async with patience.limited(patience.REQUEST_SECONDS):
            return await call
    except TimeoutError as error:
        log.warning("A request to Discord was given up: %s", error)
        raise Failure(Why.UNSURE, silent=True) from None
    except discord.RateLimited as limit:
        log.warning("A request to Discord would have had to wait %.0f s", limit.retry_after)
        raise Failure(Why.OTHER) from None
    except discord.HTTPException as error:
        log.warning("Discord refused a request: status %s, code %s", error.status, error.code)
        if error.code == _INVALID_FORM:
            log.error("A message or form broke Discord's limits: %s", error.text)
        otherwise = Why.UNSURE if error.status >= 500 else Why.OTHER
        raise Failure(_BY_CODE.get(error.code, otherwise)) from None
    except (aiohttp.ClientError, OSError) as error:
        log.warning("A request to Discord was cut short: %s", type(error).__name__)
        raise Failure(Why.UNSURE) from None


async def surely(call: Callable[[], Awaitable[T]]) -> T:
    """For a request that does no harm if it is carried out twice."""
    began = time.monotonic()
    for pause in _PAUSES:
        try:
            return await once(call())
        except Failure as failure:
            if failure.silent:  # only a second try can tell whether the first arrived
                break
            if failure.why is not Why.UNSURE or time.monotonic() - began > _PATIENCE:
                raise
        await asyncio.sleep(pause)
    return await once(call())


def no_blind_follow_ups() -> aiohttp.TraceConfig:
    """Keeps discord.py from posting a follow-up again after a 5xx, which could post it twice."""

    async def look(
        _session: aiohttp.ClientSession, _: SimpleNamespace, ended: aiohttp.TraceRequestEndParams
    ) -> None:
        if (
            ended.response.status >= 500
            and ended.method == "POST"
            and "webhooks" in ended.url.parts
        ):
            ended.response.raise_for_status()

    trace = aiohttp.TraceConfig()
    trace.on_request_end.append(look)
    return trace
