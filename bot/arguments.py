"""The command line of `tableside`. A slip gets one line, which repeats no possible secret."""

import argparse
import difflib
import os
import re
from collections.abc import Iterable, Sequence
from typing import NoReturn

from bot.games import PACKAGES
from bot.version import VERSION

_COMMANDS = {
    "run": "connect to Discord; settings come from .env",
    "demo": "try the bot in a browser, with no token or network",
    "doctor": "check the settings, database, disk and backups, without connecting to Discord",
    "backup": "copy and check the SQLite database, also while the bot runs",
    "restore": "put a backup in the database's place; stop the bot first",
    "copy-db": "copy an SQLite database into an empty PostgreSQL one",
    "health": "exit with 0 if the bot's HEARTBEAT_FILE is fresh",
}
_FLAGS = ("--help", "--version")


def _choose(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    near = difflib.get_close_matches(word.lower(), choices, 1)
    return f"Did you mean {near[0]}?" if near else f"Name one of {', '.join(choices)}."


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if "invalid choice" in message:
            word = "".join(re.findall(r"invalid choice: '([\w-]+)'", message))
            message = f"There is no such command. {_choose(word, [*_COMMANDS, *_FLAGS])}"
        message = re.sub(r"(ignored explicit argument|ambiguous option).*", r"\1", message)
        stop = "" if message.endswith((".", "?")) else "."
        self.exit(2, f"{self.prog}: {message}{stop} See --help.\n")


def _game(word: str) -> str:
    if word.lower() not in PACKAGES:
        raise argparse.ArgumentTypeError(f"there is no such game. {_choose(word, PACKAGES)}")
    return word.lower()


def _file(word: str) -> str:
    if re.search(r"://|:.*@", word) and not os.path.lexists(word):
        raise argparse.ArgumentTypeError("name a file on this machine, and not a URL")
    if not word.isprintable():
        raise argparse.ArgumentTypeError("the name has an invisible character")
    return os.path.expanduser(word)  # noqa: PTH111, since a `Path` would drop a last slash


def _sqlite(word: str) -> str:
    if word.lower().startswith("postgres") and ":" in word:
        raise argparse.ArgumentTypeError("name the SQLite file first, and then PostgreSQL's URL")
    return word if word.startswith("sqlite") and "://" in word else _file(word)


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    about = "A Discord bot that referees tabletop role-playing games."
    parser = _Parser(prog="tableside", description=about)
    parser.add_argument("-V", "--version", action="version", version=f"Tableside {VERSION}")
    commands = parser.add_subparsers(dest="command")
    parsers = {n: commands.add_parser(n, help=t, description=t) for n, t in _COMMANDS.items()}
    add, first = {name: each.add_argument for name, each in parsers.items()}, next(iter(PACKAGES))
    add["demo"](
        "--game", type=_game, default=first, help=f"{', '.join(PACKAGES)}; default: {first}"
    )
    add["demo"]("--no-browser", action="store_true", help="only print the address")
    where = "a new file, or a folder (end a new one with /); default: beside the database"
    add["backup"]("file", nargs="?", type=_file, help=where)
    add["restore"]("file", type=_file, help="the backup; `tableside doctor` lists the daily ones")
    add["copy-db"]("source", type=_sqlite, help="the SQLite file")
    add["copy-db"]("target", nargs="?", help="a database URL; default: DATABASE_URL")

    arguments, extra = parser.parse_known_args(argv)
    chosen = parsers.get(arguments.command, parser)
    if extra and (flag := re.match(r"(--[a-z-]{1,20}|-\w)(=|$)", extra[0])):
        near = difflib.get_close_matches(flag[1], re.findall(r"--[\w-]+", chosen.format_help()), 1)
        remedy = f"Did you mean {near[0]}?" if near else "Settings go in .env."
        chosen.error(f"There is no option {flag[1]}. {remedy}")
    if extra:
        remedy = "Settings go in .env, and a name with spaces in quotation marks."
        remedy = "A game goes after --game." if arguments.command == "demo" else remedy
        chosen.error(f"There are too many arguments. {remedy}")
    if not arguments.command:
        parser.error(_choose("", _COMMANDS))
    return arguments
