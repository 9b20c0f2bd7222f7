"""What the stand-in for Discord holds: its clock, channels, messages and interactions."""

import asyncio
import time
from dataclasses import dataclass, field

from discord import ChannelType, Permissions

from tests.support.gateway import BOT
from tests.support.screen import Page

EPHEMERAL, LOADING = 1 << 6, 1 << 7
_EPOCH_MS = 1_420_070_400_000
_THREADS = (ChannelType.public_thread, ChannelType.private_thread)


def usual_permissions():
    """What everyone may do in a new server."""
    names = ("view_channel", "send_messages", "send_messages_in_threads", "attach_files")
    names += ("use_application_commands",)
    return Permissions(**dict.fromkeys((*names, "connect", "read_message_history"), True))


def seconds_of(snowflake):
    return ((snowflake >> 22) + _EPOCH_MS) / 1000


def user(user_id):
    return {**BOT, "id": str(user_id), "bot": False}


class Refused(Exception):
    def __init__(self, status, code, message="", **more):
        self.status, self.body = status, {"code": code, "message": message, **more}


@dataclass
class Channel:
    id: int
    guild_id: int | None
    kind: ChannelType = ChannelType.text
    bot_may: Permissions = field(default_factory=usual_permissions)
    parent_id: int | None = None
    bot_is_in: bool = True
    """Whether the bot user is in the server, private thread or group chat."""
    archived: bool = False
    locked: bool = False
    deaf: bool = False
    """A member's direct messages that are closed."""
    last_message_id: int | None = None

    @property
    def is_thread(self):
        return self.kind in _THREADS

    @property
    def open_to_bot(self):
        voice = self.kind is ChannelType.voice
        return self.bot_is_in and self.bot_may.view_channel and (self.bot_may.connect or not voice)

    def payload(self):
        data = {"id": str(self.id), "type": self.kind.value}
        data["last_message_id"] = self.last_message_id and str(self.last_message_id)
        if self.guild_id is None:
            return data | {"recipients": [user(self.id - 1)], "owner_id": str(self.id - 1)}
        data |= {"name": "table", "position": 0, "guild_id": str(self.guild_id)}
        if self.is_thread:
            data |= {"parent_id": str(self.parent_id), "owner_id": BOT["id"]}
            data |= {"message_count": 1, "member_count": 1}
            state = {"archived": self.archived, "locked": self.locked, "auto_archive_duration": 60}
            data["thread_metadata"] = state | {"archive_timestamp": "2026-01-01T00:00:00+00:00"}
        return data | {"bitrate": 64000, "user_limit": 0}


class Message(Page):
    def __init__(self, message_id, channel_id, flags=0, components=()):
        self.id, self.channel_id = message_id, channel_id
        self.flags, self.components, self.files = flags, list(components), {}
        self.exchange = None
        """The interaction under whose token it was posted."""
        self.options = {}
        """Of the command to which it is the reply. All who see it can open them."""
        self.mentions = []
        self.stuck = {}
        """What each member last picked in each menu, until the next edit."""

    @property
    def private(self):
        return bool(self.flags & EPHEMERAL)

    def payload(self):
        return {
            **dict.fromkeys(("attachments", "embeds", "mention_roles"), ()),
            **dict.fromkeys(("pinned", "tts", "mention_everyone"), False),
            "id": str(self.id),
            "channel_id": str(self.channel_id),
            "author": BOT,
            "content": self.content,
            "mentions": [user(each) for each in self.mentions],
            "type": 0,
            "timestamp": "2026-01-01T00:00:00+00:00",
            "edited_timestamp": None,
            "flags": self.flags,
            "components": self.components,
        }


@dataclass(eq=False)
class Exchange:
    """One interaction. `shown` resolves to the first message that has content."""

    id: int
    channel_id: int
    user_id: int
    original: Message | None = None
    options: dict = field(default_factory=dict)
    by_user_install: bool = False
    callback_type: int | None = None
    follow_ups: list = field(default_factory=list)
    form: dict | None = None
    choices: list | None = None
    sent_at: float = field(default_factory=time.perf_counter)
    seconds: float | None = None
    """From the gateway event to the first reply."""
    shown: asyncio.Future = field(default_factory=asyncio.Future)

    def show(self, message):
        if not self.shown.done():
            self.shown.set_result(message)


class World:
    def __init__(self, gateway):
        self.gateway = gateway
        self.channels, self.messages, self.exchanges = {}, {}, {}
        self.uploads = {}
        """What members have attached, by ID."""
        self.address = ""
        self.pushes = []
        """Each notification: its reader, and the words that their phone shows."""
        self._ahead = self._last_id = 0

    def now(self):
        return time.time() + self._ahead

    def advance(self, seconds):
        """Move Discord's clock, and not the host's."""
        self._ahead += seconds
        self._last_id = self._last_id if seconds > 0 else 0

    def new_id(self):
        self._last_id = max(self._last_id + 1, (int(self.now() * 1000) - _EPOCH_MS) << 22)
        return self._last_id

    def channel(self, channel_id, guild_id=None):
        """Unless it was added, it is a text channel or, with no server, a direct message."""
        if channel_id not in self.channels:
            guild_id = (
                guild_id or (channel_id - 1 in self.gateway.guilds and channel_id - 1) or None
            )
            kind = ChannelType.text if guild_id else ChannelType.private
            inside = guild_id is None or guild_id in self.gateway.guilds
            self.channels[channel_id] = Channel(channel_id, guild_id, kind, bot_is_in=inside)
        return self.channels[channel_id]

    def add_channel(self, guild_id, kind=ChannelType.text, **how):
        channel = Channel(self.new_id(), guild_id, kind, **how)
        if channel.is_thread and channel.parent_id is None:
            channel.parent_id = self.new_id()
        self.channels[channel.id] = channel
        return channel

    async def set_thread(self, thread, **state):
        """Archive, lock or open a thread, or add the bot to it."""
        vars(thread).update(state)
        if thread.open_to_bot:
            name = "THREAD_CREATE" if "bot_is_in" in state else "THREAD_UPDATE"
            await self.gateway.dispatch(
                self.gateway.shard_of(thread.guild_id), name, thread.payload()
            )

    def in_channel(self, channel_id):
        return [each for each in self.messages.values() if each.channel_id == channel_id]
