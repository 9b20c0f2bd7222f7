"""Affinity and Aptitude as `/aa`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.aptitude import (
    at_zero,
    builder,
    calls,
    combat_card,
    downtime,
    equipment,
    house_rules,
    improving,
    odds,
    questionnaire,
    roll_card,
    rolling,
    settle,
    sheet_card,
)
from bot.games.aptitude.game import AA as GAME

__all__ = [
    "GAME",
    "at_zero",
    "builder",
    "calls",
    "combat_card",
    "downtime",
    "equipment",
    "house_rules",
    "improving",
    "odds",
    "questionnaire",
    "roll_card",
    "rolling",
    "settle",
    "sheet_card",
]
