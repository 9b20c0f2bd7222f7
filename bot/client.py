"""The Discord client."""

import logging
from secrets import randbelow
from typing import Any

import discord
from discord import app_commands

from bot.core.catalog import Catalog
from bot.games import load_games
from bot.gateway.pipeline import Pipeline
from bot.gateway.slash import add_commands
from bot.settings import Settings
from bot.shared import SHARED
from rules.core import Dice
from storage import Database

log = logging.getLogger(__name__)

# Replies to interactions need no permission. These are for updating a card other than the one that
# was pressed, and for posting in a channel after a press in a direct message.
PERMISSIONS = discord.Permissions(
    view_channel=True, send_messages=True, send_messages_in_threads=True, attach_files=True
)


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


class Tableside(discord.Client):
    """Needs no privileged intent, reads no message, and pings nobody by default."""

    def __init__(self, settings: Settings, dice: Dice) -> None:
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
        )
        self.database = Database(settings.database_url)
        catalog = Catalog(SHARED, load_games(settings.games))
        self.pipeline = Pipeline(catalog, self.database, dice, settings.commands_per_minute)
        self.tree = _Tree(self)
        add_commands(self.tree, self.pipeline)

    async def setup_hook(self) -> None:
        await self.database.migrate()
        roots = {command.name: command.id for command in await self.tree.sync()}
        self.pipeline.renderer.command_ids = {
            command.name: roots[command.name.split()[0]]
            for feature in self.pipeline.catalog.features
            for command in feature.commands
        }
        link = discord.utils.oauth_url(self.application_id or 0, permissions=PERMISSIONS)
        log.info("Invite the bot to a server: %s", link)

    async def on_interaction(self, interaction: discord.Interaction) -> None:
        kinds = (discord.InteractionType.component, discord.InteractionType.modal_submit)
        if interaction.type in kinds:
            await self.pipeline.control(interaction)

    async def close(self) -> None:
        await super().close()
        await self.database.close()


def create_bot(settings: Settings, dice: Dice | None = None) -> Tableside:
    """A client that is not yet logged in. Its `setup_hook` migrates and syncs commands."""
    return Tableside(settings, SystemDice() if dice is None else dice)
