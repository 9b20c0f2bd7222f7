"""The `tableside` command. Each part imports what it needs, so that `health` stays light."""

import argparse
import asyncio
import contextlib
import io
import logging
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from pydantic import ValidationError

from bot import arguments, env_file
from bot.health import HostError, check_health
from bot.settings import Settings

_INTERRUPTED = 130


def _tell(line: object) -> None:
    print(line, file=sys.stderr)


class _Doubts(logging.Handler):
    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self._tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self._tell(record.getMessage())


def _settings(doubt: Callable[[str], None] = lambda line: _tell(f"Warning: {line}")) -> Settings:
    env_file.log.addHandler(doubts := _Doubts(doubt))
    try:
        return Settings()
    except env_file.UnreadableEnvFile as error:
        raise HostError(str(error)) from None
    except ValidationError as error:
        problems = (
            f"{str(each['loc'][0]).upper()}: {each['msg'].removeprefix('Value error, ')}."
            for each in error.errors()
        )
        raise HostError("\n".join(f"A setting is wrong. {each}" for each in problems)) from None
    finally:
        env_file.log.removeHandler(doubts)


def _sqlite_file(url: str) -> Path:
    from storage.urls import read_url

    path = read_url(url)
    if not isinstance(path, Path):
        raise HostError("That is for SQLite. For PostgreSQL, use pg_dump and pg_restore.")
    return path


def _run(_given: argparse.Namespace) -> None:
    settings = _settings()
    with contextlib.suppress(KeyboardInterrupt):
        from bot.running import run

        asyncio.run(run(settings))


def _demo(given: argparse.Namespace) -> None:
    try:
        from bot.demo import serve
    except ModuleNotFoundError as error:
        missing = f'The demo needs {error.name}. In the project\'s folder: pip install -e ".[demo]"'
        raise HostError(missing) from None
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(serve(given.game, browser=not given.no_browser))


def _doctor(_given: argparse.Namespace) -> None:
    from bot.doctor import examine

    asyncio.run(examine(_settings))


def _backup(given: argparse.Namespace) -> None:
    from storage import backup, files

    path, to = _sqlite_file(_settings().database_url), Path(given.file) if given.file else None
    if to and given.file.endswith(("/", os.sep, "/.")) and path.is_file():
        try:
            files.make_folder(to)
        except OSError as error:
            cause = files.cause_of(error)
            raise HostError(f"Cannot make the folder {to}: {cause}. Name another.") from None
    made = backup.back_up(path, to)
    print(f"Backed up as {made}")
    if made == to and not made.suffix:
        _tell(f"Warning: {made} is a file. To name a new folder, end it with /.")


def _restore(given: argparse.Namespace) -> None:
    from storage import backup

    path = _sqlite_file(_settings().database_url)
    aside = backup.restore(path, Path(given.file))
    before = f"What it replaced is kept as {aside}" if aside else "There was no database there."
    print(f"Restored {path.absolute()}. {before}")


def _copy(given: argparse.Namespace) -> None:
    from storage import Database, files
    from storage.copying import copy_database

    source = _sqlite_file(given.source) if "://" in given.source else Path(given.source)
    target = Database(given.target or _settings().database_url)
    if target.path and target.path.resolve() == source.resolve():
        remedy = "Set DATABASE_URL to the PostgreSQL database, or add its URL to the command."
        raise HostError(f"That would copy {source} onto itself. {remedy}")
    if files.in_use(source):
        _tell(f"Warning: {source} is in use, so later moves are not copied. Stop the bot first.")

    async def copy() -> dict[str, int]:
        try:
            return await copy_database(source, target)
        finally:
            await target.close()

    busy = f"{target.path} is in use. Name a new database."
    with files.sole_use(target.path, busy) if target.path else contextlib.nullcontext():
        rows = ", ".join(f"{table} {number}" for table, number in asyncio.run(copy()).items())
    print(f"Copied to {target.engine.name}. Rows: {rows}")


def _health(_given: argparse.Namespace) -> None:
    check_health(_settings().heartbeat_file)


_COMMANDS = {
    "run": _run,
    "demo": _demo,
    "doctor": _doctor,
    "backup": _backup,
    "restore": _restore,
    "copy-db": _copy,
    "health": _health,
}


def main(argv: Sequence[str] | None = None) -> int:
    given = arguments.parse(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every console has curly quotes
    try:
        _COMMANDS[given.command](given)
    except KeyboardInterrupt:
        _tell("Interrupted before it was done.")
        return _INTERRUPTED
    except HostError as error:
        _tell(error)
    except OSError as error:
        what = error.filename or "the working folder"
        _tell(f"Cannot use {what}: {error.strerror or error}. Check its name and its rights.")
    except Exception as error:
        from storage import StorageError

        if not isinstance(error, StorageError):
            raise
        _tell(" ".join(str(error).split()))
    else:
        return 0
    return 1
