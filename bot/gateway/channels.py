"""Speaking in a channel as the bot itself, which takes permissions there."""

from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass, field
from secrets import randbits
from typing import TypeVar

import discord

from bot.core.access import SHUT_OUT, SILENCED, Access, Lack
from bot.gateway.failures import Failure, Why, surely
from bot.gateway.recent import Recent
from bot.gateway.render import Rendered
from storage import Post

T = TypeVar("T")

_BLIND = SHUT_OUT - {Lack.UNLOCKED}
_BELIEVED_FOR = 3600  # seconds, unless an interaction or an event shows a change before then


@dataclass
class _Known:
    """What stands in the bot's way in one channel."""

    visited: bool = False
    parent_id: int | None = None
    private_thread: bool = False
    seen: tuple[Lack, ...] = ()
    """As the last interaction from there showed it."""
    met: set[Lack] = field(default_factory=set)
    """As refusals showed it."""
    until: float = 0
    archived: bool = False
    deleted: bool = False
    deaf_until: float = 0
    """For a member who takes no direct messages."""
    told: set[tuple[int, Lack]] = field(default_factory=set)
    missed: dict[int, Post] = field(default_factory=dict)
    """By scene, the cards for which an edit or a ping found no way in."""


class Channels:
    """Makes no request that is known to fail: Discord bans a bot that has too many refused."""

    def __init__(self, client: discord.Client) -> None:
        self._client = client
        self._known: Recent[int, _Known] = Recent()
        self._deaf: Recent[int, bool] = Recent()
        """Those who refused the last direct message, and whether they have been told so."""
        self.greetings: Recent[int, int] = Recent()
        """By channel, the direct message that only tried it, until a card takes its place."""

    # What is known

    def _of(self, channel_id: int) -> _Known:
        known = self._known.get(channel_id) or _Known()
        self._known.put(channel_id, known)
        return known

    def notice(self, access: Access, now: float, *, private_thread: bool) -> None:
        """Take in what came with an interaction, which also shows that a thread is open."""
        known = self._of(access.channel_id)
        if known.seen != access.lacks:
            known.met, known.told = set(), set()
        known.visited, known.told = True, known.told if now < known.until else set()
        if now >= known.until or not known.met:
            known.met, known.until = set(), now + _BELIEVED_FOR
        known.parent_id, known.private_thread = access.parent_id, private_thread
        known.seen, known.archived = access.lacks, False

    def changed(self, channel_id: int, *, archived: bool = False) -> None:
        """Discord says that a channel or thread is no longer as it was."""
        if archived or self._known.get(channel_id):
            known = self._of(channel_id)
            known.seen, known.met, known.told, known.archived = (), set(), set(), archived

    def lacks(self, channel_id: int, now: float) -> list[Lack]:
        known = self._known.get(channel_id)
        if known is None or now >= known.until:
            return []
        return [lack for lack in Lack if lack in known.seen or lack in known.met]

    def access(self, channel_id: int) -> Access | None:
        """None for what may be a thread, of which nothing is known."""
        known, cached = self._of(channel_id), self._client.get_channel(channel_id)
        parent_id = cached.parent_id if isinstance(cached, discord.Thread) else known.parent_id
        return Access(channel_id, parent_id) if known.visited or cached else None

    def miss(self, post: Post) -> None:
        self._of(post.channel_id).missed[post.scene_id] = post

    def take_missed(self, channel_id: int) -> list[Post]:
        known = self._of(channel_id)
        missed, known.missed = known.missed, {}
        return list(missed.values())

    def is_private_thread(self, channel_id: int) -> bool | None:
        """None if no interaction has shown it."""
        known = self._known.get(channel_id)
        return known.private_thread if known and known.visited else None

    def can_ask(self, channel_id: int, now: float) -> bool:
        return _BLIND.isdisjoint(self.lacks(channel_id, now))

    def is_archived(self, channel_id: int) -> bool:
        known = self._known.get(channel_id)
        return known is not None and known.archived

    def reopened(self, channel_id: int) -> None:
        """Any new message opens an archived thread."""
        if known := self._known.get(channel_id):
            known.archived = False

    def refused(self, channel_id: int, failure: Failure, now: float) -> None:
        known = self._of(channel_id)
        known.archived |= failure.why is Why.ARCHIVED
        known.deleted |= failure.why is Why.NO_CHANNEL
        if failure.why is Why.NO_DIRECT_MESSAGES and now >= known.deaf_until:
            known.deaf_until = now + _BELIEVED_FOR
        if failure.lack and failure.lack not in self.lacks(channel_id, now):
            if now >= known.until:
                known.seen, known.met, known.told = (), set(), set()
            known.met.add(failure.lack)
            known.until = now + _BELIEVED_FOR

    def is_news(self, channel_id: int, lack: Lack, user_id: int) -> bool:
        """Whether the member is yet to be told of this."""
        told = self._of(channel_id).told
        news = (user_id, lack) not in told
        told.add((user_id, lack))
        return news

    def heard(self, user_id: int, *, arrived: bool) -> None:
        """Note how a direct message that a member had asked for fared."""
        if arrived:
            self._deaf.drop(user_id)
        else:
            self._deaf.put(user_id, bool(self._deaf.get(user_id)))

    def deafness_is_news(self, user_id: int) -> bool:
        """Whether the member is yet to be told that their direct messages do not arrive."""
        if news := self._deaf.get(user_id) is False:
            self._deaf.put(user_id, True)
        return news

    # Requests

    def _lack_behind(self, channel_id: int, why: Why, page: Rendered | None) -> Lack | None:
        known, channel = self._of(channel_id), self._client.get_channel(channel_id)
        if why is Why.NO_ACCESS:
            return Lack.THREAD if known.private_thread else Lack.VIEW
        if why is not Why.NO_PERMISSION:
            return None
        if page and page.files:
            return Lack.ATTACH
        thread = known.parent_id or isinstance(channel, discord.Thread)
        return Lack.SEND_IN_THREADS if thread else Lack.SEND

    async def _request(
        self,
        channel_id: int,
        now: float,
        barred_by: Collection[Lack],
        call: Callable[[], Awaitable[T]],
        page: Rendered | None = None,
    ) -> T:
        if self._of(channel_id).deleted:
            raise Failure(Why.NO_CHANNEL)
        for lack in self.lacks(channel_id, now):
            if lack in barred_by:
                raise Failure(Why.NO_ACCESS, lack)
        try:
            return await surely(call)
        except Failure as failure:
            failure.lack = failure.lack or self._lack_behind(channel_id, failure.why, page)
            self.refused(channel_id, failure, now)
            raise

    def _message(self, channel_id: int, message_id: int) -> discord.PartialMessage:
        return self._client.get_partial_messageable(channel_id).get_partial_message(message_id)

    async def post(self, channel_id: int, page: Rendered, now: float) -> int:
        if now < self._of(channel_id).deaf_until:
            raise Failure(Why.NO_DIRECT_MESSAGES)
        channel, nonce = self._client.get_partial_messageable(channel_id), randbits(64)

        def send() -> Awaitable[discord.Message]:
            return channel.send(**page.as_new(), nonce=nonce)

        return (await self._request(channel_id, now, SILENCED, send, page)).id

    async def edit(self, channel_id: int, message_id: int, page: Rendered, now: float) -> None:
        message = self._message(channel_id, message_id)
        await self._request(channel_id, now, SHUT_OUT, lambda: message.edit(**page.as_edit()), page)

    async def delete(self, channel_id: int, message_id: int, now: float) -> None:
        await self._request(channel_id, now, SHUT_OUT, self._message(channel_id, message_id).delete)

    async def newest(self, channel_id: int, now: float) -> int:
        """The ID of the channel's last message. Asking also finds out if a thread is open to us."""
        fetch = self._client.fetch_channel
        channel = await self._request(channel_id, now, SHUT_OUT, lambda: fetch(channel_id))
        return getattr(channel, "last_message_id", None) or 0

    async def ask(
        self, channel_id: int, now: float, call: Callable[[], Awaitable[T]], *, private_thread: bool
    ) -> T:
        """A request for something about a channel, such as its members."""
        self._of(channel_id).private_thread |= private_thread
        return await self._request(channel_id, now, _BLIND, call)

    async def direct(self, user_id: int, *, asked: bool) -> int:
        """A member's own channel. If they have just `asked` for a message, it is tried afresh."""
        channel = await surely(lambda: self._client.create_dm(discord.Object(user_id)))
        if asked:
            self._of(channel.id).deaf_until = 0
        return channel.id
