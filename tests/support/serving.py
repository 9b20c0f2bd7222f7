"""The bot in this process, connected to the stand-in."""

import asyncio

from bot import running
from tests.support.stand_in import TOKEN


class Serving:
    def __init__(self, bot, heartbeat=None):
        self.bot, self._stop = bot, asyncio.Event()
        bot._connection.guild_ready_timeout = 0.01
        self._task = asyncio.create_task(running._serve(bot, TOKEN, heartbeat, self._stop))

    async def stop(self):
        self._stop.set()
        await self._task
