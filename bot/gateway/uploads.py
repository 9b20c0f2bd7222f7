"""Fetching the files that come with a command, before its transaction begins."""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import aiohttp
import discord

from bot.core.catalog import Catalog
from bot.core.options import Upload
from rules.core import Refusal


@dataclass(frozen=True)
class Attached:
    """A file that is still with Discord."""

    attachment: discord.Attachment
    option: Upload

    async def read(self, catalog: Catalog) -> Any:
        if self.attachment.size > self.option.most_bytes:
            raise Refusal(f"A file can have {self.option.most_bytes // 10**6} MB at most.")
        try:
            data = await self.attachment.read()
        except (discord.HTTPException, aiohttp.ClientError, OSError):
            raise Refusal("Discord did not hand that file over. Send it again.") from None
        return await asyncio.to_thread(self.option.read, data, catalog)


async def with_files(options: Mapping[str, Any], catalog: Catalog) -> dict[str, Any]:
    return {
        name: await value.read(catalog) if isinstance(value, Attached) else value
        for name, value in options.items()
    }
