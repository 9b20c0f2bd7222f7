"""Telling Discord of the commands, but only when they have changed."""

import hashlib
import json
import logging
from typing import Any

import discord
from discord import app_commands

from storage import Database, housekeeping

log = logging.getLogger(__name__)


def _fingerprint(tree: app_commands.CommandTree[Any], ids: dict[str, int]) -> str:
    """It covers Discord's IDs too, so that commands which were lost there are synced again."""
    commands = [command.to_dict(tree) for command in tree.get_commands()]
    return hashlib.sha256(json.dumps([commands, ids], sort_keys=True).encode()).hexdigest()


async def command_ids(
    tree: app_commands.CommandTree[Any], database: Database, *, may_sync: bool
) -> dict[str, int]:
    """Each root command's ID, by its name."""
    ids = {command.name: command.id for command in await tree.fetch_commands()}
    synced = await database.read(lambda store: housekeeping.fact(store, "commands"))
    if may_sync and synced != _fingerprint(tree, ids):
        try:
            ids = {command.name: command.id for command in await tree.sync()}
        except discord.HTTPException as error:
            if error.status >= 500 and not ids:
                raise  # with no commands there is nothing to play, and the start is tried again
            stays = "Those that it has stay in use until the next start"
            log.error("Discord did not take the commands: %s. %s", error, stays)
            return ids
        now = _fingerprint(tree, ids)
        await database.write(lambda store: housekeeping.set_fact(store, "commands", now))
        log.info("Synced the commands")
    return ids
