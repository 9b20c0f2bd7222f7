"""For tests that run the bot in this process, so that its limits can be shortened."""

import asyncio
import re

import pytest
from discord.gateway import DiscordWebSocket
from discord.http import Route

from bot import Settings, create_bot, running
from tests.support.process import until
from tests.support.serving import Serving
from tests.support.table import _with_tables


class Meddling:
    """Holds requests, or answers them with a rate limit."""

    def __init__(self, discord, monkeypatch):
        self._usual, self._plans, self.over = discord._answer, [], asyncio.Event()
        self.seen = []
        monkeypatch.setattr(discord, "_answer", self._answer)

    def hold(self, pattern, times=1, *, afterwards=False):
        self._plans += [(pattern, None, afterwards)] * times

    def limit(self, pattern, seconds, *, everywhere=False):
        self._plans.append((pattern, {"retry_after": seconds, "global": everywhere}, False))

    async def _answer(self, request, body):
        self.seen.append(line := f"{request.method} {request.match_info['path']}")
        plan = next((each for each in self._plans if re.search(each[0], line)), None)
        if plan is None:
            return await self._usual(request, body)
        self._plans.remove(plan)
        _, limit, afterwards = plan
        if limit:
            return 429, limit
        if afterwards:
            await self._usual(request, body)
        await self.over.wait()
        return 503, {}


@pytest.fixture
def meddling(discord, monkeypatch):
    made = Meddling(discord, monkeypatch)
    yield made
    made.over.set()


@pytest.fixture
async def make_bot(discord, database_url, monkeypatch):
    monkeypatch.setattr(Route, "BASE", Route.BASE)
    monkeypatch.setattr(DiscordWebSocket, "DEFAULT_GATEWAY", DiscordWebSocket.DEFAULT_GATEWAY)
    running.point_at(discord.settings["DISCORD_API_URL"], discord.gateway.url)
    await _with_tables(database_url)
    settings = {"games": ("aa",), "commands_per_minute": 0, "backups_kept": 0}
    return lambda: create_bot(Settings.model_construct(database_url=database_url, **settings))


@pytest.fixture
async def serving(discord, make_bot, meddling, caplog):
    made = Serving(make_bot())
    await until(made.bot.is_ready)
    yield made
    await made.stop()
    assert not [record.getMessage() for record in caplog.get_records("call") if record.exc_info]
