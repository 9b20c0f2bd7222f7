"""Gathering the dice for a roll, and working out what an attack costs."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum

from pydantic import NonNegativeInt

from rules.aptitude.affinities import ARMS, BARE_HANDS, DEFENCES, Group
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Item, Named, Sheet, Specialty, Stance
from rules.core import Frozen, Id, Refusal, find, find_many, fold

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
    key: str = ""
    """The `key` of the Specialty or item, where it has been renamed."""

    @property
    def id(self) -> str:
        return self.key or self.name


def source_of(thing: Specialty | Item, dice: int, *, claimed: bool = True) -> Source:
    origin = Origin.ITEM if isinstance(thing, Item) else Origin.SPECIALTY
    return Source(name=thing.name, key=thing.key, dice=dice, origin=origin, claimed=claimed)


class Aim(Frozen):
    """An attack's target, and the parts of its Cost."""

    target: Id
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
    weapon: str = ""
    """Which of the weapons in use, by its ID. Otherwise the best that fits counts."""
    second: str = ""
    combine: Combine | None = None
    specialties: tuple[str, ...] = ()
    items: tuple[str, ...] = ()
    extra: NonNegativeInt = 0
    cost: NonNegativeInt = 0
    aim: Aim | None = None
    ally: Id | None = None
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


def fitted(sheet: Sheet, setup: Setup) -> Sheet:
    """The sheet as it plays in a campaign that lacks the Affinity of its defence, or of a weapon.

    It is for reading only, so that the Affinity can be added again with nothing lost.
    """
    names = setup.names
    if sheet.defence not in names:
        sheet = sheet.but(defence=setup.first_of(*DEFENCES))
    if lost := [w for w in sheet.equipment if w.weapon and (w.affinity or ARMS) not in names]:
        arms = setup.first_of(ARMS, BARE_HANDS)
        items = [item.but(affinity=arms) if item in lost else item for item in sheet.equipment]
        sheet = sheet.but(equipment=items)
    return sheet


def _first_in_each_slot(items: Iterable[Item]) -> list[Item]:
    kept: list[Item] = []
    for item in items:
        if item not in kept and not (item.fills and item.fills in (each.fills for each in kept)):
            kept.append(item)
    return kept


def _standing(sheet: Sheet, affinities: tuple[str, ...]) -> list[Item]:
    """Gear that counts without being named: in use, no weapon, and never running out."""
    gear = [
        item
        for item in sheet.equipment
        if item.in_use and not item.weapon and item.uses is None and item.dice_for(*affinities)
    ]
    best = _first_in_each_slot(sorted(gear, key=lambda item: -item.bonus))
    return [item for item in gear if item in best]


def ready_weapons(sheet: Sheet) -> list[Item]:
    """The weapons that count without being named, best first: in use, and never running out."""
    ready = (item for item in sheet.equipment if item.in_use and item.weapon and item.uses is None)
    return sorted(ready, key=lambda item: -item.bonus - (item.damage or 0))


def defence_of(sheet: Sheet, defence: str | None = None) -> int:
    """The score of the Affinity that a character defends with, their Equipment included."""
    defence = defence or sheet.defence
    weapon = next((w for w in ready_weapons(sheet) if w.affinity == defence), None)
    gear = [*_standing(sheet, (defence,)), *filter(None, [weapon])]
    return sheet.score(defence) + sum(item.bonus for item in gear)


def take_aim(target_id: int, target: Sheet, defence: str | None = None, modifier: int = 0) -> Aim:
    """An attack costs its target's defence."""
    if target.stance == Stance.LAY_LOW:
        raise Refusal("That target is lying low, and out of the fight. Pick another.")
    score = defence_of(target, defence)
    return Aim(target=target_id, defence=defence or target.defence, score=score, modifier=modifier)


def _first(
    sheet: Sheet, setup: Setup, attempt: Attempt, named: list[Item]
) -> tuple[str, list[str]]:
    """The first Affinity, and the Specialty by which it was named if it was."""
    if not attempt.affinity:
        claimed = _named(attempt.specialties, sheet.specialties, "Specialty")
        implied = (
            *(item.affinity or ARMS for item in named if item.weapon),
            *(each.affinity for each in claimed),
            *(item.affinity or "" for item in named),
            *(weapon.affinity or ARMS for weapon in ready_weapons(sheet)),
        )
        return setup.first_of(*implied, BARE_HANDS), []
    specialties = {s.name: s.affinity for s in sheet.specialties if s.affinity in setup.names}
    typed = attempt.affinity
    if not any(fold(name) == fold(typed) for name in specialties):
        typed = setup.spelled(typed)
    name = find(typed, [*setup.names, *specialties], "Affinity or Specialty")
    return (name, []) if name in setup.names else (specialties[name], [name])


def pooled(setup: Setup, pair: Collection[str], combine: Combine | None) -> bool:
    """Whether two Affinities make one pool: both are magic, and the GM has it so."""
    magic = len(set(pair)) == 2 and set(pair) <= set(setup.group(Group.MAGIC))
    return magic and (combine or setup.combine) == Combine.BOTH


def _pool(
    sheet: Sheet,
    attempt: Attempt,
    affinities: tuple[str, ...],
    specialties: list[Specialty],
    named: list[Item],
) -> Pool:
    """With one weapon at most, what was named and fits, and the gear that always counts."""
    fitting = [i for i in named if i.dice_for(*affinities) or (i.weapon and attempt.aim)]
    ready = (w for w in ready_weapons(sheet) if (w.affinity or ARMS) in affinities)
    weapons = [*fitting, *sorted(ready, key=lambda each: each.id != attempt.weapon)]
    weapon = next((item for item in weapons if item.weapon), None)
    items = _first_in_each_slot([*filter(None, [weapon]), *fitting, *_standing(sheet, affinities)])
    sources = [
        *(Source(name=name, dice=sheet.score(name), origin=Origin.AFFINITY) for name in affinities),
        *(source_of(each, each.dice) for each in specialties if each.affinity in affinities),
        *(source_of(item, item.dice_for(*affinities), claimed=item in named) for item in items),
    ]
    if attempt.extra:
        sources.append(Source(name="Extra", dice=attempt.extra, origin=Origin.EXTRA, claimed=True))
    return Pool(affinities=affinities, sources=tuple(sources), items=tuple(items), weapon=weapon)


def plain_pools(sheet: Sheet, setup: Setup) -> dict[str, int]:
    """The dice of each Affinity, with the Equipment that counts without being named."""
    sheet = fitted(sheet, setup)
    helped = {item.affinity or ARMS for item in sheet.equipment}
    return {
        name: _pool(sheet, Attempt(), (name,), [], []).size if name in helped else sheet.score(name)
        for name in setup.names
    }


def _named(typed: Iterable[str], held: Sequence[Named], what: str) -> list[Named]:
    found = (each for name in typed for each in find_many(name, held, what, lambda e: e.name))
    return list(dict.fromkeys(found))


def gather(sheet: Sheet, setup: Setup, attempt: Attempt) -> Pool:
    """The Affinity's score in dice, plus Specialties and Equipment.

    Of two Affinities the larger pool is rolled, unless they make one.
    """
    sheet = fitted(sheet, setup)
    named = _named(attempt.items, sheet.equipment, "piece of Equipment")
    first, by_name = _first(sheet, setup, attempt, named)
    pair = tuple(dict.fromkeys((first, setup.find(attempt.second) if attempt.second else first)))
    together = pooled(setup, pair, attempt.combine)
    if attempt.combine == Combine.BOTH and not together:
        raise Refusal("Only two different Magic Affinities can be rolled as one pool.")
    specialties = _named([*by_name, *attempt.specialties], sheet.specialties, "Specialty")
    for item in named:
        if not (item.dice_for(*pair) or (item.weapon and attempt.aim)):
            raise Refusal(f"{item.name} adds nothing to {first}.")
    if sum(item.weapon for item in named) > 1:
        raise Refusal("Only one weapon counts on a roll. Name one.")
    for each in specialties:
        if each.affinity not in pair:
            raise Refusal(f"{each.name} adds to {each.affinity}, not to {first}.")
    ways = [pair] if together else [(name,) for name in pair]
    pool = max((_pool(sheet, attempt, w, specialties, named) for w in ways), key=lambda p: p.size)
    if pool.size > MOST_DICE:
        raise Refusal(f"That comes to {pool.size} dice, and a roll has {MOST_DICE} at most.")
    return pool
