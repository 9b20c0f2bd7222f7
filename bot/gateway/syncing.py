"""Telling Discord of the commands, but only when they have changed."""

import hashlib
import json
import logging
from functools import partial
from typing import Any

import discord
from discord import app_commands

from bot.core.background import attempt
from bot.gateway import patience
from storage import Database, housekeeping

log = logging.getLogger(__name__)


def _fingerprint(tree: app_commands.CommandTree[Any], ids: dict[str, int]) -> str:
    """It covers Discord's IDs too, so that commands which were lost there are synced again."""
    commands = [command.to_dict(tree) for command in tree.get_commands()]
    return hashlib.sha256(json.dumps([commands, ids], sort_keys=True).encode()).hexdigest()


async def _sync(tree: app_commands.CommandTree[Any]) -> list[app_commands.AppCommand]:
    """An application that has User Install switched off may not declare commands for it."""
    try:
        return await tree.sync()
    except discord.HTTPException as error:
        if error.status != 400:
            raise
    for command in tree.get_commands():
        if command.allowed_installs and command.allowed_contexts:
            command.allowed_installs.user = command.allowed_contexts.private_channel = False
    synced = await tree.sync()
    log.warning("Tick User Install on the application's Installation page, for /roll anywhere")
    return synced


async def command_ids(
    tree: app_commands.CommandTree[Any], database: Database, *, may_sync: bool
) -> dict[str, int]:
    """Each root command's ID, by its name."""
    async with patience.limited(patience.START_UP_SECONDS, waits_out=True):
        ids = {command.name: command.id for command in await tree.fetch_commands()}
    synced = await database.read(lambda store: housekeeping.fact(store, "commands"))
    if may_sync and synced != _fingerprint(tree, ids):
        try:
            async with patience.limited(2 * patience.START_UP_SECONDS, waits_out=not ids):
                ids = {command.name: command.id for command in await _sync(tree)}
        except (TimeoutError, discord.RateLimited) as error:
            if not ids:
                raise
            log.error("Discord has not confirmed the commands: %s. The next start retries", error)
            return ids
        except discord.HTTPException as error:
            if error.status >= 500 and not ids:
                raise  # with no commands there is nothing to play, and the start is tried again
            stays = "Those that it has stay in use until the next start"
            log.error("Discord did not take the commands: %s. %s", error, stays)
            return ids
        now = _fingerprint(tree, ids)  # without user installs it differs, so each start tries anew
        log.info("Synced the commands")
        note = partial(database.write, lambda store: housekeeping.set_fact(store, "commands", now))
        await attempt("Noting that the commands are synced", note, None)
    return ids
