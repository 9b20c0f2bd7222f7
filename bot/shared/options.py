"""Options that mean the same in every game."""

from collections.abc import Mapping
from typing import Annotated, Any

from bot.core import Character, Flag, Number, Sight, Text
from bot.core.characters import MOST_AT_ONCE
from bot.core.sight import listed_name

NOTE_LENGTH = 200


def anyone(sight: Sight, _filled: Mapping[str, Any]) -> list[str]:
    return [listed_name(character) for character in sight.characters()]


def opponents_first(sight: Sight, _filled: Mapping[str, Any]) -> list[str]:
    return [listed_name(c) for c in sorted(sight.characters(), key=lambda c: not c.npc)]


def controlled(sight: Sight, _filled: Mapping[str, Any]) -> list[str]:
    return [listed_name(character) for character in sight.controlled()]


def meant(sight: Sight, filled: Mapping[str, Any]) -> Character | None:
    """For autocomplete: whom the command will act for, going by the options filled in so far."""
    return sight.find(filled["character"]) if filled.get("character") else sight.active()


Acting = Annotated[str | None, Text("Who acts (default: your character)", suggest=controlled)]
Whose = Annotated[str | None, Text("Whose (default: your character)", suggest=controlled)]
Named = Annotated[str, Text("The character", suggest=controlled)]
Aimed = Annotated[str, Text("At whom", suggest=opponents_first)]
Several = Annotated[
    str | None,
    Text("Names, with commas between (default: the party)", 400, suggest=anyone, many=True),
]
Hidden = Annotated[bool, Flag("Only you and the GMs see it, until it is revealed")]
HiddenNpc = Annotated[bool, Flag("Players cannot see that it exists")]
HowMany = Annotated[int, Number("How many to make", 1, MOST_AT_ONCE)]
Note = Annotated[str, Text("What it is for", NOTE_LENGTH)]
