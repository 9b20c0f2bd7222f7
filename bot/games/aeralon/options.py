"""Options that several commands share, with their autocomplete."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated

from bot.core import Flag, Number, Pick, Sight, Suggestion, Text
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.lines import ability_words
from bot.shared.options import Filled, anyone_or_group, opponents_first, sheet_meant
from rules.aeralon.abilities import MOST_DAMAGE, MOST_REQUIRED, Ability, Die, Healing, Universal
from rules.aeralon.classes import HIGHEST_LEVEL, proficiency
from rules.aeralon.tiers import Domain, Named, Tier
from rules.core import NAME_LENGTH, Refusal

DICE = {f"d{die}": die for die in Die}
HEALINGS = {f"{size.label} ({size.dice}d6)": size for size in Healing}


def labelled(members: Iterable[Named]) -> dict[str, Named]:
    return {member.label: member for member in members}


def _abilities(sight: Sight, filled: Filled) -> tuple[Ability, ...]:
    sheet = sheet_meant(sight, filled, AERALON)
    return sheet.abilities if sheet else ()


def _usable(sight: Sight, filled: Filled) -> list[Suggestion]:
    own = (a for a in _abilities(sight, filled) if not a.passive)
    return [
        *(Suggestion(a.name, f"{a.name}: {ability_words(a)}") for a in own),
        *(Suggestion(each.label) for each in Universal),
    ]


def _weapons(sight: Sight, filled: Filled) -> list[Suggestion]:
    own = (a for a in _abilities(sight, filled) if a.hostile)
    return [Suggestion(a.name, f"{a.name}: {ability_words(a)}") for a in own]


def _own(sight: Sight, filled: Filled) -> list[str]:
    with suppress(Refusal):  # `character` may name several
        return [ability.name for ability in _abilities(sight, filled)]
    return []


def _targets(sight: Sight, filled: Filled) -> list[str]:
    return list(dict.fromkeys((*opponents_first(sight, filled), *anyone_or_group(sight, filled))))


OwnOrNew = Annotated[str, Text("A new name, or one to change", NAME_LENGTH, _own)]
Targets = Annotated[str, Text("At or for whom; several take commas", 400, _targets, many=True)]
HiddenScene = Annotated[bool, Flag("Only the GMs and the players in it see it")]
Usable = Annotated[str, Text("An ability, or Dash, Stabilize and so on", suggest=_usable)]
Weapon = Annotated[str, Text("With what (default: your usual weapon)", suggest=_weapons)]
TierOf = Annotated[Tier, Pick("Which faces succeed (default: Basic)", labelled(Tier))]
InDomain = Annotated[Domain | None, Pick("Its domain, for bonus dice", labelled(Domain))]
Required = Annotated[int, Number("Successes needed (default: 1)", 1, MOST_REQUIRED)]
Damage = Annotated[int, Number("Base damage", 0, MOST_DAMAGE)]
Exertion = Annotated[
    int | None, Number("Exertion dice; each 1 burns a Hit Die", 0, proficiency(HIGHEST_LEVEL))
]
Affinity = Annotated[int, Number("Affinity Dice to spend", 0, HIGHEST_LEVEL)]
Extra = Annotated[int, Number("Safe bonus dice; a GM can strike a player's", 0, 10)]
