"""What commands and cards are written against, and the referee that runs a move.

Nothing here speaks to Discord, declares a command or knows one game from another.
"""

from bot.core.facts import ReadyMade
from bot.core.feature import Action, Feature
from bot.core.game import Dial, Frame, Game, HouseRule, load_rooms
from bot.core.options import Channel, Flag, Number, Person, Pick, Suggestion, Text, Who
from bot.core.panels import Panel, SceneKind, whole
from bot.core.press import Press
from bot.core.reply import Offer
from bot.core.scenes import Open
from bot.core.sight import Sight, Viewer
from bot.core.table import Table
from storage import Character

__all__ = [
    "Action",
    "Channel",
    "Character",
    "Dial",
    "Feature",
    "Flag",
    "Frame",
    "Game",
    "HouseRule",
    "Number",
    "Offer",
    "Open",
    "Panel",
    "Person",
    "Pick",
    "Press",
    "ReadyMade",
    "SceneKind",
    "Sight",
    "Suggestion",
    "Table",
    "Text",
    "Viewer",
    "Who",
    "load_rooms",
    "whole",
]
