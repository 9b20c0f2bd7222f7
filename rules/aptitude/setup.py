"""What a GM may change for a campaign: its Affinities, its Overflow table, its house rules."""

from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from rules.aptitude.affinities import OTHER_SPELLINGS, STANDARD, Affinity, Group
from rules.core import Document, Frozen, Refusal, already, clean_name, find, fold, look, within

MOST_AFFINITIES = 25
MOST_ENTRIES = 12
HIGHEST_VALUE = 20


class Combine(StrEnum):
    """How two kinds of magic are rolled together."""

    HIGHER = "higher"
    BOTH = "both"


class Earning(StrEnum):
    """Which rolls earn Aptitude."""

    EVERY_ROLL = "all"
    COST_OR_CALL = "asked"


class Effect(StrEnum):
    """What an entry of the Overflow table does."""

    DAMAGE = "damage"
    BENEFIT = "benefit"
    HELP = "help"
    BLOCK = "block"
    HURT = "hurt"
    COMPLICATION = "complication"

    @property
    def penalty(self) -> bool:
        return self in (Effect.HURT, Effect.COMPLICATION)

    @property
    def for_ally(self) -> bool:
        return self in (Effect.HELP, Effect.BLOCK)


class Entry(Frozen):
    """A bonus that costs `value` Overflow, or a penalty that gives it."""

    name: str = Field(min_length=1, max_length=100)
    effect: Effect
    value: int = Field(default=1, ge=0, le=HIGHEST_VALUE)
    amount: int = Field(default=1, ge=1, le=HIGHEST_VALUE)
    """How much damage, help or blocking one pick is."""

    @property
    def change(self) -> int:
        """What one pick does to Overflow."""
        return self.value if self.effect.penalty else -self.value


STANDARD_TABLE = (
    Entry(name="+1 damage", effect=Effect.DAMAGE),
    Entry(name="Greater effect", effect=Effect.BENEFIT),
    Entry(name="Pass 1 success", effect=Effect.HELP),
    Entry(name="Block 1 damage", effect=Effect.BLOCK),
    Entry(name="Take 1 damage", effect=Effect.HURT),
    Entry(name="Complication", effect=Effect.COMPLICATION),
)


class Setup(Document):
    """A campaign's version of the game."""

    affinities: tuple[Affinity, ...] = Field(
        default=STANDARD, min_length=1, max_length=MOST_AFFINITIES
    )
    overflow_table: tuple[Entry, ...] = Field(default=STANDARD_TABLE, max_length=MOST_ENTRIES)
    combine: Combine = Combine.HIGHER
    earning: Earning = Earning.EVERY_ROLL
    bare_damage: int = Field(default=0, ge=0, le=HIGHEST_VALUE)
    """The base damage of an attack with no weapon."""
    open_aptitude: bool = False
    """Whether everyone sees the Aptitude that a character holds, which can betray a hidden roll."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        for named in (self.affinities, self.overflow_table):
            if len({fold(each.name) for each in named}) < len(named):
                raise ValueError("an Affinity or an Overflow entry is there twice")
        return self

    @property
    def names(self) -> list[str]:
        return [affinity.name for affinity in self.affinities]

    def group(self, group: Group) -> list[str]:
        return [affinity.name for affinity in self.affinities if affinity.group == group]

    def entry_for(self, effect: Effect) -> Entry | None:
        """The entry of the Overflow table that gives this effect unless another is picked."""
        return next((e for e in self.overflow_table if e.effect == effect and e.value), None)

    def entry_named(self, name: str) -> Entry | None:
        return already(name, self.overflow_table, lambda entry: entry.name)

    def spelled(self, typed: str) -> str:
        """`typed`, or the Affinity of which it is the book's other spelling."""
        if any(fold(name) == fold(typed) for name in self.names):
            return typed
        magic = {f"{fold(name)} magic": name for name in self.group(Group.MAGIC)}
        return (OTHER_SPELLINGS | magic).get(fold(typed), typed)

    def first_of(self, *wanted: str) -> str:
        """The first of these Affinities that the campaign has, or else its own first."""
        names = self.names
        return next((name for name in wanted if name in names), names[0])

    def find(self, typed: str) -> str:
        return find(self.spelled(typed), self.names, "Affinity")


def add_affinity(setup: Setup, name: str, group: Group) -> Setup:
    name = clean_name(name, "An Affinity's name", 24)
    if any(look(name) == look(taken) for taken in (*setup.names, "Generic", "Health")):
        raise Refusal(f"“{name}” is already on the sheet. Pick another name.")
    if len(setup.affinities) >= MOST_AFFINITIES:
        raise Refusal(f"A campaign has {MOST_AFFINITIES} Affinities at most. Remove one first.")
    name = next((a.name for a in STANDARD if fold(a.name) == fold(name)), name)
    added = (*setup.affinities, Affinity(name=name, group=group))
    return setup.but(affinities=sorted(added, key=lambda a: list(Group).index(a.group)))


def remove_affinity(setup: Setup, name: str) -> Setup:
    """Sheets keep their scores in it, so adding it again loses nothing."""
    name = setup.find(name)
    if len(setup.affinities) == 1:
        raise Refusal("A campaign needs at least one Affinity. Add another first.")
    return setup.but(affinities=[a for a in setup.affinities if a.name != name])


def add_entry(setup: Setup, entry: Entry) -> Setup:
    """An entry takes the place of one with the same name."""
    within(entry.value, 1, HIGHEST_VALUE, "An entry's Overflow")
    others = [other for other in setup.overflow_table if other != setup.entry_named(entry.name)]
    if len(others) >= MOST_ENTRIES:
        raise Refusal(f"The Overflow table has {MOST_ENTRIES} entries at most. Remove one first.")
    return setup.but(overflow_table=sorted([*others, entry], key=lambda e: e.effect.penalty))


def remove_entry(setup: Setup, entry: Entry) -> Setup:
    return setup.but(overflow_table=[other for other in setup.overflow_table if other != entry])
