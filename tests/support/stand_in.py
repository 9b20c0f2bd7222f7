"""A stand-in for Discord on loopback, to which a real `tableside run` connects.

It does by default what Discord always does: see `rest`, `limits` and `people`. On request it is
also slow (`delay`), fails (`fail`), and replays events late (`gateway.silent`).
"""

import asyncio
import contextlib
import json
import re
import socket
import struct
import time
from dataclasses import dataclass

from aiohttp import web

from tests.support.gateway import Gateway
from tests.support.people import Member
from tests.support.rest import Rest
from tests.support.world import Message, Refused, World

__all__ = ["RESET", "TOKEN", "Message", "guild_id", "member", "open_stand_in"]

TOKEN = "stand-in.token.never-logged"
RESET = "a reset connection"


@dataclass(frozen=True)
class Fault:
    method: str
    pattern: str
    status: int | str
    afterwards: bool


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    status: int | str
    code: int = 0


def _json(data, status=200):
    # discord.py wants the content type without a charset, and trusts a 429 only with a Via.
    headers = {"Content-Type": "application/json", "Via": "stand-in"}
    return web.Response(body=json.dumps(data), status=status, headers=headers)


def _read(file):
    with file:
        return file.read()


async def _body(request):
    if not request.content_type.startswith("multipart"):
        return await request.json() if request.can_read_body else {}
    form = dict(await request.post())
    body = json.loads(form.pop("payload_json"))
    (body.get("data") or body)["files"] = {
        part.filename: _read(part.file) for part in form.values()
    }
    return body


def _reset(request):
    at_once = struct.pack("ii", 1, 0)
    connection = request.transport.get_extra_info("socket")
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, at_once)
    request.transport.abort()


class StandIn(World):
    def __init__(self, guilds):
        super().__init__(Gateway(guilds))
        self.rest, self.faults, self.requests = Rest(self), [], []
        self.delay = 0
        """Seconds for each call: half on its way there, and half on its way back."""
        self._under_way, self._last_call = 0, 0

    @property
    def commands(self):
        return self.rest.commands

    @property
    def syncs(self):
        return self.rest.syncs

    @property
    def refused(self):
        return [each for each in self.requests if each.status in range(400, 500)]

    def fail(self, method, pattern, status, times=1, *, afterwards=False):
        """Answer with this status or `RESET`, before or `afterwards` carrying the request out."""
        self.faults += [Fault(method, pattern, status, afterwards)] * times

    async def quiet(self, seconds=0.3):
        """Wait until the bot has made no call for so long."""
        self._last_call = time.perf_counter()
        while self._under_way or time.perf_counter() < self._last_call + seconds:  # noqa: ASYNC110
            await asyncio.sleep(0.01)

    async def serve(self, request):
        self._under_way += 1
        try:
            body = await _body(request)
            if self.delay:
                await asyncio.sleep(self.delay / 2)
            status, data = await self._answer(request, body)
            code = data.get("code", 0) if isinstance(data, dict) else 0
            self.requests.append(Request(request.method, request.match_info["path"], status, code))
            if self.delay:
                await asyncio.sleep(self.delay / 2)
            if status == RESET:
                _reset(request)
            return web.Response(status=204) if status in (204, RESET) else _json(data, status)
        finally:
            self._under_way, self._last_call = self._under_way - 1, time.perf_counter()

    async def serve_upload(self, request):
        return web.Response(body=self.uploads[request.match_info["id"]])

    async def _answer(self, request, body):
        method, path, arrived = request.method, request.match_info["path"], time.perf_counter()
        kind, key, *_ = *path.split("/"), ""
        signed = request.headers.get("Authorization") == f"Bot {TOKEN}"
        if kind not in ("interactions", "webhooks") and not signed:
            return 401, {"message": "401: Unauthorized", "code": 0}
        due = (each for each in self.faults if each.method == method)
        if fault := next((each for each in due if re.search(each.pattern, path)), None):
            self.faults.remove(fault)
        injected = {"message": "Injected", "code": 0, "retry_after": 0.2, "global": False}
        if fault and not fault.afterwards:
            return fault.status, injected
        try:
            data = await self.rest.answer(method, path, body)
        except Refused as refusal:
            return refusal.status, refusal.body
        if kind == "interactions":
            self.exchanges[int(key)].seconds = arrived - self.exchanges[int(key)].sent_at
        return (fault.status, injected) if fault else (204 if data is None else 200, data)


def guild_id(number):
    """With two shards, even numbers are on shard 0 and odd ones on shard 1."""
    return (10**11 + number) << 22


def member(discord, guild=0, number=0):
    """In a server past those that the stand-in was opened with, the app has no bot user."""
    return Member(discord, 10**17 + 10 * number, guild_id(guild), guild_id(guild) + 1)


@contextlib.asynccontextmanager
async def open_stand_in(guilds=2):
    discord = StandIn([guild_id(number) for number in range(guilds)])
    app = web.Application(client_max_size=20 << 20)
    app.router.add_get("/", discord.gateway.serve)
    app.router.add_get("/files/{id}", discord.serve_upload)
    app.router.add_route("*", "/api/{path:.*}", discord.serve)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    discord.address = address = f"127.0.0.1:{runner.addresses[0][1]}"
    discord.gateway.url = f"ws://{address}/"
    discord.settings = {
        "DISCORD_TOKEN": TOKEN,
        "DISCORD_API_URL": f"http://{address}/api",
        "DISCORD_GATEWAY_URL": discord.gateway.url,
    }
    try:
        yield discord
    finally:
        await runner.cleanup()
