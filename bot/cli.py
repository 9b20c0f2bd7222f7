"""The `tableside` command. Each part imports what it needs, so that `health` stays light."""

import argparse
import asyncio
import contextlib
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from pydantic import ValidationError

from bot.games import PACKAGES
from bot.health import HostError, check_health
from bot.settings import Settings, UnreadableEnvFile


def _settings() -> Settings:
    try:
        return Settings()
    except UnreadableEnvFile as error:
        raise HostError(str(error)) from None
    except ValidationError as error:
        problems = (
            f"{str(each['loc'][0]).upper()}: {each['msg'].removeprefix('Value error, ')}."
            for each in error.errors()
        )
        raise HostError("\n".join(("A setting is wrong.", *problems))) from None


def _sqlite_file(url: str) -> Path:
    from storage import Database

    path = Database(url).path
    if path is None:
        raise HostError("That is for SQLite. For PostgreSQL, use pg_dump and pg_restore.")
    return path


def _run(_arguments: argparse.Namespace) -> None:
    from bot.running import run

    asyncio.run(run(_settings()))


def _demo(arguments: argparse.Namespace) -> None:
    try:
        from bot.demo import serve
    except ModuleNotFoundError as error:
        missing = f'The demo needs {error.name}. In the project\'s folder: pip install ".[demo]"'
        raise HostError(missing) from None
    asyncio.run(serve(arguments.game, browser=not arguments.no_browser))


def _backup(arguments: argparse.Namespace) -> None:
    from storage import backup

    print(f"Backed up as {backup.back_up(_sqlite_file(_settings().database_url), arguments.file)}")


def _restore(arguments: argparse.Namespace) -> None:
    from storage import backup

    path = _sqlite_file(_settings().database_url)
    aside = backup.restore(path, arguments.file)
    print(f"Restored {path}." + f" What it replaced is kept as {aside}" * bool(aside))


def _copy(arguments: argparse.Namespace) -> None:
    from storage import Database
    from storage.copying import copy_database

    source = _sqlite_file(arguments.source) if "://" in arguments.source else Path(arguments.source)
    target = Database(arguments.target or _settings().database_url)

    async def copy() -> dict[str, int]:
        try:
            return await copy_database(source, target)
        finally:
            await target.close()

    rows = ", ".join(f"{table} {number}" for table, number in asyncio.run(copy()).items())
    print(f"Copied to {target.engine.name}. Rows: {rows}")


def _health(_arguments: argparse.Namespace) -> None:
    check_health(_settings().heartbeat_file)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tableside", description="A Discord bot that referees tabletop role-playing games."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    helps = {
        "run": (_run, "connect to Discord; settings come from .env"),
        "demo": (_demo, "try the bot in a browser, with no token or network"),
        "backup": (_backup, "copy the SQLite database, also while the bot runs"),
        "restore": (_restore, "put a backup in the database's place; stop the bot first"),
        "copy-db": (_copy, "copy an SQLite database into an empty PostgreSQL one"),
        "health": (_health, "exit with 0 if the bot's HEARTBEAT_FILE is fresh"),
    }
    add = {}
    for name, (function, text) in helps.items():
        command = commands.add_parser(name, help=text, description=text)
        command.set_defaults(function=function)
        add[name] = command.add_argument
    first = next(iter(PACKAGES))
    add["demo"]("--game", choices=list(PACKAGES), default=first, help=f"default: {first}")
    add["demo"]("--no-browser", action="store_true", help="only print the address")
    add["backup"]("file", nargs="?", type=Path, help="a new file or a folder; default: beside it")
    add["restore"]("file", type=Path, help="the backup")
    add["copy-db"]("source", help="the SQLite file")
    add["copy-db"]("target", nargs="?", help="a database URL; default: DATABASE_URL")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every console has curly quotes
    try:
        with contextlib.suppress(KeyboardInterrupt):
            arguments.function(arguments)
    except Exception as error:
        from storage import StorageError

        if not isinstance(error, HostError | StorageError):
            raise
        print(error, file=sys.stderr)
        return 1
    return 0
