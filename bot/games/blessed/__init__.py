"""Humanity, Blessed as `/blessed`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.blessed.fights import card as endeavor_card
from bot.games.blessed.fights import combat as endeavors
from bot.games.blessed.fights import traps
from bot.games.blessed.frame import BLESSED as GAME
from bot.games.blessed.rolls import calls, odds
from bot.games.blessed.rolls import card as check_card
from bot.games.blessed.rolls import commands as checks
from bot.games.blessed.sheets import builder
from bot.games.blessed.sheets import card as sheet_card
from bot.games.blessed.story import awards, shop
from bot.games.blessed.story import downtime as upkeep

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
