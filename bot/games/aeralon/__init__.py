"""Affinity as `/aeralon`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.aeralon import (
    action_card,
    action_commands,
    blows,
    builder,
    care,
    chases,
    downtime,
    duel_card,
    encounter_card,
    journeys,
    odds,
    settle,
    sheet_card,
    tasks,
)
from bot.games.aeralon.game import AERALON as GAME

__all__ = [
    "GAME",
    "action_card",
    "action_commands",
    "blows",
    "builder",
    "care",
    "chases",
    "downtime",
    "duel_card",
    "encounter_card",
    "journeys",
    "odds",
    "settle",
    "sheet_card",
    "tasks",
]
