"""A stand-in for Discord's gateway: shards, sessions and resuming."""

import contextlib
import json
from dataclasses import dataclass, field

from aiohttp import WSMsgType, web

APPLICATION = 900_000_000_000_000_001
BOT = {"id": str(APPLICATION), "username": "bot", "discriminator": "0", "avatar": None, "bot": True}
_DISPATCH, _HEARTBEAT, _IDENTIFY, _RESUME, _HELLO, _ACK = 0, 1, 2, 6, 10, 11
_REPLAYABLE = 200


@dataclass
class _Session:
    socket: web.WebSocketResponse
    sequence: int = 0
    sent: list = field(default_factory=list)


class Gateway:
    def __init__(self, guilds):
        self.guilds, self.url = guilds, ""
        self.sessions, self.shard_count = {}, 1
        self.identifies = self.resumes = 0
        self._silent = False

    def shard_of(self, guild_id):
        return ((guild_id or 0) >> 22) % self.shard_count

    async def dispatch(self, shard, name, data):
        """While a session's socket is down, its events wait for it to resume."""
        session = self.sessions[shard]
        session.sequence += 1
        text = json.dumps({"op": _DISPATCH, "t": name, "s": session.sequence, "d": data})
        session.sent = [*session.sent[-_REPLAYABLE:], (session.sequence, text)]
        if not (session.socket.closed or self._silent):
            try:
                await session.socket.send_str(text)
            except ConnectionError:
                return

    async def drop(self, shard=0):
        await self.sessions[shard].socket.close(code=4000)

    @contextlib.asynccontextmanager
    async def silent(self):
        """A dead socket that the bot notices only afterwards. It then gets all that it missed."""
        self._silent = True
        yield
        await self.drop()
        self._silent = False

    async def serve(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"op": _HELLO, "d": {"heartbeat_interval": 41250}})
        async for frame in socket:
            message = frame.json() if frame.type == WSMsgType.TEXT else {"op": None}
            if message["op"] == _HEARTBEAT:
                await socket.send_json({"op": _ACK})
            elif message["op"] == _IDENTIFY:
                await self._identify(socket, message["d"])
            elif message["op"] == _RESUME:
                await self._resume(socket, message["d"])
        return socket

    async def _identify(self, socket, data):
        shard, self.shard_count = data.get("shard", (0, 1))
        self.intents = data["intents"]
        self.sessions[shard] = _Session(socket)
        own = [str(guild) for guild in self.guilds if self.shard_of(guild) == shard]
        ready = {
            "user": BOT,
            "guilds": [{"id": guild, "unavailable": True} for guild in own],
            "session_id": str(shard),
            "resume_gateway_url": self.url,
            "shard": [shard, self.shard_count],
            "application": {"id": str(APPLICATION), "flags": 0},
        }
        await self.dispatch(shard, "READY", ready)
        for guild in own:
            created = {"id": guild, "name": "The Lantern", "unavailable": False, "member_count": 5}
            await self.dispatch(shard, "GUILD_CREATE", created)
        self.identifies += 1

    async def _resume(self, socket, data):
        shard = int(data["session_id"])
        session = self.sessions[shard]
        session.socket, self.resumes = socket, self.resumes + 1
        for sequence, text in session.sent:
            if sequence > data["seq"]:
                await socket.send_str(text)
        await self.dispatch(shard, "RESUMED", {})
