"""What commands and cards are written against. Nothing here speaks to Discord."""

from bot.core.feature import Action, Feature
from bot.core.game import Dial, Game, HouseRule, ReadyMade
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
    "whole",
]
