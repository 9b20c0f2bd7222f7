"""LEAF as `/leaf`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.leaf import settle
from bot.games.leaf.fights import card as combat_card
from bot.games.leaf.fights import damage as life
from bot.games.leaf.frame import LEAF as GAME
from bot.games.leaf.rolls import card as contest_card
from bot.games.leaf.rolls import commands as contests
from bot.games.leaf.rolls import gm_card, odds
from bot.games.leaf.sheets import builder, npcs
from bot.games.leaf.sheets import card as sheet_card

__all__ = [
    "GAME",
    "builder",
    "combat_card",
    "contest_card",
    "contests",
    "gm_card",
    "life",
    "npcs",
    "odds",
    "settle",
    "sheet_card",
]
