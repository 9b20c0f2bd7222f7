"""The command reference. `make docs` writes it to docs/commands.md, and a test compares the two."""

from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.core.feature import Command, Feature, Question
from bot.core.signature import options_of
from bot.games import PACKAGES, load_games

_HEAD = """\
# Commands

Generated from the command tree by `make docs`. Options in bold are required, and Discord explains
each as you type. "GM" marks what only a GM may use.
"""


def _row(command: Command | Question, catalog: Catalog) -> str:
    options = options_of(command, catalog).items()
    names = ", ".join(f"**{name}**" if each.required else name for name, each in options)
    gm = "GM: " if isinstance(command, Command) and command.gm else ""
    return f"| `/{command.name}` | {gm}{command.description} | {names} |"


def _section(title: str, features: list[Feature], catalog: Catalog) -> str:
    commands = sorted((c for each in features for c in each.commands), key=lambda c: c.name)
    rows = "\n".join(_row(command, catalog) for command in commands)
    return f"## {title}\n\n| Command | Does | Options |\n|---|---|---|\n{rows}\n"


def reference() -> str:
    games = load_games(PACKAGES)
    catalog = Catalog(SHARED, games, days_kept=0)
    own = (_section(game.title, [game], catalog) for game in games)
    return "\n".join([_HEAD, _section("Every game", list(SHARED), catalog), *own])


if __name__ == "__main__":
    print(reference(), end="")
