"""The 3d20 draft as `/3d20`: its commands and cards, which `game` lists.

The rules themselves belong in `rules.three_d20`.
"""

from bot.games.three_d20.game import GAME

__all__ = ["GAME"]
