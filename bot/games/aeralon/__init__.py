"""Affinity as `/aeralon`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.aeralon import settle
from bot.games.aeralon.fights import card as encounter_card
from bot.games.aeralon.fights import damage as blows
from bot.games.aeralon.fights import healing as care
from bot.games.aeralon.frame import AERALON as GAME
from bot.games.aeralon.rolls import calls as tasks
from bot.games.aeralon.rolls import card as action_card
from bot.games.aeralon.rolls import commands as action_commands
from bot.games.aeralon.rolls import odds
from bot.games.aeralon.sheets import builder
from bot.games.aeralon.sheets import card as sheet_card
from bot.games.aeralon.story import chase as chases
from bot.games.aeralon.story import downtime, duel_card
from bot.games.aeralon.story import journey as journeys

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
