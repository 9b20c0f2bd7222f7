"""The games. Each is a package here that has a `GAME`, and one line below.

What two games need belongs in `bot.shared`, since no game imports another.
"""

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # the settings read `PACKAGES`, and must load quickly
    from bot.core import Game

PACKAGES = {
    "aa": "aptitude",
    "blessed": "blessed",
    "leaf": "leaf",
    "aeralon": "aeralon",
    "3d20": "three_d20",
}


def load_games(keys: Iterable[str]) -> "list[Game[Any, Any]]":
    return [import_module(f"{__name__}.{PACKAGES[key]}").GAME for key in keys]
