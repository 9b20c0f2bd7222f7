"""The `tableside` command."""

import argparse
import asyncio
import contextlib
import logging
import sys
from collections.abc import Sequence

import aiohttp
import discord
from pydantic import ValidationError

from bot.client import create_bot
from bot.games import PACKAGES
from bot.settings import Settings, UnreadableEnvFile
from storage import StorageError

_HOW_TO_GET_A_TOKEN = """\
To get a token:
  1. Open https://discord.com/developers/applications and make an application.
  2. On its Bot page, press Reset Token and copy the token.
  3. Copy .env.example to .env and put the token after DISCORD_TOKEN=
To try Tableside without one, run: tableside demo"""


class CannotStart(Exception):
    """A problem that the host can mend, worded for them."""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tableside", description="A Discord bot that referees tabletop role-playing games."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run", help="connect to Discord; settings come from .env")
    demo = commands.add_parser("demo", help="try the bot in a browser, with no token or network")
    first = next(iter(PACKAGES))
    demo.add_argument("--game", choices=list(PACKAGES), default=first, help=f"default: {first}")
    demo.add_argument("--no-browser", action="store_true", help="only print the address")
    return parser


def _settings() -> Settings:
    try:
        return Settings()
    except UnreadableEnvFile as error:
        raise CannotStart(str(error)) from None
    except ValidationError as error:
        problems = (
            f"{str(each['loc'][0]).upper()}: {each['msg'].removeprefix('Value error, ')}."
            for each in error.errors()
        )
        raise CannotStart("\n".join(("A setting is wrong.", *problems))) from None


async def _run(settings: Settings) -> None:
    token = settings.discord_token.get_secret_value().strip() if settings.discord_token else ""
    if not token:
        raise CannotStart(f"DISCORD_TOKEN is not set.\n{_HOW_TO_GET_A_TOKEN}")
    if not (token.isascii() and token.isprintable()):
        raise CannotStart(f"DISCORD_TOKEN has characters that no token has.\n{_HOW_TO_GET_A_TOKEN}")
    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    # Only our own level follows the setting: the libraries' debug logs hold messages and tokens.
    logging.getLogger("bot").setLevel(settings.log_level)
    try:
        async with create_bot(settings) as bot:
            await bot.start(token)
    except discord.LoginFailure:
        raise CannotStart(f"Discord rejected DISCORD_TOKEN.\n{_HOW_TO_GET_A_TOKEN}") from None
    except (aiohttp.ClientError, discord.HTTPException, OSError) as error:
        raise CannotStart(f"Discord cannot be reached: {error}") from None


async def _demo(game: str, *, browser: bool) -> None:
    try:
        from bot.demo import serve
    except ModuleNotFoundError as error:
        missing = f'The demo needs {error.name}. In the project\'s folder: pip install ".[demo]"'
        raise CannotStart(missing) from None
    await serve(game, browser=browser)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    try:
        with contextlib.suppress(KeyboardInterrupt):
            if arguments.command == "demo":
                asyncio.run(_demo(arguments.game, browser=not arguments.no_browser))
            else:
                asyncio.run(_run(_settings()))
    except (CannotStart, StorageError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0
