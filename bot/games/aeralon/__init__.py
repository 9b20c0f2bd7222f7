"""Affinity as `/aeralon`: its commands and cards, which `game` lists.

The rules themselves belong in `rules.aeralon`.
"""

from bot.games.aeralon.game import GAME

__all__ = ["GAME"]
