"""Options, with their autocomplete, and pick lists that several commands share."""

from collections.abc import Iterable
from typing import Annotated

from bot.cards import Choice, tag
from bot.core import Number, Sight, Suggestion, Text
from bot.games.aptitude.frame import AA, sees_aptitude
from bot.shared.options import Filled, meant, sheet_meant
from rules.aptitude.means import Means
from rules.aptitude.pool import HIGHEST_COST, plain_pools
from rules.aptitude.setup import Combine, Earning, Setup
from rules.aptitude.sheet import Sheet
from rules.core import count
from rules.core.things import Thing

COMBINE = {"Roll the higher": Combine.HIGHER, "Roll both as one pool": Combine.BOTH}
EARNING = {"Every roll": Earning.EVERY_ROLL, "Rolls with a Cost or a call": Earning.COST_OR_CALL}
BARE_DAMAGE = {"None": 0, "1": 1, "2": 2}
OPEN_APTITUDE = {"Its player and the GMs": False, "Everyone, which can betray a hidden roll": True}


def rollable(sheet: Sheet, setup: Setup) -> dict[str, str]:
    """Each Affinity and Specialty, best first, with a word on its dice."""
    pools = plain_pools(sheet, setup)
    dice = {name: (size, "") for name, size in pools.items()}
    for each in sheet.specialties:
        if each.affinity in setup.names:
            total = pools[each.affinity] + each.dice
            dice.setdefault(each.name, (total, f", as a Specialty of {each.affinity}"))
    best = sorted(dice.items(), key=lambda pair: -pair[1][0])
    return {name: count(number, "die", "dice") + more for name, (number, more) in best}


def roll_choices(sheet: Sheet, setup: Setup) -> list[Choice]:
    return [Choice(name, tag(name), dice) for name, dice in rollable(sheet, setup).items()]


def worth(means: Means) -> str:
    damage = f"{means.damage} damage" if means.damage else "no base damage"
    uses = f", {count(means.uses, 'use')} left" if means.uses else ""
    return f"{count(means.dice, 'die', 'dice')}, {damage}{uses}"


def means_choices(offered: Iterable[Means]) -> list[Choice]:
    return [Choice(each.name, tag(each.id), worth(each)) for each in offered]


def thing_choices(things: Iterable[Thing]) -> list[Choice]:
    return [Choice(thing.name, tag(thing.id)) for thing in things]


def named_choices(names: Iterable[str], chosen: str | None = None) -> list[Choice]:
    return [Choice(name, tag(name), chosen=name == chosen) for name in names]


def affinities(sight: Sight, _filled: Filled) -> list[str]:
    return sight.setup(AA).names


def _rollable(sight: Sight, filled: Filled) -> list[str] | list[Suggestion]:
    sheet = sheet_meant(sight, filled, AA)
    if sheet is None:
        return affinities(sight, filled)
    offered = rollable(sheet, sight.setup(AA))
    return [Suggestion(name, f"{name} ({dice})") for name, dice in offered.items()]


def _callable(sight: Sight, filled: Filled) -> list[Suggestion]:
    names = affinities(sight, filled)
    party = sight.party() if sight.campaign.game == AA.key else []
    held = (each for character in party for each in sight.peek(character.id, Sheet).specialties)
    special = {s.name: s.affinity for s in held if s.affinity in names and s.name not in names}
    return [
        *(Suggestion(name, name) for name in names),
        *(Suggestion(name, f"{name} (a Specialty of {of})") for name, of in special.items()),
    ]


def _specialties(sight: Sight, filled: Filled) -> list[Suggestion]:
    sheet = sheet_meant(sight, filled, AA)
    held = [s for s in (sheet.specialties if sheet else ()) if s.affinity in sight.setup(AA).names]
    return [Suggestion(s.name, f"{s.name} (+{s.dice} {s.affinity})") for s in held]


def whole_sheet_meant(sight: Sight, filled: Filled) -> Sheet | None:
    """For autocomplete that tells of what rolls have spent and earned."""
    sheet = sheet_meant(sight, filled, AA)
    character = sheet and meant(sight, filled)
    return sheet if character and sees_aptitude(sight, character.id) else None


def _items(sight: Sight, filled: Filled) -> list[str]:
    sheet = whole_sheet_meant(sight, filled)
    return [item.name for item in (sheet.equipment if sheet else ()) if item.uses != 0]


Called = Annotated[str, Text("The Affinity, or a Specialty of one", suggest=_callable)]
Rolled = Annotated[str, Text("The Affinity or Specialty to roll", suggest=_rollable)]
Second = Annotated[str, Text("A second Affinity, as for combined magic", suggest=affinities)]
Specialties = Annotated[str, Text("Specialties that apply", suggest=_specialties, many=True)]
Items = Annotated[str, Text("Equipment to use", suggest=_items, many=True)]
Cost = Annotated[int, Number("How many successes it takes", 0, HIGHEST_COST)]
Extra = Annotated[int, Number("Extra dice that the GM allows", 0, 20)]
Defence = Annotated[str, Text("The Affinity that the target defends with", suggest=affinities)]
Modifier = Annotated[int, Number("Added to the Cost, for range, cover or position", -20, 20)]
