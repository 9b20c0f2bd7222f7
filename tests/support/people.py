"""People at the stand-in for Discord, whose client behaves as Discord's does."""

import asyncio
import time
from dataclasses import dataclass, replace

from discord import ChannelType

from tests.support.gateway import APPLICATION
from tests.support.screen import match_label
from tests.support.world import Exchange, World, user, usual_permissions

_COMMAND, _COMPONENT, _AUTOCOMPLETE, _FORM = 2, 3, 4, 5
_CONTEXTS = {ChannelType.private: 1, ChannelType.group: 2}


@dataclass(frozen=True)
class Member:
    """One person in one channel. `send_*` return at once; the others wait for the message."""

    discord: World
    id: int
    guild_id: int | None
    channel_id: int
    own_install: bool = False
    """The app is theirs, and not the server's."""

    def at(self, channel):
        return replace(self, guild_id=channel.guild_id, channel_id=channel.id)

    def with_own_install(self):
        return replace(self, own_install=True)

    @property
    def dm(self):
        return self.at(self.discord.channel(self.id + 1))

    async def _interact(self, kind, data, message=None, options=()):
        discord, channel_id = self.discord, message.channel_id if message else self.channel_id
        channel = discord.channel(channel_id, None if channel_id == self.id + 1 else self.guild_id)
        assert not channel.locked, "nothing can be used in a locked thread"
        if channel.archived:  # the client opens it first
            await discord.set_thread(channel, archived=False)
        exchange = Exchange(discord.new_id(), channel_id, self.id, message, dict(options))
        exchange.by_user_install, discord.exchanges[exchange.id] = self.own_install, exchange
        event = {
            "id": str(exchange.id),
            "application_id": str(APPLICATION),
            "type": kind,
            "token": str(exchange.id),
            "version": 1,
            "attachment_size_limit": 10 << 20,
            "data": data,
            "channel": channel.payload(),
            "context": _CONTEXTS.get(channel.kind, 0),
            "app_permissions": str(channel.bot_may.value),
        }
        if channel.guild_id:
            event["guild_id"] = str(channel.guild_id)
            event["member"] = {"user": user(self.id), "roles": [], "flags": 0}
            event["member"]["permissions"] = str(usual_permissions().value)
        else:
            event["user"] = user(self.id)
        if message:
            event["message"] = message.payload()
        exchange.sent_at, gateway = time.perf_counter(), discord.gateway
        await gateway.dispatch(gateway.shard_of(channel.guild_id), "INTERACTION_CREATE", event)
        return exchange

    def is_offered(self, root):
        context = _CONTEXTS.get(self.discord.channel(self.channel_id, self.guild_id).kind, 0)
        declared = next((each for each in self.discord.commands if each["name"] == root), {})
        installs, contexts = declared.get("integration_types"), declared.get("contexts")
        return int(self.own_install) in (installs or (0, 1)) and context in (contexts or range(3))

    def _command(self, command, options, focused=None):
        root, *nested = command.split()
        assert self.is_offered(root), f"/{root} is not offered here"
        types = {str: 3, int: 4, bool: 5, Member: 6, bytes: 11}
        files = {name: self._upload(v) for name, v in options.items() if isinstance(v, bytes)}
        people = {name: user(v.id) for name, v in options.items() if isinstance(v, Member)}
        given = [
            {
                "name": name,
                "type": types[type(value)],
                "value": (files | people).get(name, {"id": value})["id"],
                "focused": name == focused,
            }
            for name, value in options.items()
        ]
        for depth, name in enumerate(reversed(nested)):
            given = [{"name": name, "type": 2 if depth else 1, "options": given}]
        resolved = {"attachments": {each["id"]: each for each in files.values()}}
        resolved["users"] = {each["id"]: each for each in people.values()}
        return {"id": "1", "name": root, "type": 1, "options": given, "resolved": resolved}

    def _upload(self, data):
        file_id = str(self.discord.new_id())
        url = f"http://{self.discord.address}/files/{file_id}"
        self.discord.uploads[file_id] = data
        return {
            "id": file_id,
            "filename": "a.json",
            "size": len(data),
            "url": url,
            "proxy_url": url,
        }

    async def send_slash(self, command, /, **options):
        return await self._interact(_COMMAND, self._command(command, options), options=options)

    async def send_press(self, message, label):
        assert message.button(label), f"no {label!r} on {message}"
        data = {"custom_id": message.button(label)["custom_id"], "component_type": 2}
        return await self._interact(_COMPONENT, data, message)

    async def send_choice(self, message, prompt, *labels):
        menu = message.menu(prompt)
        values = [
            match_label(each, menu["options"], lambda o: o["label"])["value"] for each in labels
        ]
        key = (self.id, menu["custom_id"])
        assert message.stuck.get(key) != values, f"{prompt!r} is stuck on {labels}"
        message.stuck[key] = values
        data = {"custom_id": menu["custom_id"], "component_type": 3, "values": values}
        return await self._interact(_COMPONENT, data, message)

    async def send_form(self, form, pressed=None):
        """Submit a form with its defaults, and the least that its required fields take."""
        filled = []
        for control in (field["component"] for field in form["components"]):
            needed, answer = control.get("required", True), {"type": control["type"]}
            if "options" in control:
                preset = [each for each in control["options"] if each.get("default")]
                answer["values"] = [o["value"] for o in preset or control["options"][:needed]]
            else:
                answer["value"] = control.get("value") or "1" * needed
            filled.append({"type": 18, "component": answer | {"custom_id": control["custom_id"]}})
        data = {"custom_id": form["custom_id"], "components": filled}
        return await self._interact(_FORM, data, pressed)

    async def suggestions(self, command, option, typed="", /, **filled):
        """What picking each suggestion leaves in the box, and so may be sent: its label."""
        data = self._command(command, {**filled, option: typed}, focused=option)
        exchange = await self._interact(_AUTOCOMPLETE, data)
        await asyncio.wait_for(exchange.shown, 60)
        return [choice["name"] for choice in exchange.choices]

    async def slash(self, command, /, **options):
        return await asyncio.wait_for((await self.send_slash(command, **options)).shown, 60)

    async def press(self, message, label):
        """The first message that was written, which as a rule is the pressed one."""
        return await asyncio.wait_for((await self.send_press(message, label)).shown, 60)
