"""Options that several commands share, with their autocomplete."""

from typing import Annotated

from bot.core import Flag, Pick, Sight, Suggestion, Text
from bot.core.sight import listed_name
from bot.games.leaf.frame import LEAF
from bot.shared.options import Filled, sheet_meant
from rules.core import NAME_LENGTH
from rules.leaf.claims import claimable, spellings
from rules.leaf.gear import Armour, RangedWeapon
from rules.leaf.sheet import Sheet

ARMOURS = {each.capitalize(): each for each in Armour}
RANGED_WEAPONS = {each.capitalize(): each for each in RangedWeapon}


def is_obstacle(sight: Sight, character_id: int) -> bool:
    """What kind of thing a character in view is, is no secret."""
    return sight.peek(character_id, Sheet).obstacle


def _obstacles(sight: Sight, _filled: Filled) -> list[str]:
    return [listed_name(c) for c in sight.characters() if is_obstacle(sight, c.id)]


def _opponents(sight: Sight, _filled: Filled) -> list[str]:
    everyone = sorted(sight.characters(), key=lambda character: not character.npc)
    return [listed_name(c) for c in everyone if not is_obstacle(sight, c.id)]


def _claimable(sight: Sight, filled: Filled, *, tools: bool = True) -> list[Suggestion]:
    sheet = sheet_meant(sight, filled, LEAF)
    offered = claimable(sheet, tools=tools) if sheet else ()
    spelt = spellings(offered).items()
    return [Suggestion(typed, f"{claim.name} ({claim.source})") for typed, claim in spelt]


def _claimable_in_combat(sight: Sight, filled: Filled) -> list[Suggestion]:
    return _claimable(sight, filled, tools=False)


Obstacle = Annotated[str, Text("What is in the way", NAME_LENGTH + 10, suggest=_obstacles)]
Qualities = Annotated[str, Text("Up to 3 things that make it hard, with commas; or “none”", 150)]
Opponent = Annotated[str, Text("Against whom", suggest=_opponents)]
Using = Annotated[
    str,
    Text(
        "Abilities, Traits, tools and weapons that apply; or claim later",
        400,
        _claimable,
        many=True,
        veiled=True,
    ),
]
Wielding = Annotated[
    str,
    Text(
        "Abilities and Traits that apply; or claim later",
        400,
        _claimable_in_combat,
        many=True,
        veiled=True,
    ),
]
Bot = Annotated[bool | None, Flag("For a GM: the bot picks the NPC's or the obstacle's tokens")]
Ranged = Annotated[
    RangedWeapon | None, Pick("A ranged weapon to shoot with", RANGED_WEAPONS, veiled=True)
]
