"""A character sheet, and changes to what is written on it."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Annotated, TypeVar

from pydantic import Field

from rules.aptitude.affinities import HEALTH_FROM, HIGHEST_SCORE
from rules.core import Document, Id, Name, Refusal, find, fold, within
from rules.core.things import Thing, added, in_place_of, namesake, replaced, with_id

MOST_APTITUDE = 999
MOST_SPECIALTIES = 12
MOST_ITEMS = 20
MOST_CONSEQUENCES = 10
HIGHEST_BONUS = 20
SLOT_LENGTH = 20
MOST_POINTS = 999
"""Of Health, damage, uses and successes."""

Score = Annotated[int, Field(ge=0, le=HIGHEST_SCORE)]
Points = Annotated[int, Field(ge=0, le=MOST_POINTS)]


class Specialty(Thing):
    """Extra dice for a narrow part of one Affinity."""

    affinity: Name
    dice: int = Field(ge=1, le=HIGHEST_BONUS)


class Item(Thing):
    """A piece of Equipment. A base `damage` makes it a weapon; without `uses` it lasts."""

    slot: str = Field(default="", max_length=SLOT_LENGTH)
    affinity: Name | None = None
    bonus: int = Field(default=0, ge=0, le=HIGHEST_BONUS)
    uses: Points | None = None
    damage: Points | None = None
    in_use: bool = True

    @property
    def weapon(self) -> bool:
        return self.damage is not None

    @property
    def fills(self) -> str:
        """The slot that it needs to itself. Weapons, and things that run out, are only carried."""
        return fold(self.slot) if self.bonus and not self.weapon and self.uses is None else ""

    def dice_for(self, *affinities: str) -> int:
        return self.bonus if self.affinity in affinities else 0


class Stance(StrEnum):
    """The choice at zero Health."""

    KEEP_FIGHTING = "fight"
    LAY_LOW = "low"


class Sheet(Document):
    """A character."""

    concept: str = Field(default="", max_length=100)
    background: str = Field(default="", max_length=2500)
    """Questionnaire answers, between the player and the GM."""
    draft: bool = False
    """Still being made, so its player may change its numbers."""
    by_gm: bool = False
    """Built from the questionnaire, so even as a draft its numbers are the GM's."""

    base: Score = 1
    """The score of any Affinity that `scores` does not list."""
    scores: dict[Name, Score] = Field(default_factory=dict, max_length=500)
    generic: Points = 0
    aptitudes: dict[Name, Points] = Field(default_factory=dict, max_length=500)
    specialties: tuple[Specialty, ...] = Field(default=(), max_length=MOST_SPECIALTIES)
    equipment: tuple[Item, ...] = Field(default=(), max_length=MOST_ITEMS)
    defence: Name = "Evasiveness"
    """The Affinity that attacks are rolled against, unless another is named."""

    extra_health: int = Field(default=0, ge=-MOST_POINTS, le=MOST_POINTS)
    damage: int = Field(default=0, ge=0, le=3 * MOST_POINTS)
    chosen_stance: Stance | None = None
    consequences: tuple[Annotated[str, Field(min_length=1, max_length=80)], ...] = Field(
        default=(), max_length=MOST_CONSEQUENCES
    )
    consequence_due: bool = False
    harm: Points = 0
    """The damage for which that consequence is due."""

    help: Points = 0
    """Successes passed by allies, for the next roll."""
    helped_by: dict[Id, Points] = Field(default_factory=dict, max_length=500)
    """Outside a combat, each ally's share of those."""
    guard: Points = 0
    """Damage that allies have blocked in advance."""

    def score(self, affinity: str) -> int:
        return self.scores.get(affinity, self.base)

    def aptitude(self, affinity: str | None) -> int:
        """Aptitude in an Affinity or, for None, Generic Aptitude."""
        return self.generic if affinity is None else self.aptitudes.get(affinity, 0)

    @property
    def max_health(self) -> int:
        return sum(map(self.score, HEALTH_FROM)) + self.extra_health

    @property
    def health(self) -> int:
        return self.max_health - self.damage

    @property
    def stance(self) -> Stance | None:
        return self.chosen_stance if self.health <= 0 else None

    @property
    def undecided(self) -> bool:
        return self.health <= 0 and self.chosen_stance is None and not self.draft

    @property
    def players_own(self) -> bool:
        """Whether its player sets its numbers."""
        return self.draft and not self.by_gm

    def item(self, name: str) -> Item:
        return find(name, self.equipment, "piece of Equipment", lambda item: item.name)


Named = TypeVar("Named", Specialty, Item)


def _with_health_of(before: Sheet, after: Sheet) -> Sheet:
    """A new maximum leaves Health alone, unless that would pass it. A whole draft stays whole."""
    if after.max_health < 1 and after.extra_health < 0:  # a lowered maximum, and now lower scores
        after = after.but(extra_health=after.extra_health + 1 - after.max_health)
    if before.draft and not before.damage:
        return after
    return after.but(damage=max(0, after.max_health - before.health))


def set_scores(sheet: Sheet, scores: Mapping[str, int]) -> Sheet:
    """All at once, so that Health is held against the maximum that they come to together."""
    checked = {name: within(score, 0, HIGHEST_SCORE, name) for name, score in scores.items()}
    return _with_health_of(sheet, sheet.but(scores={**sheet.scores, **checked}))


def set_score(sheet: Sheet, affinity: str, score: int) -> Sheet:
    return set_scores(sheet, {affinity: score})


def set_maximum(sheet: Sheet, maximum: int) -> Sheet:
    extra = sheet.extra_health + maximum - sheet.max_health
    return _with_health_of(sheet, sheet.but(extra_health=extra))


def set_aptitude(sheet: Sheet, affinity: str | None, points: int) -> Sheet:
    within(points, 0, MOST_APTITUDE, f"{affinity or 'Generic'} Aptitude")
    if affinity is None:
        return sheet.but(generic=points)
    return sheet.but(aptitudes={**sheet.aptitudes, affinity: points})


def gain_aptitude(sheet: Sheet, affinity: str | None, points: int = 1) -> Sheet:
    return set_aptitude(sheet, affinity, min(sheet.aptitude(affinity) + points, MOST_APTITUDE))


def gain_help(sheet: Sheet, successes: int) -> Sheet:
    return sheet.but(help=min(sheet.help + successes, MOST_POINTS))


def lapse(sheet: Sheet) -> Sheet:
    """Passed successes and blocks end with their scene."""
    return sheet.but(help=0, helped_by={}, guard=0)


def _added(held: Sequence[Named], new: Named, most: int, what: str, many: str) -> Sequence[Named]:
    things = added(held, new, what)
    if len(things) > most:
        raise Refusal(f"A sheet holds {most} {many} at most. Remove one first.")
    return things


def add_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    """A name that is taken is refused."""
    held = _added(sheet.specialties, specialty, MOST_SPECIALTIES, "Specialty", "Specialties")
    return sheet.but(specialties=held)


def change_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    """In the place of the one that has its ID."""
    return sheet.but(specialties=replaced(sheet.specialties, specialty, "Specialty"))


def put_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    """Add a Specialty, or replace the one of that name."""
    if old := namesake(sheet.specialties, specialty.name):
        return change_specialty(sheet, in_place_of(old, specialty))
    return add_specialty(sheet, specialty)


def drop_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    return sheet.but(specialties=[other for other in sheet.specialties if other != specialty])


def _sound(item: Item) -> Item:
    if item.bonus and item.affinity is None:
        raise Refusal(f"Name the Affinity to which {item.name} adds its bonus.")
    return item


def give_slot(sheet: Sheet, item: Item) -> Sheet:
    """If it is in use, whatever else fills its slot is put away."""
    if not (item.in_use and item.fills):
        return sheet
    rivals = [each for each in sheet.equipment if each.fills == item.fills and each.id != item.id]
    return sheet.but(equipment=[e.but(in_use=False) if e in rivals else e for e in sheet.equipment])


def one_to_a_slot(sheet: Sheet) -> Sheet:
    """Of those in use in one slot, the last that is listed keeps it."""
    for item in reversed(sheet.equipment):
        sheet = give_slot(sheet, item) if item in sheet.equipment else sheet
    return sheet


def add_item(sheet: Sheet, item: Item) -> Sheet:
    """It takes its slot. A name that is taken is refused."""
    held = _added(sheet.equipment, _sound(item), MOST_ITEMS, "item", "pieces of Equipment")
    return give_slot(sheet.but(equipment=held), held[-1])


def change_item(sheet: Sheet, item: Item) -> Sheet:
    """In the place of the one that has its ID."""
    return sheet.but(equipment=replaced(sheet.equipment, _sound(item), "item"))


def equip(sheet: Sheet, item: Item) -> Sheet:
    """`change_item`, and it takes its slot."""
    return give_slot(change_item(sheet, item), item)


def put_item(sheet: Sheet, item: Item) -> Sheet:
    """Add a piece of Equipment, or replace the one of that name."""
    if old := namesake(sheet.equipment, item.name):
        return equip(sheet, in_place_of(old, item))
    return add_item(sheet, item)


def drop_item(sheet: Sheet, item: Item) -> Sheet:
    return sheet.but(equipment=[other for other in sheet.equipment if other != item])


def use_item(sheet: Sheet, item: Item) -> Sheet:
    """Spend one use of an item that has a limited number."""
    item = with_id(sheet.equipment, item.id) or item
    if item.uses == 0:
        raise Refusal(f"{item.name} is used up.")
    return sheet if item.uses is None else put_item(sheet, item.but(uses=item.uses - 1))


def return_use(sheet: Sheet, name: str) -> Sheet:
    """To the item that has `name` as its ID."""
    item = with_id(sheet.equipment, name)
    if item is None or item.uses is None:
        return sheet
    return change_item(sheet, item.but(uses=min(item.uses + 1, MOST_POINTS)))
