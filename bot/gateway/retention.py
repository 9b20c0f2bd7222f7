"""Erasing a server's data some time after the bot was removed from it, and for no other reason."""

import asyncio
import logging
from collections.abc import Callable
from datetime import timedelta
from functools import partial

import aiohttp
import discord

from bot.core.background import attempt, repeat
from bot.core.errands import SLICE_SECONDS, one_slice
from bot.core.ids import id_at
from bot.gateway import patience
from storage import Database, Store, housekeeping, jobs

log = logging.getLogger(__name__)

_SWEEP_EVERY = timedelta(hours=6)
_AFTER_A_FAILURE = timedelta(minutes=10)
_UNFINISHED_KEPT = timedelta(days=1)
_UNKNOWN_GUILD, _MISSING_ACCESS = 10004, 50001


def _now() -> int:
    return int(discord.utils.utcnow().timestamp())


class Retention:
    """In an outage Discord lists a server as unavailable, so it still counts as present."""

    def __init__(self, client: discord.Client, database: Database, days: int) -> None:
        self._client, self._database, self._kept = client, database, timedelta(days=days)

    async def left(self, guild_id: int) -> None:
        await self._note(guild_id, _now())

    async def joined(self, guild_id: int) -> None:
        await self._note(guild_id, None)

    async def _note(self, guild_id: int, departure: int | None) -> None:
        """If it fails, the next sweep sees to it."""

        async def write() -> None:
            async with self._database.turn(guild_id):
                await self._database.write(
                    lambda store: housekeeping.set_departure(store, guild_id, departure)
                )

        await attempt(f"Noting whether the bot is in server {guild_id}", write, None)

    def is_ours(self, guild_id: int) -> bool:
        shard_ids = getattr(self._client, "shard_ids", None)
        return not shard_ids or (guild_id >> 22) % (self._client.shard_count or 1) in shard_ids

    async def _confirmed_gone(self, guild_id: int) -> bool:
        try:
            async with patience.limited(patience.REQUEST_SECONDS):
                await self._client.fetch_guild(guild_id, with_counts=False)
        except (discord.DiscordException, aiohttp.ClientError, OSError) as error:
            if getattr(error, "code", 0) in (_UNKNOWN_GUILD, _MISSING_ACCESS):
                return True
            log.warning("Discord did not say whether the bot is still in server %s", guild_id)
        return False

    async def sweep(self) -> None:
        """Notice the removals that happened while the bot was offline, and erase what is due."""

        def stored(store: Store) -> tuple[set[int], dict[int, int]]:
            return housekeeping.guilds(store), housekeeping.departures(store)

        guilds, departures = await self._database.read(stored)
        for guild_id in filter(self.is_ours, guilds | set(departures)):
            if self._client.get_guild(guild_id):
                if guild_id in departures:
                    await self.joined(guild_id)
            elif guild_id not in departures:
                await self.left(guild_id)
            elif _now() - departures[guild_id] >= self._kept.total_seconds():
                erase = partial(self._erase_if_gone, guild_id)  # one server holds up no other
                await attempt(f"Erasing the data of server {guild_id}", erase, None)
        stale = id_at(discord.utils.utcnow() - _UNFINISHED_KEPT)
        await self._in_slices(lambda store: housekeeping.drop_an_upload_before(store, stale))
        await self._in_slices(lambda store: housekeeping.drop_some_drafts_before(store, stale))
        await self._in_slices(jobs.discard_some_forsaken)
        await self._database.scrub()

    async def _in_slices(self, step: Callable[[Store], bool]) -> None:
        """Repeat `step` for as long as it says that there is more."""
        more = True
        while more:
            more = await self._database.write(lambda store: all(step(store) for _ in one_slice()))
            await asyncio.sleep(SLICE_SECONDS * more)

    async def _erase_if_gone(self, guild_id: int) -> None:
        """Commands can arrive from a server that the bot is not in, so it may still be playing."""
        quiet_since = id_at(discord.utils.utcnow() - self._kept)

        def erase(store: Store) -> bool:
            store.lock(guild_id)
            if housekeeping.last_played(store, guild_id) > quiet_since:
                return False
            if not (more := housekeeping.erase_some_of_guild(store, guild_id)):
                log.info("Erased the data of server %s, which removed the bot", guild_id)
            return more

        if await self._confirmed_gone(guild_id):
            await self._in_slices(erase)

    async def keep_sweeping(self) -> None:
        every, retry = _SWEEP_EVERY.total_seconds(), _AFTER_A_FAILURE.total_seconds()
        await repeat("The sweep of old data", self.sweep, every=every, retry=retry)
