"""LEAF as `/leaf`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.leaf import (
    builder,
    combat_card,
    contest_card,
    contests,
    gm_card,
    life,
    npcs,
    odds,
    settle,
    sheet_card,
)
from bot.games.leaf.game import LEAF as GAME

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
