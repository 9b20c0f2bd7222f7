"""A stand-in for Discord on loopback, to which a real `tableside run` connects."""

import asyncio
import contextlib
import json
import re
import time
from dataclasses import dataclass, field

from aiohttp import web

from tests.support.gateway import APPLICATION, BOT, Gateway
from tests.support.screen import Page

TOKEN = "stand-in.token.never-logged"
_EPOCH_MS = 1_420_070_400_000
_MESSAGE, _THINKING, _DEFERRED, _UPDATE = 4, 5, 6, 7


class Message(Page):
    def __init__(self, message_id, channel_id, flags=0, components=()):
        self.id, self.channel_id = message_id, channel_id
        self.flags, self.components, self.files = flags, list(components), {}

    def payload(self):
        return {
            **dict.fromkeys(("attachments", "embeds", "mentions", "mention_roles"), ()),
            **dict.fromkeys(("pinned", "tts", "mention_everyone"), False),
            "id": str(self.id),
            "channel_id": str(self.channel_id),
            "author": BOT,
            "content": "",
            "type": 0,
            "timestamp": "2026-01-01T00:00:00+00:00",
            "edited_timestamp": None,
            "flags": self.flags,
            "components": self.components,
        }


@dataclass
class Exchange:
    """One interaction. `shown` resolves to the first message that has content."""

    id: int
    channel_id: int
    original: Message | None = None
    callback_type: int | None = None
    sent_at: float = field(default_factory=time.perf_counter)
    seconds: float | None = None
    """From the gateway event to the first reply."""
    shown: asyncio.Future = field(default_factory=asyncio.Future)

    def show(self, message):
        if not self.shown.done():
            self.shown.set_result(message)


def _json(data, status=200, **headers):
    # discord.py wants the content type without a charset.
    headers = {"Content-Type": "application/json", **headers}
    return web.Response(body=json.dumps(data), status=status, headers=headers)


def _read(file):
    with file:
        return file.read()


class StandIn:
    def __init__(self, guilds):
        self.gateway = Gateway(guilds)
        self.commands, self.syncs = [], 0
        self.exchanges, self.messages, self.faults = {}, {}, []
        self._last_id = 0

    def new_id(self):
        self._last_id = max(self._last_id + 1, (int(time.time() * 1000) - _EPOCH_MS) << 22)
        return self._last_id

    def fail(self, method, pattern, status, times=1):
        self.faults += [(method, pattern, status)] * times

    def in_channel(self, channel_id):
        return [each for each in self.messages.values() if each.channel_id == channel_id]

    def _post(self, channel_id, body):
        message = Message(self.new_id(), channel_id, body.get("flags", 0))
        self.messages[message.id] = message
        return self._edit(message, body)

    def _edit(self, message, body):
        message.components, message.files = body.get("components", []), body.get("files", {})
        return message

    async def _rest(self, request):
        method, path = request.method, request.match_info["path"]
        if request.content_type.startswith("multipart"):
            form = dict(await request.post())
            body = json.loads(form.pop("payload_json"))
            files = {part.filename: _read(part.file) for part in form.values()}
            (body.get("data") or body)["files"] = files
        else:
            body = await request.json() if request.can_read_body else {}
        for fault in self.faults:
            if fault[0] == method and re.search(fault[1], path):
                self.faults.remove(fault)
                error = {"message": "Injected", "code": 0, "retry_after": 0.2, "global": False}
                return _json(error, fault[2], Via="stand-in")
        parts = path.split("/")
        if parts[0] == "interactions":
            return _json(self._callback(self.exchanges[int(parts[1])], body))
        if parts[0] not in ("webhooks", "channels"):
            if request.headers.get("Authorization") != f"Bot {TOKEN}":
                return _json({"message": "401: Unauthorized", "code": 0}, 401)
            return _json(self._account(method, path, body))
        message = self._message(method, parts, body)
        if message is None:
            return _json({"message": "Unknown Message", "code": 10008}, 404)
        return web.Response(status=204) if method == "DELETE" else _json(message.payload())

    def _account(self, method, path, body):
        if path == "users/@me/channels":  # a direct message's channel has its reader's ID, plus 1
            user = {**BOT, "id": str(body["recipient_id"]), "bot": False}
            return {"id": str(int(body["recipient_id"]) + 1), "type": 1, "recipients": [user]}
        if path.endswith("/commands"):
            if method == "PUT":
                known = {"application_id": str(APPLICATION), "version": "1"}
                self.commands = [{**each, **known, "id": str(self.new_id())} for each in body]
                self.syncs += 1
            return self.commands
        flags = dict.fromkeys(("bot_public", "bot_require_code_grant"), False)
        about = {"name": "bot", "description": "", "icon": None, "owner": BOT, "verify_key": ""}
        return {**BOT, **flags, **about}

    def _callback(self, exchange, body):
        kind, data = body["type"], body.get("data") or {}
        exchange.callback_type, exchange.seconds = kind, time.perf_counter() - exchange.sent_at
        if kind in (_MESSAGE, _THINKING):
            exchange.original = self._post(exchange.channel_id, data)
        elif kind == _UPDATE:
            self._edit(exchange.original, data)
        if kind not in (_THINKING, _DEFERRED):
            exchange.show(exchange.original)
        answer = {"interaction": {"id": str(exchange.id), "type": 2}, "resource": {"type": kind}}
        if kind in (_MESSAGE, _UPDATE):
            answer["interaction"]["response_message_id"] = str(exchange.original.id)
            answer["resource"]["message"] = exchange.original.payload()
        return answer

    def _message(self, method, parts, body):
        exchange = self.exchanges[int(parts[2])] if parts[0] == "webhooks" else None
        if method == "POST":
            message = self._post(exchange.channel_id if exchange else int(parts[1]), body)
        else:
            wanted = exchange.original.id if parts[-1] == "@original" else int(parts[-1])
            if method == "DELETE":
                return self.messages.pop(wanted, None)
            message = wanted in self.messages and self._edit(self.messages[wanted], body)
        if exchange and message and message.text != "…":
            exchange.show(message)
        return message or None

    async def interact(self, member, kind, data, message=None):
        channel_id = message.channel_id if message else member.channel_id
        guild_id = None if channel_id == member.id + 1 else member.guild_id
        exchange = Exchange(self.new_id(), channel_id, message)
        self.exchanges[exchange.id] = exchange
        user = {**BOT, "id": str(member.id), "bot": False}
        event = {
            "id": str(exchange.id),
            "application_id": str(APPLICATION),
            "type": kind,
            "token": str(exchange.id),
            "version": 1,
            "attachment_size_limit": 10 << 20,
            "data": data,
            "channel": {"id": str(channel_id), "type": 0 if guild_id else 1},
        }
        if guild_id:
            event["channel"] |= {"name": "table", "position": 0, "guild_id": str(guild_id)}
            event["guild_id"] = str(guild_id)
            event["member"] = {"user": user, "roles": [], "flags": 0, "permissions": "0"}
        else:
            event["user"] = user
        if message:
            event["message"] = message.payload()
        exchange.sent_at = time.perf_counter()
        await self.gateway.dispatch(self.gateway.shard_of(guild_id), "INTERACTION_CREATE", event)
        return exchange


@dataclass(frozen=True)
class Member:
    """One person in one channel. `send_*` return at once; the others wait for the message."""

    discord: StandIn
    id: int
    guild_id: int
    channel_id: int

    async def send_slash(self, command, /, **options):
        root, *nested = command.split()
        types = {str: 3, int: 4, bool: 5}
        given = [{"name": n, "type": types[type(v)], "value": v} for n, v in options.items()]
        for depth, name in enumerate(reversed(nested)):
            given = [{"name": name, "type": 2 if depth else 1, "options": given}]
        data = {"id": "1", "name": root, "type": 1, "options": given}
        return await self.discord.interact(self, 2, data)

    async def send_press(self, message, label):
        assert message.button(label), f"no {label!r} on {message}"
        data = {"custom_id": message.button(label)["custom_id"], "component_type": 2}
        return await self.discord.interact(self, 3, data, message)

    async def slash(self, command, /, **options):
        return await asyncio.wait_for((await self.send_slash(command, **options)).shown, 60)

    async def press(self, message, label):
        return await asyncio.wait_for((await self.send_press(message, label)).shown, 60)


def guild_id(number):
    """With two shards, even numbers are on shard 0 and odd ones on shard 1."""
    return (10**11 + number) << 22


def member(discord, guild=0, number=0):
    return Member(discord, 10**17 + 10 * number, guild_id(guild), guild_id(guild) + 1)


@contextlib.asynccontextmanager
async def open_stand_in(guilds=2):
    discord = StandIn([guild_id(number) for number in range(guilds)])
    app = web.Application(client_max_size=20 << 20)
    app.router.add_get("/", discord.gateway.serve)
    app.router.add_route("*", "/api/{path:.*}", discord._rest)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    address = f"127.0.0.1:{runner.addresses[0][1]}"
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
