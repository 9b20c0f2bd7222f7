"""Humanity, Blessed as `/blessed`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.blessed import (
    awards,
    builder,
    calls,
    check_card,
    checks,
    endeavor_card,
    endeavors,
    odds,
    sheet_card,
    shop,
    traps,
    upkeep,
)
from bot.games.blessed.game import BLESSED as GAME

__all__ = [
    "GAME",
    "awards",
    "builder",
    "calls",
    "check_card",
    "checks",
    "endeavor_card",
    "endeavors",
    "odds",
    "sheet_card",
    "shop",
    "traps",
    "upkeep",
]
