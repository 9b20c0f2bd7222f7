"""The one path of every command, button, menu and form."""

import asyncio
import logging
from collections.abc import Callable, Coroutine, Mapping
from functools import partial
from typing import Any

import aiohttp
import discord

from bot.core.catalog import Catalog
from bot.core.drawing import Drawing
from bot.core.feature import Command, Question
from bot.core.options import Suggest, Suggestion
from bot.core.outcome import Message, Outcome, notice
from bot.core.referee import Referee, Refused, open_ledger
from bot.core.sight import Sight
from bot.gateway.delivery import Delivery
from bot.gateway.inbound import origin_of, use_of
from bot.gateway.render import Renderer
from bot.gateway.responder import Responder
from bot.gateway.throttle import Throttle
from bot.gateway.traffic import Traffic
from bot.gateway.uploads import with_files
from rules.core import Dice, Refusal
from storage import Database, StorageBusy, StorageError, Store

log = logging.getLogger(__name__)

DEFER_AFTER_SECONDS = 1.5
_DRAIN_SECONDS = 20
Work = Callable[[], Coroutine[Any, Any, Outcome | None]]


class Pipeline:
    """Who may? Begin and load, rule, save and journal, commit; then reply."""

    def __init__(
        self, catalog: Catalog, database: Database, dice: Dice, per_minute: int, *, alone: bool
    ) -> None:
        """`alone` says that no other process plays on this database."""
        self.catalog = catalog
        self.database = database
        self.renderer = Renderer()
        self._referee = Referee(catalog, dice)
        self._throttle = Throttle(per_minute)
        self._under_way = Traffic(alone=alone)
        self._draining = False

    async def drain(self) -> None:
        """Turn new moves away, and wait for those under way to be saved and answered."""
        self._draining = True
        for _ in range(_DRAIN_SECONDS * 20):
            if not self._under_way:
                return
            await asyncio.sleep(0.05)

    async def command(
        self, interaction: discord.Interaction, command: Command, options: Mapping[str, Any]
    ) -> None:
        origin = origin_of(interaction)
        transact = self.database.read if command.reads else self.database.write
        # Naming a character might name a hidden one, whose rolls must leave no public trace.
        public = command.public and not options.get("hidden") and not options.get("character")

        async def play() -> Outcome | None:
            values = await with_files(options, self.catalog)
            return await transact(lambda s: self._referee.command(s, origin, command, values))

        await self._run(interaction, play, public=public)

    async def question(
        self, interaction: discord.Interaction, question: Question, options: Mapping[str, Any]
    ) -> None:
        async def answer() -> Outcome:
            card = await asyncio.to_thread(question.answer, **options)
            return Outcome(messages=[Message(Drawing(card))])

        await self._run(interaction, answer)

    async def control(self, interaction: discord.Interaction) -> None:
        """A button, menu or form."""
        origin, use = origin_of(interaction), use_of(interaction)

        async def play() -> Outcome | None:
            if use is None:
                return notice("I do not know that control. Use the newest card.")
            transact = self.database.read if self._referee.only_reads(use) else self.database.write
            return await transact(lambda store: self._referee.use(store, origin, use))

        await self._run(interaction, play)

    async def turn_away(self, interaction: discord.Interaction, why: str) -> None:
        await self._deliver(Responder(interaction, self.renderer), notice(why))

    async def suggestions(
        self, interaction: discord.Interaction, suggest: Suggest, game: str | None
    ) -> list[Suggestion]:
        """All that an option could be, as far as this member may know."""
        origin, filled = origin_of(interaction), dict(iter(interaction.namespace))

        def gather(store: Store) -> list[Suggestion]:
            sight = Sight(open_ledger(store, origin), self.catalog, origin.user_id)
            if game is not None and sight.campaign.game not in (None, game):
                return []
            return [Suggestion(s) if isinstance(s, str) else s for s in suggest(sight, filled)]

        try:
            return await self.database.read(gather)
        except (Refusal, StorageError):
            return []

    async def _run(
        self, interaction: discord.Interaction, work: Work, *, public: bool = False
    ) -> None:
        if interaction.id in self._under_way:
            return
        self._under_way.enter(interaction.id, interaction.guild_id)
        responder = Responder(interaction, self.renderer)
        try:
            task = asyncio.create_task(self._outcome(interaction, work))
            await asyncio.wait([task], timeout=DEFER_AFTER_SECONDS)
            if not task.done():
                await _defer(responder, public=public)
            if (outcome := await task) is not None:
                await self._deliver(responder, outcome)
        finally:
            self._under_way.leave(interaction.id)

    async def _outcome(self, interaction: discord.Interaction, work: Work) -> Outcome | None:
        if self._draining:
            return notice("I am restarting, so nothing was changed. Try again in a moment.")
        if seconds := self._throttle.wait(interaction.user.id):
            limit = f"The limit is {self._throttle.per_minute} commands and clicks a minute."
            return notice(f"{limit} Try again in {seconds} seconds.")
        try:
            return await work()
        except Refused as refusal:
            return refusal.outcome
        except Refusal as refusal:
            return notice(refusal.message)
        except StorageBusy as error:
            log.warning("A move was turned away. %s", error)
            return notice("The database is busy, so nothing was changed. Try again in a moment.")
        except StorageError as error:
            log.error("A move could not be saved. %s", error)
            return notice("I cannot save just now, so nothing was changed. Tell the bot's host.")
        except Exception:
            log.exception("A move failed and was rolled back")
            return notice("Something went wrong on my side, so nothing was changed.")

    async def _deliver(self, responder: Responder, outcome: Outcome) -> None:
        crossed = partial(self._under_way.crossed, responder.interaction.id)
        delivery = partial(Delivery, responder, self.renderer, self.database, self.catalog, crossed)
        try:
            await delivery().send(outcome)
        except (discord.HTTPException, aiohttp.ClientError, StorageError, OSError) as error:
            log.warning("A reply was cut short: %s", type(error).__name__)
        except Exception:
            log.exception("A reply could not be made")
            sorry = notice("That counted, but I could not show it.")
            await delivery().send(sorry)


async def _defer(responder: Responder, *, public: bool) -> None:
    try:
        await responder.defer(public=public)
    except (discord.HTTPException, aiohttp.ClientError, OSError) as error:
        log.warning("A deferral failed: %s", type(error).__name__)
