"""The 3d20 draft as `/3d20`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.three_d20 import settle
from bot.games.three_d20.fights import attack_card, healing, turn_card
from bot.games.three_d20.fights import card as combat_card
from bot.games.three_d20.fights import damage as defeat
from bot.games.three_d20.frame import GAME
from bot.games.three_d20.rolls import calls, group_card, odds
from bot.games.three_d20.rolls import card as roll_card
from bot.games.three_d20.sheets import builder_card, npcs
from bot.games.three_d20.sheets import card as sheet_card
from bot.games.three_d20.story import awards as advantage

__all__ = [
    "GAME",
    "advantage",
    "attack_card",
    "builder_card",
    "calls",
    "combat_card",
    "defeat",
    "group_card",
    "healing",
    "npcs",
    "odds",
    "roll_card",
    "settle",
    "sheet_card",
    "turn_card",
]
