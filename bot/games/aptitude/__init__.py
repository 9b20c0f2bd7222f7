"""Affinity and Aptitude as `/aa`: its commands and cards, which `game` lists.

The rules themselves belong in `rules.aptitude`.
"""

from bot.games.aptitude.game import GAME

__all__ = ["GAME"]
