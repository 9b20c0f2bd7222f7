"""The pings that wait a little, for people who were at the table and have not answered.

The database says which are due. A timer is only a reminder to look, so a restart loses nothing,
and of several processes that look, one sends each.
"""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable
from dataclasses import replace

from bot.core.background import Tasks
from bot.core.catalog import Catalog
from bot.core.mover import Presence
from bot.core.nudges import NUDGE, Nudge
from bot.core.summoning import call_due, confirm
from bot.gateway.admitting import Admission
from bot.gateway.clock import seconds_of
from bot.gateway.failures import Failure
from bot.gateway.lookout import Lookout
from bot.gateway.recent import Recent
from bot.gateway.render import plain
from bot.gateway.tokens import Tokens
from storage import Database, StorageError, Store, Summons, housekeeping

log = logging.getLogger(__name__)

_TOGETHER = 5_000
"""Milliseconds within which pings that fall due share a message."""
_LEASE = 60_000
"""After this, a ping that was taken on and never confirmed is sent again."""
_OTHERS_GRACE = 30_000
"""For the process that has the server's tokens to send it first."""
_TO_FINISH = 5  # seconds
_AFTER_A_FAULT = 6 * 3600  # seconds; a fault of ours is unlikely to pass sooner


def _now() -> int:
    return int(time.time() * 1000)


class Pinger:
    """One timer for each campaign in which a ping is due."""

    def __init__(
        self, database: Database, catalog: Catalog, tokens: Tokens, lookout: Lookout, seconds: int
    ) -> None:
        self._database, self._catalog, self._patience = database, catalog, seconds * 1000
        self._tokens, self._lookout, self._channels = tokens, lookout, lookout.channels
        self._seen: Recent[tuple[int, int], int] = Recent()
        self._timers: dict[int, asyncio.TimerHandle] = {}
        self._sending, self._closed = Tasks(), False
        self._ahead = 0.0
        """Of Discord's clock over the monotonic one, as of the last interaction."""

    def saw(self, guild_id: int, user_id: int, interaction_id: int) -> Presence:
        self._seen.put((guild_id, user_id), interaction_id)
        self._ahead = seconds_of(interaction_id) - time.monotonic()
        return Presence(_now(), self._patience, lambda user: self._seen.get((guild_id, user)) or 0)

    def wake(self, campaign_id: int, due: int, *, now: int = 0, grace: int = 0) -> None:
        """Look at a campaign when `due` has come; for 0, not at all."""
        if timer := self._timers.pop(campaign_id, None):
            timer.cancel()
        if due and not self._closed:
            wait = min(max(due - (now or _now()), 0), max(self._patience, _LEASE)) + grace
            loop = asyncio.get_running_loop()
            self._timers[campaign_id] = loop.call_later(wait / 1000, self._ring, campaign_id, due)

    async def resume(self, is_ours: Callable[[int], bool]) -> None:
        """Take up what was due when a process stopped."""
        waiting = await self._database.read(housekeeping.pings_due)
        for each in sorted(waiting, key=lambda summons: summons.due):
            if each.campaign_id not in self._timers:
                self.wake(
                    each.campaign_id, each.due, grace=0 if is_ours(each.guild_id) else _OTHERS_GRACE
                )

    async def close(self) -> None:
        """What is not sent by then stays due, for the next start."""
        self._closed = True
        for campaign_id in list(self._timers):
            self.wake(campaign_id, 0)
        await self._sending.finish(_TO_FINISH)

    def _ring(self, campaign_id: int, due: int) -> None:
        del self._timers[campaign_id]
        self._sending.start("A ping", self._send_due(campaign_id, due))

    async def _send_due(self, campaign_id: int, due: int) -> None:
        now, grace = max(due, _now()), 0

        def take(store: Store) -> list[Nudge]:
            soon = now + min(_TOGETHER, self._patience // 10)
            return call_due(store, self._catalog, campaign_id, soon, now + _LEASE)

        try:
            told: set[int] = set()
            campaign = await self._database.read(lambda store: store.campaign(campaign_id))
            async with self._database.turn((campaign and campaign.guild_id) or campaign_id):
                nudges = await self._database.write(take)
            for place, nudge in enumerate(nudges, 1):
                if ping := tuple(user for user in nudge.ping if user not in told):
                    last = all(set(ping).isdisjoint(other.ping) for other in nudges[place:])
                    told |= await self._send(replace(nudge, ping=ping), last=last)
            left = await self._database.read(lambda store: store.every(Summons, campaign_id))
            later = min((each.due for each in left if each.due), default=0)
        except StorageError as error:
            log.warning("Pings are put off for a minute. %s", error)
            later = now + _LEASE
        except Exception:
            log.exception("A ping could not be made")
            later, grace = now, _AFTER_A_FAULT * 1000
        if campaign_id not in self._timers:
            self.wake(campaign_id, later, now=now, grace=grace)

    async def _send(self, nudge: Nudge, *, last: bool) -> set[int]:
        """Returns whom it has reached. Unless it is their `last` route, a failure leaves it due."""
        drawing, channel_id = nudge.drawing, nudge.channel_id
        now = time.monotonic() + self._ahead if self._ahead else time.time()
        allowed = await Admission(self._lookout, now).narrowed(nudge)
        message_id = await self._post(allowed, now) if allowed.ping else 0
        post = drawing.post(channel_id, message_id) if message_id else None
        ping = post.but(panel=NUDGE) if post else None
        if message_id or last:
            async with self._database.turn(drawing.guild_id or drawing.campaign_id):
                wanted = await self._database.write(lambda s: confirm(s, nudge, ping, _now()))
            if message_id and not wanted:  # it was answered while it was on its way
                with contextlib.suppress(Failure):
                    await self._delete(channel_id, message_id, now)
        return set(nudge.ping) if message_id else set()

    async def _post(self, nudge: Nudge, now: float) -> int:
        """The message's ID, or 0."""
        direct, channel_id = nudge.drawing.direct, nudge.channel_id
        page = plain(nudge.words(nudge.post), () if direct else nudge.ping)
        token, message_id = self._tokens.by_channel.get(channel_id), 0
        with contextlib.suppress(Failure):
            if token and token.lives(now):
                message_id = await token.post(page, public=True)
                self._tokens.by_message.put(message_id, token)
        with contextlib.suppress(Failure):
            message_id = message_id or await self._channels.post(channel_id, page, now)
        if not message_id and nudge.post and not direct:
            self._channels.miss(nudge.post)
        return message_id

    async def _delete(self, channel_id: int, message_id: int, now: float) -> None:
        token = self._tokens.by_message.get(message_id)
        await (
            token.delete(message_id)
            if token
            else self._channels.delete(channel_id, message_id, now)
        )
