"""LEAF as `/leaf`: its commands and cards, which `game` lists.

The rules themselves belong in `rules.leaf`.
"""

from bot.games.leaf.game import GAME

__all__ = ["GAME"]
