"""Humanity, Blessed as `/blessed`: its commands and cards, which `game` lists.

The rules themselves belong in `rules.blessed`.
"""

from bot.games.blessed.game import GAME

__all__ = ["GAME"]
