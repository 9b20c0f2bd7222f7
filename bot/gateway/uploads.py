"""Fetching the files that come with a command, before its transaction begins."""

import asyncio
import logging
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import aiohttp
import discord

from bot.core.catalog import Catalog
from bot.core.options import Upload
from bot.gateway import patience
from bot.gateway.labour import Labour, in_time
from rules.core import Refusal

log = logging.getLogger(__name__)

_SMALL = 100_000  # bytes, of a file that need not queue behind large ones


@dataclass(frozen=True)
class Attached:
    """A file that is still with Discord."""

    attachment: discord.Attachment
    option: Upload

    async def _fetch(self) -> bytes:
        seconds = patience.REQUEST_SECONDS + patience.to_carry(self.attachment.size)
        try:
            async with patience.limited(seconds):
                return await self.attachment.read()
        except (discord.DiscordException, aiohttp.ClientError, OSError) as error:
            log.warning("A file could not be fetched: %s", type(error).__name__)
            raise Refusal("Discord did not hand that file over. Send it again.") from None

    async def read(self, catalog: Catalog, labour: Labour, user_id: int) -> Any:
        if self.attachment.size > self.option.most_bytes:
            raise Refusal(f"A file can have {self.option.most_bytes // 10**6} MB at most.")
        if self.attachment.size <= _SMALL:
            async with in_time():
                return await asyncio.to_thread(self.option.read, await self._fetch(), catalog)
        async with labour.room_for(user_id):
            return await labour.compute(partial(self.option.read, await self._fetch(), catalog))


async def with_files(
    options: Mapping[str, Any], catalog: Catalog, labour: Labour, user_id: int
) -> dict[str, Any]:
    return {
        name: await value.read(catalog, labour, user_id) if isinstance(value, Attached) else value
        for name, value in options.items()
    }
