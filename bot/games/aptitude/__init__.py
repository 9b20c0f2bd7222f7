"""Affinity and Aptitude as `/aa`. Importing a module adds its commands and cards to `GAME`."""

from bot.games.aptitude import house_rules, settle
from bot.games.aptitude.fights import card as combat_card
from bot.games.aptitude.fights import damage as at_zero
from bot.games.aptitude.frame import AA as GAME
from bot.games.aptitude.rolls import calls, odds
from bot.games.aptitude.rolls import card as roll_card
from bot.games.aptitude.rolls import commands as rolling
from bot.games.aptitude.sheets import builder, equipment, questionnaire
from bot.games.aptitude.sheets import card as sheet_card
from bot.games.aptitude.story import downtime, improving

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
