"""The process's log."""

import logging

import aiohttp
import discord


def brief(error: BaseException) -> str:
    """Without the page that a server sent, or an address with its password."""
    if isinstance(error, discord.HTTPException | aiohttp.ClientResponseError):
        return f"the answer was HTTP {error.status}"
    if isinstance(error, aiohttp.InvalidURL):
        return "the address cannot be read"
    return " ".join(str(error).split()).rstrip(".") or "there was no answer in time"


def _network_in_one_line(record: logging.LogRecord) -> bool:
    """discord.py tries the gateway again by itself, and logs a traceback each time."""
    error = record.exc_info[1] if record.exc_info else None
    if isinstance(error, aiohttp.ClientError | OSError):
        remedy = "If this lasts, check the network and DISCORD_GATEWAY_URL."
        record.msg = f"{record.getMessage()} ({brief(error)}). {remedy}"
        record.args, record.exc_info = (), None
    return True


def set_up_logging(level: str) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    # Only our own level follows the setting: the libraries' debug logs hold messages and tokens.
    for package in ("bot", "storage"):
        logging.getLogger(package).setLevel(level)
    logging.getLogger("bot.starting").setLevel(logging.INFO)  # what is running is always said
    logging.getLogger("discord.shard").addFilter(_network_in_one_line)
