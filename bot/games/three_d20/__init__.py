"""The 3d20 draft as `/3d20`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.three_d20 import (
    advantage,
    attack_card,
    builder_card,
    calls,
    combat_card,
    defeat,
    group_card,
    healing,
    npcs,
    odds,
    roll_card,
    settle,
    sheet_card,
    turn_card,
)
from bot.games.three_d20.game import GAME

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
