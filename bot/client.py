"""The Discord client."""

import asyncio
import logging
from functools import partial
from secrets import randbelow
from typing import Any

import discord
from discord import app_commands

from bot.backups import Backups
from bot.commands import SHARED
from bot.core.background import Tasks, attempt, persist
from bot.core.catalog import Catalog
from bot.games import load_games
from bot.gateway import patience
from bot.gateway.failures import no_blind_follow_ups
from bot.gateway.inbound import invite_link
from bot.gateway.pipeline import Pipeline
from bot.gateway.retention import Retention
from bot.gateway.slash import add_commands
from bot.gateway.syncing import command_ids
from bot.settings import Settings
from rules.core import Dice
from storage import Database

log = logging.getLogger(__name__)

_TO_DISCONNECT, _TO_CLOSE, _TO_LINK_AGAIN = 2, 1, 600  # seconds


class SystemDice:
    """Dice from the operating system's randomness."""

    def roll(self, sides: int) -> int:
        return randbelow(sides) + 1


class _Tree(app_commands.CommandTree["Tableside"]):
    async def on_error(
        self, interaction: discord.Interaction[Any], error: app_commands.AppCommandError, /
    ) -> None:
        """Reached only before the pipeline, as when a client still offers an old command."""
        log.warning("A command could not be read: %s", type(error).__name__)
        if interaction.type is discord.InteractionType.application_command:
            await self.client.pipeline.turn_away(
                interaction, "That command has changed. Reload Discord and try it again."
            )


class Tableside(discord.AutoShardedClient):
    """Needs no privileged intent, reads no message, and pings nobody by default."""

    def __init__(self, settings: Settings, dice: Dice) -> None:
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            http_trace=patience.keep_limits(
                no_blind_follow_ups(), lambda: self.http._global_over.set()
            ),
            shard_count=settings.shard_count,
            shard_ids=list(settings.shard_ids or range(settings.shard_count)),
        )
        self.database = Database(settings.database_url)
        catalog = Catalog(SHARED, load_games(settings.games), settings.days_kept_after_removal)
        per_minute, alone = settings.commands_per_minute, settings.shard_ids is None
        wait = settings.ping_after_seconds
        self.pipeline = Pipeline(
            self, catalog, self.database, dice, per_minute, alone=alone, ping_after=wait
        )
        self.retention = Retention(self, self.database, catalog.days_kept)
        self.backups = Backups(self.database, settings, discord.utils.utcnow)
        self.tree = _Tree(self)
        add_commands(self.tree, self.pipeline)
        self._background = Tasks()

    async def login(self, token: str) -> None:
        async with patience.limited(patience.START_UP_SECONDS, waits_out=True):
            await super().login(token)

    async def setup_hook(self) -> None:
        patience.lift()
        await self.database.migrate()
        self.backups.start()
        await self._link_commands(may_sync=0 in (self.shard_ids or [0]))
        log.info("Invite the bot to a server: %s", invite_link(self.application_id or 0))

    async def _link_commands(self, *, may_sync: bool) -> None:
        roots = await command_ids(self.tree, self.database, may_sync=may_sync)
        self.pipeline.renderer.command_ids = {
            command.name: roots.get(command.name.split()[0], 0)
            for feature in self.pipeline.catalog.features
            for command in feature.commands
        }

    async def on_ready(self) -> None:
        log.info("Ready, in %s servers", len(self.guilds))
        if not self._background:
            self._background.start("The sweep", self.retention.keep_sweeping())
            self.pipeline.resume(self.retention.is_ours)
        if not all(self.pipeline.renderer.command_ids.values()):  # shard 0 had not synced yet
            what, link = "Linking the commands", partial(self._link_commands, may_sync=False)
            self._background.start(what, persist(what, link, retry=_TO_LINK_AGAIN))

    async def on_guild_join(self, guild: discord.Guild) -> None:
        await self.retention.joined(guild.id)

    async def on_guild_remove(self, guild: discord.Guild) -> None:
        await self.retention.left(guild.id)

    async def on_guild_channel_update(self, _: object, channel: discord.abc.GuildChannel) -> None:
        self.pipeline.channels.changed(channel.id)

    async def on_thread_join(self, thread: discord.Thread) -> None:
        self.pipeline.channels.changed(thread.id, archived=thread.archived)

    async def on_raw_thread_update(self, update: discord.RawThreadUpdateEvent) -> None:
        archived = update.data["thread_metadata"]["archived"]
        self.pipeline.channels.changed(update.thread_id, archived=archived)

    async def on_interaction(self, interaction: discord.Interaction) -> None:
        kinds = (discord.InteractionType.component, discord.InteractionType.modal_submit)
        if interaction.type in kinds:
            await self.pipeline.control(interaction)

    async def close(self) -> None:
        """Finish the moves under way, and then disconnect."""
        await self._background.finish(0)
        await self.backups.stop()
        await self.pipeline.drain()
        leaving = asyncio.shield(super().close())  # discord.py awaits it again
        if not await attempt("Disconnecting from Discord", lambda: leaving, _TO_DISCONNECT):
            await self.http.close()
        await attempt("Closing the database", self.database.close, _TO_CLOSE)


def create_bot(settings: Settings, dice: Dice | None = None) -> Tableside:
    """The whole bot, unconnected. Logging in brings the database and the commands up to date."""
    return Tableside(settings, SystemDice() if dice is None else dice)
