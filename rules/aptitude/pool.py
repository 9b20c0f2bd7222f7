"""Gathering the dice for a roll, and working out what an attack costs."""

from enum import StrEnum

from pydantic import NonNegativeInt

from rules.aptitude.affinities import Group
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Item, Sheet, Stance
from rules.core import Frozen, Refusal, find, find_many, fold

MOST_DICE = 100
HIGHEST_COST = 99


class Origin(StrEnum):
    """Where some of a pool's dice come from."""

    AFFINITY = "affinity"
    SPECIALTY = "specialty"
    ITEM = "item"
    EXTRA = "extra"


class Source(Frozen):
    """Some of a pool's dice."""

    name: str
    dice: NonNegativeInt
    origin: Origin
    claimed: bool = False
    """The player judged that it applies, so the GM may strike it."""


class Aim(Frozen):
    """An attack's target, and the parts of its Cost."""

    target: int
    defence: str
    score: int
    modifier: int = 0

    @property
    def cost(self) -> int:
        return max(0, self.score + self.modifier)


class Attempt(Frozen):
    """What a character sets out to roll. Names are as typed; `gather` matches them."""

    affinity: str = ""
    """An Affinity or a Specialty. An attack may leave it to the weapon."""
    second: str = ""
    combine: Combine | None = None
    specialties: tuple[str, ...] = ()
    items: tuple[str, ...] = ()
    extra: NonNegativeInt = 0
    cost: NonNegativeInt = 0
    aim: Aim | None = None
    ally: int | None = None
    note: str = ""


class Pool(Frozen):
    """The dice that an attempt comes to."""

    affinities: tuple[str, ...]
    sources: tuple[Source, ...]
    items: tuple[Item, ...]
    """All the Equipment that takes part."""
    weapon: Item | None

    @property
    def size(self) -> int:
        return sum(source.dice for source in self.sources)


def _standing(sheet: Sheet, affinities: tuple[str, ...]) -> list[Item]:
    """Gear that counts without being named: in use, no weapon, and never running out."""
    return [
        item
        for item in sheet.equipment
        if item.in_use and not item.weapon and item.uses is None and item.dice_for(*affinities)
    ]


def _ready_weapons(sheet: Sheet) -> list[Item]:
    return [item for item in sheet.equipment if item.in_use and item.weapon and item.uses != 0]


def take_aim(target_id: int, target: Sheet, defence: str | None = None, modifier: int = 0) -> Aim:
    """An attack costs the Affinity that its target defends with, their Equipment included."""
    if target.stance == Stance.LAY_LOW:
        raise Refusal("That target is lying low, and out of the fight. Pick another.")
    defence = defence or target.defence
    weapon = next((w for w in _ready_weapons(target) if w.affinity == defence), None)
    gear = [*_standing(target, (defence,)), *filter(None, [weapon])]
    score = target.score(defence) + sum(item.bonus for item in gear)
    return Aim(target=target_id, defence=defence, score=score, modifier=modifier)


def _first(
    sheet: Sheet, setup: Setup, attempt: Attempt, named: list[Item]
) -> tuple[str, list[str]]:
    """The first Affinity, and the Specialty by which it was named if it was."""
    if not attempt.affinity:
        weapon = next((item for item in (*named, *_ready_weapons(sheet)) if item.weapon), None)
        implied = weapon.affinity or "Weapon Training" if weapon else "Martial Arts"
        return setup.find(implied), []
    specialties = {s.name: s.affinity for s in sheet.specialties if s.affinity in setup.names}
    typed = attempt.affinity
    if not any(fold(name) == fold(typed) for name in specialties):
        typed = setup.spelled(typed)
    name = find(typed, [*setup.names, *specialties], "Affinity or Specialty")
    return (name, []) if name in setup.names else (specialties[name], [name])


def _affinities(sheet: Sheet, setup: Setup, first: str, attempt: Attempt) -> tuple[str, ...]:
    """Of two Affinities the higher is rolled, unless both are magic and the GM pools them."""
    pair = dict.fromkeys((first, setup.find(attempt.second) if attempt.second else first))
    magic = set(pair) <= set(setup.group(Group.MAGIC))
    if attempt.combine == Combine.BOTH and not (magic and len(pair) == 2):
        raise Refusal("Only two different Magic Affinities can be rolled as one pool.")
    if magic and (attempt.combine or setup.combine) == Combine.BOTH:
        return tuple(pair)
    return (max(pair, key=sheet.score),)


def _specialties(sheet: Sheet, names: list[str], affinities: tuple[str, ...]) -> list[Source]:
    found = (
        s for n in names for s in find_many(n, sheet.specialties, "Specialty", lambda s: s.name)
    )
    sources = []
    for each in dict.fromkeys(found):
        if each.affinity not in affinities:
            raise Refusal(f"{each.name} adds to {each.affinity}, not to {affinities[0]}.")
        sources.append(
            Source(name=each.name, dice=each.dice, origin=Origin.SPECIALTY, claimed=True)
        )
    return sources


def _equipment(
    sheet: Sheet, named: list[Item], affinities: tuple[str, ...], *, attack: bool
) -> list[Item]:
    """One weapon at most, what was named, and the gear that always counts."""
    for item in named:
        if not (item.dice_for(*affinities) or (item.weapon and attack)):
            raise Refusal(f"{item.name} adds nothing to {affinities[0]}.")
    weapons = [item for item in named if item.weapon]
    if len(weapons) > 1:
        raise Refusal("Only one weapon counts on a roll. Name one.")
    if not weapons:
        ready = (w for w in _ready_weapons(sheet) if attack or w.uses is None)
        weapons = [w for w in ready if (w.affinity or "Weapon Training") in affinities][:1]
    return list(dict.fromkeys([*weapons, *named, *_standing(sheet, affinities)]))


def gather(sheet: Sheet, setup: Setup, attempt: Attempt) -> Pool:
    """The Affinity's score in dice, plus Specialties and Equipment."""
    what = "piece of Equipment"
    found = (
        i for n in attempt.items for i in find_many(n, sheet.equipment, what, lambda i: i.name)
    )
    named = list(dict.fromkeys(found))
    first, by_name = _first(sheet, setup, attempt, named)
    affinities = _affinities(sheet, setup, first, attempt)
    items = _equipment(sheet, named, affinities, attack=attempt.aim is not None)
    sources = [
        *(Source(name=name, dice=sheet.score(name), origin=Origin.AFFINITY) for name in affinities),
        *_specialties(sheet, [*by_name, *attempt.specialties], affinities),
        *(
            Source(
                name=i.name, dice=i.dice_for(*affinities), origin=Origin.ITEM, claimed=i in named
            )
            for i in items
        ),
    ]
    if attempt.extra:
        sources.append(Source(name="Extra", dice=attempt.extra, origin=Origin.EXTRA, claimed=True))
    weapon = next((item for item in items if item.weapon), None)
    pool = Pool(affinities=affinities, sources=tuple(sources), items=tuple(items), weapon=weapon)
    if pool.size > MOST_DICE:
        raise Refusal(f"That comes to {pool.size} dice, and a roll has {MOST_DICE} at most.")
    return pool
