"""How long a request to Discord may take, with the rate limits that it waits out.

discord.py allows each try five minutes, and sleeps for as long as a 429 asks. Here a sleep that
is too long is not begun.
"""

import asyncio
import contextlib
from collections.abc import AsyncIterator, Callable
from contextvars import ContextVar
from dataclasses import dataclass

import aiohttp
import discord
import yarl

from bot.gateway.recent import Recent

REQUEST_SECONDS = 20
START_UP_SECONDS = 60
"""Longer than discord.py tries again for, so that an outage is known as one."""
_SLOWEST_LINE = 50_000  # bytes a second
_GLOBAL = "global"


@dataclass
class _Limit:
    timeout: asyncio.Timeout
    waits_out: bool

    def extend(self, seconds: float) -> None:
        if (when := self.timeout.when()) is not None:
            with contextlib.suppress(RuntimeError):  # it is over already
                self.timeout.reschedule(when + seconds)

    def has(self, seconds: float) -> bool:
        when = self.timeout.when()
        return when is None or asyncio.get_running_loop().time() + seconds < when


_limit: ContextVar[_Limit | None] = ContextVar("limit", default=None)


def to_carry(size: int) -> float:
    """The seconds that a file of so many bytes adds."""
    return size / _SLOWEST_LINE


@contextlib.asynccontextmanager
async def limited(seconds: float, *, waits_out: bool = False) -> AsyncIterator[None]:
    """Raises `TimeoutError`, after which the request may have been carried out, or `RateLimited`,
    after which it was not. One that `waits_out` any rate limit does not count that time.
    """
    timeout = asyncio.timeout(seconds)
    outer = _limit.set(_Limit(timeout, waits_out))
    try:
        async with timeout:
            yield
    except TimeoutError:
        raise TimeoutError(f"no answer within {seconds:.0f} s") from None
    finally:
        _limit.reset(outer)


def lift() -> None:
    """The rest of what is `limited` is no request, and has limits of its own."""
    if limit := _limit.get():
        limit.timeout.reschedule(None)


def _routes(method: str, url: yarl.URL) -> list[str]:
    by_token = "webhooks" in url.parts or "interactions" in url.parts
    return [f"{method} {url.path}", *([] if by_token else [_GLOBAL])]


def keep_limits(trace: aiohttp.TraceConfig, reopen: Callable[[], None]) -> aiohttp.TraceConfig:
    """Has a session's requests mind their limits. A route that is shut for long is left alone.

    `reopen` ends a global limit. discord.py leaves that to the request which met it, and so would
    send no other ever again if that one were cancelled in its sleep.
    """
    shut_until: Recent[str, float] = Recent()

    async def starting(_: object, __: object, request: aiohttp.TraceRequestStartParams) -> None:
        until = max(shut_until.get(route) or 0 for route in _routes(request.method, request.url))
        limit, left = _limit.get(), until - asyncio.get_running_loop().time()
        if until and left > 0 and limit and not limit.waits_out:
            raise discord.RateLimited(left)

    async def sending(_: object, __: object, sent: aiohttp.TraceRequestChunkSentParams) -> None:
        if limit := _limit.get():
            limit.extend(to_carry(len(sent.chunk)))

    async def ended(_: object, __: object, request: aiohttp.TraceRequestEndParams) -> None:
        if request.response.status != 429:
            return
        try:
            body = await request.response.json()
            seconds, everywhere = float(body["retry_after"]), body.get("global")
        except (aiohttp.ContentTypeError, ValueError, TypeError, KeyError):
            return  # it is not Discord's own, and discord.py does not wait for it
        limit, loop = _limit.get(), asyncio.get_running_loop()
        if everywhere:
            loop.call_later(seconds + 0.1, reopen)
        if limit and limit.waits_out:
            limit.extend(seconds)
        elif limit and not limit.has(seconds + 1):
            route = _routes(request.method, request.url)[-1 if everywhere else 0]
            shut_until.put(route, loop.time() + seconds)
            raise discord.RateLimited(seconds)

    trace.on_request_start.append(starting)
    trace.on_request_chunk_sent.append(sending)
    trace.on_request_end.append(ended)
    return trace
