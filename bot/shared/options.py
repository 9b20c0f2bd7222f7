"""Options that mean the same in every game."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from bot.core import Character, Flag, Frame, Number, Sight, Text
from bot.core.characters import MOST_AT_ONCE
from bot.core.groups import groups_of, listed_name
from rules.core import Document, clean_text, fold

D = TypeVar("D", bound=Document)

NOTE_LENGTH = 200
Filled = Mapping[str, Any]
"""The options that have been filled in so far, during autocomplete."""


def note_of(typed: str) -> str:
    return clean_text(" ".join(typed.split()), "A note", NOTE_LENGTH)


def anyone(sight: Sight, _filled: Filled) -> list[str]:
    return [listed_name(character) for character in sight.characters()]


def opponents_first(sight: Sight, _filled: Filled) -> list[str]:
    return [listed_name(c) for c in sorted(sight.characters(), key=lambda c: not c.npc)]


def _groups(sight: Sight) -> list[str]:
    groups = groups_of(sight.characters())
    return [group.name for group in groups if len(group.numbered) > 1 and not group.own]


def anyone_or_group(sight: Sight, filled: Filled) -> list[str]:
    return [*anyone(sight, filled), *_groups(sight)]


def _foes(sight: Sight, filled: Filled) -> list[str]:
    """For a GM, also the ready-made opponents that naming would add."""
    here = [*_groups(sight), *opponents_first(sight, filled)]
    ready = (made.name for made in sight.game.opponents if sight.viewer.gm)
    return [*here, *(name for name in ready if not any(fold(name) in fold(each) for each in here))]


def controlled(sight: Sight, _filled: Filled) -> list[str]:
    return [listed_name(character) for character in sight.controlled()]


def meant(sight: Sight, filled: Filled) -> Character | None:
    """For autocomplete: whom the command will act for, going by the options filled in so far."""
    return sight.find(filled["character"]) if filled.get("character") else sight.active()


def sheet_meant(sight: Sight, filled: Filled, game: Frame[D, Any]) -> D | None:
    """For autocomplete: their sheet, if this game is played here and the viewer may read it."""
    character = meant(sight, filled) if sight.campaign.game == game.key else None
    return sight.sheet(character.id, game.sheet) if character else None


Acting = Annotated[str | None, Text("Who acts (default: your character)", suggest=controlled)]
Whose = Annotated[str | None, Text("Whose (default: your character)", suggest=controlled)]
Named = Annotated[str, Text("The character", suggest=controlled)]
Aimed = Annotated[str, Text("At whom", suggest=opponents_first)]
Several = Annotated[
    str | None,
    Text("Names, with commas between (default: the party)", 400, anyone_or_group, many=True),
]
Names = Annotated[str, Text("Names, with commas between", 400, anyone_or_group, many=True)]
OwnOrParty = Annotated[
    str | None, Text("Who (default: yours; for a GM, the party)", 400, controlled, many=True)
]
Foes = Annotated[str, Text("Who else is in it; “Wolf” adds Wolf 1, Wolf 2…", 400, _foes, many=True)]
HiddenRolls = Annotated[bool, Flag("Each roll is seen only by its player and the GMs")]
Hidden = Annotated[bool, Flag("Only you and the GMs see it, until it is revealed")]
HiddenNpc = Annotated[bool, Flag("Players cannot see that it exists")]
HowMany = Annotated[int, Number("How many to make", 1, MOST_AT_ONCE)]
Note = Annotated[str, Text("What it is for", NOTE_LENGTH)]
