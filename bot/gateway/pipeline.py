"""The one path of every command, button, menu and form."""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import discord

from bot.cards import Card
from bot.core.background import Tasks, persist
from bot.core.catalog import Catalog
from bot.core.discretion import may_be_secret
from bot.core.drafts import Draft
from bot.core.drawing import Drawing
from bot.core.feature import Command, Question
from bot.core.mover import Origin
from bot.core.options import Option, Suggestion, Text
from bot.core.outcome import Message, Outcome, notice
from bot.core.referee import Referee, Refused, open_ledger
from bot.core.sight import Sight
from bot.core.suggesting import as_values, possible
from bot.gateway.admitting import Admission
from bot.gateway.channels import Channels
from bot.gateway.clock import Clock, seconds_of
from bot.gateway.courier import Courier
from bot.gateway.delivery import Delivery
from bot.gateway.draining import CutShort, Draining
from bot.gateway.failures import Failure
from bot.gateway.following import Following
from bot.gateway.inbound import in_private_thread, invite_link, origin_of, use_of
from bot.gateway.labour import Labour
from bot.gateway.lookout import Inquiry, Lookout, Rethrown
from bot.gateway.mishaps import RESTARTING, mishap
from bot.gateway.pinging import Pinger
from bot.gateway.posts import Posts
from bot.gateway.questions import answer_to
from bot.gateway.render import Renderer
from bot.gateway.responder import Responder
from bot.gateway.throttle import Throttle
from bot.gateway.tokens import Tokens
from bot.gateway.traffic import Traffic
from bot.gateway.troubles import Troubles
from bot.gateway.uploads import with_files
from bot.gateway.waiting import Waiting, Work
from rules.core import Dice, Refusal
from storage import Database, StorageError, Store

log = logging.getLogger(__name__)

RESUME_AGAIN_SECONDS = 30


class Pipeline:
    """Who may? Begin and load, rule, save and journal, commit; then reply."""

    def __init__(
        self,
        client: discord.Client,
        catalog: Catalog,
        database: Database,
        dice: Dice,
        per_minute: int,
        *,
        alone: bool,
        ping_after: int,
    ) -> None:
        """`alone` says that no other process plays on this database."""
        self.catalog = catalog
        self.database = database
        self.renderer = Renderer()
        self.channels = Channels(client)
        self._tokens, self._clock, self._posts = Tokens(), Clock(), Posts(database, catalog)
        self._following = Following(database, catalog)
        self._lookout, self._dice = Lookout(client, database, self.channels), dice
        self.pinger = Pinger(database, catalog, self._tokens, self._lookout, ping_after)
        self.labour = Labour(database, catalog, self._announce)
        self._referee = Referee(catalog, dice)
        self._throttle = Throttle(per_minute)
        self._under_way = Traffic(alone=alone)
        self._draining, self._background = Draining(self._under_way), Tasks()
        self._is_ours: Callable[[int], bool] = lambda _guild_id: True

    def resume(self, is_ours: Callable[[int], bool]) -> None:
        """Take up the jobs and pings that are saved, as soon as the database can be read."""
        self._is_ours = is_ours

        async def both() -> None:
            await self.labour.resume(is_ours)
            await self.pinger.resume(is_ours)

        if not (self._background or self._draining.begun):
            what = "Resuming long work and pings"
            self._background.start(what, persist(what, both, retry=RESUME_AGAIN_SECONDS))

    async def drain(self) -> None:
        """Turn new moves away, and wait for those under way to be saved and answered."""
        self._draining.begin()
        await self._background.finish(0)
        await asyncio.gather(self.labour.close(), self.pinger.close(), self._draining.wait())

    async def command(
        self,
        interaction: discord.Interaction,
        command: Command,
        options: Mapping[str, Option],
        given: Mapping[str, Any],
    ) -> None:
        # A public deferral would show the options, before it is known whether they are secret.
        public = command.public and not may_be_secret(options, given)
        responder, origin = self._receive(interaction, public=public)
        inquiry, dice = self._lookout.inquiry(interaction), Rethrown(self._dice)

        values = dict(given)

        async def play() -> Outcome | None:  # run again if Discord has to be asked
            values.update(await with_files(values, self.catalog, self.labour, origin.user_id))
            seen = await self._looked_around(interaction, origin) if command.in_servers else origin
            seen, referee = inquiry.informed(seen), Referee(self.catalog, dice.rewound())
            rule = partial(referee.command, origin=seen, command=command, options=options)
            key = origin.guild_id or origin.channel_id
            return await self._transact(responder, partial(rule, given=values), command.reads, key)

        await self._run(responder, play, inquiry, changes=not command.reads)

    async def question(
        self, interaction: discord.Interaction, question: Question, options: Mapping[str, Any]
    ) -> None:
        async def answer() -> Outcome:
            return Outcome(messages=[Message(Drawing(await answer_to(question, options)))])

        await self._run(self._receive(interaction)[0], answer)

    async def control(self, interaction: discord.Interaction) -> None:
        """A button, menu or form."""
        (responder, origin), use = self._receive(interaction), use_of(interaction)
        reads = use is None or self._referee.only_reads(use)
        inquiry, dice = self._lookout.inquiry(interaction), Rethrown(self._dice)

        async def play() -> Outcome | None:
            if use is None:
                return notice("I do not know that control. Use the newest card.")
            action = self.catalog.actions.get(use.address.action)
            look = action and action.in_servers
            seen = await self._looked_around(interaction, origin) if look else origin
            seen, referee = inquiry.informed(seen), Referee(self.catalog, dice.rewound())
            rule = partial(referee.use, origin=seen, use=use)
            key = origin.guild_id or use.address.campaign_id
            return await self._transact(responder, rule, reads, key)

        await self._run(responder, play, inquiry, changes=not reads, menu=bool(use and use.menu))

    async def turn_away(self, interaction: discord.Interaction, why: str) -> None:
        await self._deliver(self._receive(interaction)[0], notice(why))

    async def suggestions(
        self,
        interaction: discord.Interaction,
        option: Text,
        options: Mapping[str, Option],
        game: str | None,
    ) -> list[Suggestion]:
        """All that one of a command's options could be, as far as this member may know."""
        origin, filled = origin_of(interaction), dict(iter(interaction.namespace))
        inquiry = self._lookout.inquiry(interaction, requests=False)

        def gather(store: Store) -> list[Suggestion]:
            sight = Sight(
                open_ledger(store, inquiry.informed(origin)), self.catalog, origin.user_id
            )
            if game is not None and sight.campaign.game not in (None, game):
                return []
            return possible(sight, option, as_values(sight, options, filled))

        try:
            return await inquiry.run(lambda: self.database.read(gather))
        except StorageError as error:
            log.warning("Nothing could be suggested. %s", error)
            return []

    def _receive(
        self, interaction: discord.Interaction, *, public: bool = False
    ) -> tuple[Responder, Origin]:
        origin, now = origin_of(interaction), seconds_of(interaction.id)
        self.channels.notice(origin.access, now, private_thread=in_private_thread(interaction))
        self.labour.make_way()
        presence = self.pinger.saw(origin.guild_id, origin.user_id, interaction.id)
        return Responder(interaction, self._clock, public=public), replace(
            origin, presence=presence
        )

    async def _looked_around(self, interaction: discord.Interaction, origin: Origin) -> Origin:
        """Permissions do not show whether the bot is in a private thread. Only trying does."""
        access, now = origin.access, seconds_of(interaction.id)
        self.channels.changed(origin.channel_id)
        self.channels.notice(access, now, private_thread=in_private_thread(interaction))
        if in_private_thread(interaction):
            with contextlib.suppress(Failure):
                await self.channels.newest(origin.channel_id, now)
        lacks = tuple(self.channels.lacks(origin.channel_id, now))
        return replace(origin, access=replace(access, lacks=lacks))

    async def _transact(
        self, responder: Responder, rule: Callable[[Store], Outcome | None], reads: bool, key: int
    ) -> Outcome | None:
        """An interaction may expire while it waits for the database, and then it is not played."""

        def work(store: Store) -> Outcome | None:
            outcome = None if responder.expired else rule(store)
            if not reads:
                responder.saving.about_to_commit()
            return outcome

        if reads:
            return await self.database.read(work)
        async with self.database.turn(key):
            outcome = await self.database.write(work)
        responder.saving.saved = bool(outcome and outcome.counted)
        return outcome

    async def _announce(self, channel_id: int, card: Card) -> None:
        with contextlib.suppress(Failure):
            page = await self.renderer.render(Drawing(card))
            await self.channels.post(channel_id, page, time.time())

    async def _run(
        self,
        responder: Responder,
        work: Work,
        inquiry: Inquiry | None = None,
        *,
        changes: bool = False,
        menu: bool = False,
    ) -> None:
        interaction = responder.interaction
        if interaction.id in self._under_way:
            return
        self._under_way.enter(interaction.id, interaction.guild_id)
        waiting = Waiting(responder, self.labour, self.pinger, partial(self._deliver, responder))
        full = partial(waiting.for_all_of, work)
        full = partial(inquiry.run, full) if inquiry else full
        try:
            async with self._draining.whole.applies():
                # Its member has been told that it failed, and has probably tried again.
                if changes and responder.doubted and not await responder.defer():
                    log.warning("A move arrived too late to be answered, and was not played")
                elif outcome := await responder.in_time(self._outcome(responder, full, changes)):
                    await self._deliver(responder, outcome, menu=menu)
        except CutShort:
            log.warning("An answer was still on its way to Discord when the bot stopped")
        finally:
            self._under_way.leave(interaction.id)

    async def _outcome(self, responder: Responder, work: Work, changes: bool) -> Outcome | None:
        interaction = responder.interaction
        if self._draining.begun:
            return notice(RESTARTING)
        if seconds := self._throttle.wait(interaction.user.id):
            limit = f"The limit is {self._throttle.per_minute} commands and clicks a minute."
            return notice(f"{limit} Try again in {seconds} seconds.")
        try:
            async with self._draining.work.applies():
                return await work()
        except Refused as refusal:
            if draft := refusal.outcome.draft:
                await self._keep(draft, interaction.guild_id or draft.address.campaign_id)
            return refusal.outcome
        except Refusal as refusal:
            return notice(refusal.message)
        except Exception as error:
            outcome = mishap(error, responder.saving, writes=changes)
            if outcome.counted:  # it may have saved a job or a ping, of which nobody else knows
                self.resume(self._is_ours)
            return outcome

    async def _keep(self, draft: Draft, key: int) -> None:
        try:
            async with self._draining.work.applies(), self.database.turn(key):
                await self.database.write(draft.keep)
        except (StorageError, CutShort) as error:  # the refusal still shows what was typed
            log.warning("A refused form's answers may not have been kept. %s", error)

    async def _deliver(self, responder: Responder, outcome: Outcome, *, menu: bool = False) -> None:
        interaction = responder.interaction
        invite = invite_link(interaction.application_id)
        if outcome.next_ping:
            self.pinger.wake(*outcome.next_ping)
        await Delivery(
            Courier(responder, self._tokens, self.channels),
            self.renderer,
            self._posts,
            self._following,
            Troubles(self.channels, interaction.user.id, invite, outcome),
            Admission(self._lookout, seconds_of(interaction.id), interaction.user.id),
            partial(self._under_way.crossed, interaction.id),
        ).send(outcome, menu=menu)
