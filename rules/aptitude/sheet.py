"""A character sheet, and changes to what is written on it."""

from enum import StrEnum
from typing import Annotated, TypeVar

from pydantic import Field

from rules.aptitude.affinities import HEALTH_FROM, HIGHEST_SCORE
from rules.core import Document, Frozen, Name, Refusal, find, fold, within

MOST_APTITUDE = 999
MOST_SPECIALTIES = 12
MOST_ITEMS = 20
MOST_CONSEQUENCES = 10
HIGHEST_BONUS = 20
MOST_POINTS = 999
"""Of Health, damage, uses and successes."""

Score = Annotated[int, Field(ge=0, le=HIGHEST_SCORE)]
Points = Annotated[int, Field(ge=0, le=MOST_POINTS)]


class Specialty(Frozen):
    """Extra dice for a narrow part of one Affinity."""

    name: Name
    affinity: Name
    dice: int = Field(ge=1, le=HIGHEST_BONUS)


class Item(Frozen):
    """A piece of Equipment. A base `damage` makes it a weapon; without `uses` it lasts."""

    name: Name
    slot: str = Field(default="", max_length=20)
    affinity: Name | None = None
    bonus: int = Field(default=0, ge=0, le=HIGHEST_BONUS)
    uses: Points | None = None
    damage: Points | None = None
    in_use: bool = True

    @property
    def weapon(self) -> bool:
        return self.damage is not None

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


Named = TypeVar("Named", bound=Specialty | Item)


def set_score(sheet: Sheet, affinity: str, score: int) -> Sheet:
    return sheet.but(scores={**sheet.scores, affinity: within(score, 0, HIGHEST_SCORE, affinity)})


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
    return sheet.but(help=0, guard=0)


def _with(held: tuple[Named, ...], new: Named, most: int, what: str) -> list[Named]:
    if any(fold(old.name) == fold(new.name) for old in held):
        return [new if fold(old.name) == fold(new.name) else old for old in held]
    if len(held) >= most:
        raise Refusal(f"A sheet holds {most} {what} at most. Remove one first.")
    return [*held, new]


def put_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    """Add a Specialty, or replace the one of that name."""
    return sheet.but(
        specialties=_with(sheet.specialties, specialty, MOST_SPECIALTIES, "Specialties")
    )


def drop_specialty(sheet: Sheet, specialty: Specialty) -> Sheet:
    return sheet.but(specialties=[other for other in sheet.specialties if other != specialty])


def put_item(sheet: Sheet, item: Item) -> Sheet:
    """Add a piece of Equipment, or replace the one of that name."""
    if item.bonus and item.affinity is None:
        raise Refusal(f"Name the Affinity to which {item.name} adds its bonus.")
    return sheet.but(equipment=_with(sheet.equipment, item, MOST_ITEMS, "pieces of Equipment"))


def drop_item(sheet: Sheet, item: Item) -> Sheet:
    return sheet.but(equipment=[other for other in sheet.equipment if other != item])


def use_item(sheet: Sheet, item: Item) -> Sheet:
    """Spend one use of an item that has a limited number."""
    if item.uses == 0:
        raise Refusal(f"{item.name} is used up.")
    return sheet if item.uses is None else put_item(sheet, item.but(uses=item.uses - 1))


def return_use(sheet: Sheet, name: str) -> Sheet:
    for item in sheet.equipment:
        if item.name == name and item.uses is not None:
            return put_item(sheet, item.but(uses=min(item.uses + 1, MOST_POINTS)))
    return sheet
