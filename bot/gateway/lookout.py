"""Asking Discord who belongs to a server, and who can look into its channels and threads.

No answer about a person is kept beyond one interaction: without the privileged intent for members,
the bot is told of no kick and of no change to a thread's members.
"""

import asyncio
import contextlib
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import discord

from bot.core.mover import Origin
from bot.core.outlook import Outlook, Standing, Unasked, View
from bot.gateway.channels import Channels
from bot.gateway.clock import seconds_of
from bot.gateway.failures import Failure, Why, once
from bot.gateway.recent import Recent
from bot.gateway.throttle import Throttle
from bot.gateway.views import outlook_of, thread_view, view_of
from rules.core import Dice
from storage import Database, StorageError, Store, places
from storage.records import Place

T = TypeVar("T")

PATIENCE = 4.0
"""Seconds for one round of questions. What has no answer by then is unknown."""
MOST_AT_ONCE = 20
_MOST_A_MINUTE = 120
"""Threads asked about for one member, who must not use up the requests that all servers share."""
_BARRED_FOR = 600
_UNKNOWN_MEMBER = (10007, 10013)


async def _found(call: Awaitable[T]) -> T | None:
    """None for someone who is no member. Such a 404 does not count towards Discord's ban."""
    try:
        return await call
    except discord.NotFound as error:
        if error.code in _UNKNOWN_MEMBER:
            return None
        raise


def _is_unknown(view: View | None) -> bool:
    return view is None or (view.looks is None and view.private_thread)


class Lookout:
    """What all inquiries share."""

    def __init__(self, client: discord.Client, database: Database, channels: Channels) -> None:
        self.client, self.database, self.channels = client, database, channels
        self.throttle = Throttle(_MOST_A_MINUTE)
        self.barred: Recent[int, float] = Recent()
        """Servers that have refused the bot, each with the time until which it is not asked."""

    def inquiry(self, interaction: discord.Interaction, *, requests: bool = True) -> "Inquiry":
        user, now = interaction.user, seconds_of(interaction.id)
        member = user if isinstance(user, discord.Member) else None
        return Inquiry(self, user.id, outlook_of(interaction), now, member, requests)


@dataclass
class Inquiry:
    """Runs work for one member, and finds out whatever it turns out to need."""

    lookout: Lookout
    user_id: int
    outlook: Outlook
    now: float
    member: discord.Member | None = None
    requests: bool = True
    """False where the answer cannot wait, and only what is in memory is used."""

    def informed(self, origin: Origin) -> Origin:
        return replace(origin, outlook=self.outlook)

    async def run(self, work: Callable[[], Awaitable[T]]) -> T:
        while True:
            try:
                return await work()
            except Unasked as unasked:
                if not self.outlook.surveyed:
                    await self.survey(unasked.guild_id)
                there = self.outlook.standing in (Standing.MEMBER, Standing.TIMED_OUT)
                if unasked.places and there and self.member is None:
                    await self._fetch_server(unasked.guild_id)
                if unasked.places:
                    await self._ask(unasked.places)

    # The server

    async def survey(self, guild_id: int) -> None:
        standing = Standing.MEMBER if self.member else Standing.UNKNOWN
        if self.member is None and self.now >= (self.lookout.barred.get(guild_id) or 0):
            with contextlib.suppress(Failure, TimeoutError):
                async with asyncio.timeout(PATIENCE):
                    standing = await self._standing(guild_id)
        self.outlook = replace(self.outlook, standing=standing, surveyed=True)
        self._look_over(self.member.guild.channels if self.member else ())

    def _look_over(self, channels: Sequence[discord.abc.GuildChannel]) -> None:
        views = {each.id: view_of(each, self.member) for each in channels if self.member}
        self.outlook = replace(self.outlook, views={**views, **self.outlook.views})

    async def _standing(self, guild_id: int) -> Standing:
        """Direct messages all reach shard 0, whose process may not have the server."""
        client = self.lookout.client
        if guild := client.get_guild(guild_id):
            found = self.member = await once(_found(guild.fetch_member(self.user_id)))
            if found is None:
                return Standing.GONE
            return Standing.TIMED_OUT if found.is_timed_out() else Standing.MEMBER
        try:
            data = await once(_found(client.http.get_member(guild_id, self.user_id)))
        except Failure as failure:
            if failure.why is Why.NO_ACCESS:
                self.lookout.barred.put(guild_id, self.now + _BARRED_FOR)
            raise
        if data is None:
            return Standing.GONE
        until = discord.utils.parse_time(data.get("communication_disabled_until"))
        return Standing.TIMED_OUT if until and until > discord.utils.utcnow() else Standing.MEMBER

    async def _fetch_server(self, guild_id: int) -> None:
        """For one that another process has, once a private place of it matters."""
        with contextlib.suppress(Failure, TimeoutError):
            async with asyncio.timeout(PATIENCE):
                guild = await once(self.lookout.client.fetch_guild(guild_id, with_counts=False))
                channels = await once(guild.fetch_channels())
                self.member = await once(guild.fetch_member(self.user_id))
                self._look_over(channels)

    # Threads

    async def _ask(self, wanted: Sequence[Place]) -> None:
        views, learnt = dict(self.outlook.views), list[Place]()
        left = [place for place in wanted if _is_unknown(views.get(place.id))]

        async def ask(place: Place) -> None:
            try:
                if place.parent_id is None:
                    learnt.append(place := await self._identified(place, views))
                if place.parent_id and place.private:
                    views[place.id] = await self._private(place, place.parent_id, views)
            except Failure as failure:
                if failure.why is Why.NO_CHANNEL:
                    learnt.append(place.but(deleted=True))

        chosen, skipped = self._worth_asking(left, views)
        tasks = [asyncio.create_task(ask(place)) for place in chosen]
        if tasks:
            await asyncio.wait(tasks, timeout=PATIENCE)
        for task in tasks:
            if not task.cancel():
                task.result()
        if learnt := [place for place in learnt if place not in wanted]:
            with contextlib.suppress(StorageError):
                await self.lookout.database.write(partial(_keep, learnt))
        asked = self.outlook.asked | {place.id for place in wanted}
        skipped |= self.outlook.skipped
        self.outlook = replace(self.outlook, views=dict(views), asked=asked, skipped=skipped)

    def _worth_asking(
        self, wanted: Sequence[Place], views: dict[int, View]
    ) -> tuple[list[Place], frozenset[int]]:
        """Those that a thread's channel does not settle, and into which the bot is let; and those
        of them that are too many.
        """
        lookout, chosen, free, skipped = self.lookout, list[Place](), list[Place](), set[int]()
        for place in wanted:
            if (parent_id := place.parent_id) and (view := self._by_channel(place, views)):
                views[place.id] = thread_view(view, parent_id, place.id, private=True)
            elif self._is_known_as_open(place):
                free.append(place)
            elif self.requests and self.member and lookout.channels.can_ask(place.id, self.now):
                room = len(chosen) < MOST_AT_ONCE and not lookout.throttle.wait(self.user_id)
                if room or not chosen:  # the first is the one that the work stopped for
                    chosen.append(place)
                else:
                    skipped.add(place.id)
        return [*free, *chosen], frozenset(skipped)

    def _is_known_as_open(self, place: Place) -> bool:
        """A public thread that is in memory takes no request."""
        channel = self.lookout.client.get_channel(place.id)
        return isinstance(channel, discord.Thread) and not channel.is_private()

    def _by_channel(self, thread: Place, views: dict[int, View]) -> View | None:
        """Its channel's view, if that keeps the member out of all its threads or lets them in."""
        view = views.get(thread.parent_id or 0)
        return view if view and (view.looks is False or view.moderates) else None

    async def _identified(self, place: Place, views: dict[int, View]) -> Place:
        client = self.lookout.client
        fetch = partial(client.fetch_channel, place.id)
        channel = client.get_channel(place.id) or await self.lookout.channels.ask(
            place.id, self.now, fetch, private_thread=False
        )
        if isinstance(channel, discord.Thread):
            return place.but(parent_id=channel.parent_id, private=channel.is_private())
        return place

    async def _private(self, thread: Place, parent_id: int, views: dict[int, View]) -> View:
        view = self._by_channel(thread, views)
        if view is None:
            get = partial(self.lookout.client.http.get_thread_member, thread.id, self.user_id)
            found = await self.lookout.channels.ask(
                thread.id, self.now, lambda: _found(get()), private_thread=True
            )
            if named := views.get(thread.id):
                return replace(named, looks=found is not None)
            view = replace(views.get(parent_id, View()), looks=found is not None)
        return thread_view(view, parent_id, thread.id, private=True)


def _keep(learnt: Sequence[Place], store: Store) -> None:
    store.lock(learnt[0].guild_id)
    if store.campaign(learnt[0].campaign_id):
        for place in learnt:
            places.keep(store, place)


class Rethrown:
    """Dice that fall as they did before, when a move is run again after a question."""

    def __init__(self, source: Dice) -> None:
        self._source = source
        self._thrown: list[tuple[int, int]] = []
        self._left: list[tuple[int, int]] = []

    def rewound(self) -> "Rethrown":
        self._left = list(self._thrown)
        return self

    def roll(self, sides: int) -> int:
        if self._left and self._left[0][0] == sides:
            return self._left.pop(0)[1]
        self._thrown.append((sides, self._source.roll(sides)))
        return self._thrown[-1][1]
