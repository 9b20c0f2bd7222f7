"""Nothing is sent to someone who has left the server, or who cannot look where it is from.

What is sent is of play that they take part in. So where Discord cannot say whether they can look
there, it is enough that they have moved there.
"""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace

import discord

from bot.core.drawing import Drawing
from bot.core.nudges import Nudge
from bot.core.outlook import Outlook, Standing
from bot.core.places import EVER, Places
from bot.gateway.lookout import Inquiry, Lookout
from storage import Ledger, StorageError, Store
from storage.records import Place


class Admission:
    """For one delivery, which asks about each member once. The one who moved has been let in."""

    def __init__(self, lookout: Lookout, now: float, mover: int = 0) -> None:
        self._lookout, self._now, self._mover = lookout, now, mover
        self._admitted: dict[tuple[int, int, int], bool] = {}
        self._inquiries: dict[tuple[int, int], tuple[Inquiry, asyncio.Lock]] = {}

    def _inquiry(self, campaign_id: int, user_id: int) -> tuple[Inquiry, asyncio.Lock]:
        fresh = Inquiry(self._lookout, user_id, Outlook(), self._now), asyncio.Lock()
        return self._inquiries.setdefault((campaign_id, user_id), fresh)

    async def look_up(self, drawings: Sequence[Drawing]) -> None:
        """Ask about all their readers side by side, so that each need not wait for the last."""
        others = (each for each in drawings if each.guild_id and each.viewer_id != self._mover)
        servers = {(each.campaign_id, each.viewer_id or 0): each.guild_id for each in others}
        await asyncio.gather(*(self._inquiry(*who)[0].survey(at) for who, at in servers.items()))
        await asyncio.gather(*map(self.admits_reader, drawings))

    async def _judged(
        self, campaign_id: int, user_id: int, judge: Callable[[Places], bool]
    ) -> bool:
        if user_id == self._mover:
            return True
        inquiry, turn = self._inquiry(campaign_id, user_id)

        def read(store: Store) -> bool:
            if (campaign := store.campaign(campaign_id)) is None:
                return False
            return judge(Places(Ledger(store, campaign, stored=True), user_id, inquiry.outlook))

        try:
            async with turn:
                return await inquiry.run(lambda: self._lookout.database.read(read))
        except StorageError:
            return False

    async def admits(self, campaign_id: int, user_id: int, channel_id: int) -> bool:
        """To news of a channel; for 0, to any of the campaign."""

        def judge(places: Places) -> bool:
            there = places.standing() in (Standing.MEMBER, Standing.TIMED_OUT)
            return there and (not channel_id or places.looks(channel_id, EVER))

        if (key := (campaign_id, user_id, channel_id)) not in self._admitted:
            self._admitted[key] = await self._judged(campaign_id, user_id, judge)
        return self._admitted[key]

    async def admits_reader(self, drawing: Drawing) -> bool:
        return await self.admits(drawing.campaign_id, drawing.viewer_id or 0, drawing.channel_id)

    async def is_private_thread(self, campaign_id: int, channel_id: int) -> bool:
        lookout = self._lookout
        if (channel := lookout.client.get_channel(channel_id)) is not None:
            return isinstance(channel, discord.Thread) and channel.is_private()
        if (known := lookout.channels.is_private_thread(channel_id)) is not None:
            return known
        place = await lookout.database.read(lambda s: s.get(Place, campaign_id, channel_id))
        return bool(place and place.private)

    async def pingable(
        self, campaign_id: int, channel_id: int, users: Sequence[int]
    ) -> tuple[int, ...]:
        """Discord adds to a private thread whoever is mentioned in it."""
        if not await self.is_private_thread(campaign_id, channel_id):
            return tuple(users)

        def judge(places: Places) -> bool:
            return places.standing() is not Standing.GONE and places.looks(channel_id, EVER)

        inside = await asyncio.gather(*(self._judged(campaign_id, user, judge) for user in users))
        return tuple(user for user, may in zip(users, inside, strict=True) if may)

    async def narrowed(self, nudge: Nudge) -> Nudge:
        """A ping for only those who may have it."""
        drawing = nudge.drawing
        if not nudge.ping:
            return nudge
        if drawing.direct:
            return nudge if await self.admits_reader(drawing) else replace(nudge, ping=())
        ping = await self.pingable(drawing.campaign_id, nudge.channel_id, nudge.ping)
        return replace(nudge, ping=ping)
