"""The sheet of a character, an adversary or an obstacle, and its Life Points."""

from collections.abc import Collection, Iterator, Sequence
from typing import Self

from pydantic import Field, model_validator

from rules.core import NAME_LENGTH, Document, Name, fold
from rules.leaf.circles import Circle, Entry, Which, loose, repeated
from rules.leaf.gear import Armour, RangedWeapon

CHARACTER_LIFE = 10
ADVERSARY_LIFE = 5
MOST_LIFE = 999
MOST_QUALITIES = 3
MOST_EQUIPMENT = 20
DESCRIPTION_LENGTH = 200
STORY_LENGTH = 1000


class Sheet(Document):
    """An obstacle's Qualities stand in the place of Abilities."""

    description: str = Field(default="", max_length=DESCRIPTION_LENGTH)
    background: str = Field(default="", max_length=STORY_LENGTH)
    notes: str = Field(default="", max_length=STORY_LENGTH)
    abilities: Circle = Circle()
    traits: Circle = Circle()

    equipment: tuple[Name, ...] = Field(default=(), max_length=MOST_EQUIPMENT)
    """Whatever might be claimed as a tool."""
    weapon: str = Field(default="", max_length=NAME_LENGTH)
    ranged_weapon: RangedWeapon | None = None
    armour: Armour = Armour.NONE

    base_life: int = Field(default=CHARACTER_LIFE, ge=1, le=MOST_LIFE)
    """Life Points before those that entries give."""
    damage: int = Field(default=0, ge=0, le=2 * MOST_LIFE)

    obstacle: bool = False
    draft: bool = False
    """Still being made, so its player may rewrite its circles."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if twice := repeated(self.equipment):
            raise ValueError(f"{twice} is in the equipment twice")
        if self.obstacle and (len(self.abilities.entries) > MOST_QUALITIES or self.traits.entries):
            raise ValueError(f"an obstacle has {MOST_QUALITIES} Qualities at most, and no Traits")
        return self

    def circle(self, which: Which) -> Circle:
        return self.abilities if which == Which.ABILITIES else self.traits

    def with_circle(self, which: Which, circle: Circle) -> Self:
        return self.but(**{which.value: circle})

    def entries(self) -> Iterator[tuple[Which, Entry]]:
        return ((which, entry) for which in Which for entry in self.circle(which).entries)

    @property
    def filled(self) -> bool:
        return self.abilities.filled and self.traits.filled

    @property
    def tools(self) -> tuple[str, ...]:
        """The equipment, and the weapons that it does not list: a hatchet helps with a door."""
        held = (*self.equipment, self.weapon, (self.ranged_weapon or "").capitalize())
        firsts = {fold(name): name for name in reversed(held)}
        return tuple(dict.fromkeys(firsts[fold(name)] for name in held if fold(name)))

    @property
    def max_life(self) -> int:
        return self.base_life + sum(entry.life_point for _, entry in self.entries())

    @property
    def life(self) -> int:
        return max(0, self.max_life - self.damage)

    @property
    def defeated(self) -> bool:
        return self.life == 0


def adversary(
    abilities: Sequence[str], traits: Sequence[str] = (), life: int = ADVERSARY_LIFE
) -> Sheet:
    return Sheet(abilities=loose(abilities), traits=loose(traits), base_life=life)


def obstacle(qualities: Sequence[str]) -> Sheet:
    return Sheet(abilities=loose(qualities), obstacle=True)


def set_life(sheet: Sheet, life: int) -> Sheet:
    return sheet.but(damage=sheet.max_life - max(0, min(life, sheet.max_life)))


def hurt(sheet: Sheet, damage: int) -> Sheet:
    return set_life(sheet, sheet.life - damage)


def heal(sheet: Sheet, amount: int | None = None) -> Sheet:
    """Without an amount, fully."""
    return set_life(sheet, sheet.max_life if amount is None else sheet.life + amount)


def keep_life(before: Sheet, after: Sheet) -> Sheet:
    """A new maximum leaves present life alone, unless that would pass it. A draft stays unhurt."""
    return after if before.draft and not before.damage else set_life(after, before.life)


def set_resistant(sheet: Sheet, chosen: Collection[tuple[Which, str]]) -> Sheet:
    """Let these entries, and no others, give a Life Point each."""
    for which, entry in sheet.entries():
        changed = entry.but(life_point=(which, entry.name) in chosen)
        sheet = sheet.with_circle(which, sheet.circle(which).with_entry(changed))
    return sheet
