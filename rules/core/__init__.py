"""What every game's rules are built from. No rule of any one game belongs here."""

from rules.core.dice import Dice, roll_many
from rules.core.documents import Document, Frozen, Id, SceneState, Total
from rules.core.endings import MOST_ROUNDS, Ending
from rules.core.names import (
    NAME_LENGTH,
    Name,
    already,
    called,
    clean_name,
    clean_text,
    find,
    find_many,
    fold,
    look,
    loosely,
    search,
    split_names,
)
from rules.core.refusal import Refusal, within
from rules.core.shift import Shift
from rules.core.things import Thing
from rules.core.words import count, listed, percent, signed

__all__ = [
    "MOST_ROUNDS",
    "NAME_LENGTH",
    "Dice",
    "Document",
    "Ending",
    "Frozen",
    "Id",
    "Name",
    "Refusal",
    "SceneState",
    "Shift",
    "Thing",
    "Total",
    "already",
    "called",
    "clean_name",
    "clean_text",
    "count",
    "find",
    "find_many",
    "fold",
    "listed",
    "look",
    "loosely",
    "percent",
    "roll_many",
    "search",
    "signed",
    "split_names",
    "within",
]
