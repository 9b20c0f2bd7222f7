"""`tableside run`: the bot as a process."""

import asyncio
import contextlib
import gc
import logging
import sys
from pathlib import Path

import aiohttp
import discord
import yarl
from discord.gateway import DiscordWebSocket
from discord.http import Route

from bot.client import Tableside, create_bot
from bot.core.background import Tasks, repeat
from bot.health import BEAT_SECONDS, HostError
from bot.logs import brief, set_up_logging
from bot.settings import Settings
from bot.starting import GET_A_TOKEN, mistaken_for_token, started, token_of
from bot.stopping import stop_on_signals
from storage import housekeeping

log = logging.getLogger(__name__)

_SHARDING_REQUIRED = 4011
_TRIES_WITH_NO_NETWORK = 3
_LONGEST_PAUSE = 60
_BEAT_WITHIN = 30
_CHECK_THE_PROXY = "Check DISCORD_API_URL, which ends like /api/v10."


def point_at(api_url: str | None, gateway_url: str | None) -> None:
    """discord.py keeps both addresses for the whole process."""
    if api_url:
        Route.BASE = api_url.rstrip("/")
    if gateway_url:
        DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(gateway_url)


async def _beat(bot: Tableside, file: Path) -> None:
    async def beat() -> None:
        await bot.database.read(lambda store: housekeeping.fact(store, "commands"))
        if not any(shard.is_closed() for shard in bot.shards.values()):
            await asyncio.to_thread(file.touch)

    await bot.wait_until_ready()
    await repeat("The heartbeat", beat, every=BEAT_SECONDS, limit=_BEAT_WITHIN)


async def _serve(bot: Tableside, token: str, heartbeat: Path | None, stop: asyncio.Event) -> None:
    async with bot:
        connected, stopping = (
            asyncio.create_task(bot.start(token)),
            asyncio.create_task(stop.wait()),
        )
        beating = Tasks()
        if heartbeat:
            beating.start("The heartbeat", _beat(bot, heartbeat))
        try:
            await asyncio.wait([connected, stopping], return_when=asyncio.FIRST_COMPLETED)
            if connected.done():
                connected.result()
            log.info("Stopping, once the moves under way are done")
            await bot.pipeline.drain()
        finally:
            connected.cancel()
            stopping.cancel()
            await beating.finish(0)


async def _keep_starting(settings: Settings, token: str) -> None:
    """An outage at Discord is waited out. No connection at all may be the host's to mend."""
    stop, failed = stop_on_signals(), 0
    while not stop.is_set():
        bot = create_bot(settings)
        if not failed:
            gc.freeze()  # or each full collection would walk all the loaded code again
        try:
            return await _serve(bot, token, settings.heartbeat_file, stop)
        except (discord.DiscordServerError, aiohttp.ClientError, OSError) as error:
            failed += 1
            outage = isinstance(error, discord.DiscordServerError)
            if failed >= _TRIES_WITH_NO_NETWORK and not outage:
                raise
            pause = min(2 ** (failed - 1), _LONGEST_PAUSE)
            log.warning("Discord cannot be reached: %s. Trying again in %s s", brief(error), pause)
        except (TypeError, KeyError):
            if bot.user or not settings.discord_api_url:
                raise
            raise HostError(f"What answered is not Discord's API. {_CHECK_THE_PROXY}") from None
        finally:
            await bot.database.close()
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(stop.wait(), pause)
    return None


async def run(settings: Settings) -> None:
    token = token_of(settings)
    set_up_logging(settings.log_level)
    point_at(settings.discord_api_url, settings.discord_gateway_url)
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    sys.setswitchinterval(0.001)  # so that a thread busy with odds or a picture holds up no move
    try:
        with started(settings):
            await _keep_starting(settings, token)
    except discord.LoginFailure:
        rejected = f"Discord rejected DISCORD_TOKEN.{mistaken_for_token(token)}"
        raise HostError(f"{rejected} {GET_A_TOKEN}") from None
    except discord.ConnectionClosed as error:
        advice = " Raise SHARD_COUNT." * (error.code == _SHARDING_REQUIRED)
        raise HostError(f"Discord closed the connection with code {error.code}.{advice}") from None
    except (aiohttp.ClientError, discord.HTTPException, OSError) as error:
        remedy = _CHECK_THE_PROXY if settings.discord_api_url else "Check this machine's network."
        raise HostError(f"Discord cannot be reached: {brief(error)}. {remedy}") from None
