"""A circle of Abilities or Traits: three Families that hold three, two and one entries."""

import re
from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from rules.core import NAME_LENGTH, Frozen, Name, Refusal, clean_name, count, fold

FAMILIES = {"Main": 3, "Secondary": 2, "Minor": 1}
SECTIONS = sum(FAMILIES.values())

_COMMAS = re.compile("[,;\n\u060c\u3001\uff0c\uff1b]")
_COLONS = re.compile("[:\uff1a]")


class Which(StrEnum):
    """One of a sheet's two circles, by its field's name."""

    ABILITIES = "abilities"
    TRAITS = "traits"

    @property
    def label(self) -> str:
        return self.title()

    @property
    def one(self) -> str:
        return "Ability" if self == Which.ABILITIES else "Trait"

    @property
    def other(self) -> "Which":
        return Which.TRAITS if self == Which.ABILITIES else Which.ABILITIES


class Entry(Frozen):
    """An Ability, a Trait or an obstacle's Quality."""

    name: Name
    marked: bool = False
    bonus: bool = False
    life_point: bool = False
    """It stands for resistance, and so gives a Life Point."""

    @property
    def worth(self) -> int:
        return 2 if self.bonus else 1


class Family(Frozen):
    """A group of entries. An NPC's may go without a name."""

    name: str = Field(default="", max_length=NAME_LENGTH)
    entries: tuple[Entry, ...] = Field(default=(), max_length=max(FAMILIES.values()))


class Circle(Frozen):
    """The main, secondary and minor Family. An NPC's circle need not be filled."""

    families: tuple[Family, ...] = Field(default=(), max_length=len(FAMILIES))
    bonuses_due: int = Field(default=0, ge=0, le=SECTIONS)
    """Earned by marking the whole of the other circle, and yet to be placed on this one."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        for family, (rank, size) in zip(self.families, FAMILIES.items(), strict=False):
            if len(family.entries) > size:
                raise ValueError(f"the {rank.lower()} Family holds {size} at most")
        if twice := repeated(entry.name for entry in self.entries):
            raise ValueError(f"{twice} is in one circle twice")
        return self

    @property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(entry for family in self.families for entry in family.entries)

    @property
    def filled(self) -> bool:
        return len(self.entries) == SECTIONS

    @property
    def marks(self) -> int:
        return sum(entry.marked for entry in self.entries)

    def entry(self, name: str) -> Entry | None:
        return next((each for each in self.entries if fold(each.name) == fold(name)), None)

    def with_each(self, change: Callable[[Entry], Entry]) -> Self:
        families = [each.but(entries=tuple(map(change, each.entries))) for each in self.families]
        return self.but(families=families)

    def with_entry(self, entry: Entry) -> Self:
        """The circle with this in the place of the entry of the same name."""
        return self.with_each(lambda each: entry if each.name == entry.name else each)


def repeated(names: Iterable[str]) -> str | None:
    """The first name that has come before."""
    seen = set()
    for name in names:
        if fold(name) in seen:
            return name
        seen.add(fold(name))
    return None


def names_in(typed: str, what: str, most: int) -> list[str]:
    """The names in a list with commas. `what` is the plural of what they are."""
    names = [clean_name(part, f"Each of the {what}") for part in _COMMAS.split(typed) if fold(part)]
    if len(names) > most:
        raise Refusal(f"That is {len(names)} {what}, and there is room for {most}.")
    _need_distinct(names)
    return names


def _need_distinct(names: Iterable[str]) -> None:
    if twice := repeated(names):
        raise Refusal(f"“{twice}” is there twice. Each needs a name of its own.")


def loose(names: Sequence[str]) -> Circle:
    """A circle without Family names, filled in order, as for an NPC."""
    entries = iter(Entry(name=name) for name in names)
    groups = [[e for _, e in zip(range(n), entries, strict=False)] for n in FAMILIES.values()]
    return Circle(families=tuple(Family(entries=tuple(group)) for group in groups if group))


def written(family: Family) -> str:
    """A Family as `rewrite` reads it."""
    entries = ", ".join(entry.name for entry in family.entries)
    return f"{family.name}: {entries}" if family.name or _COLONS.search(entries) else entries


def rewrite(circle: Circle, lines: Sequence[str], *, whole: bool = True) -> Circle:
    """A circle from a line for each Family, as `Scout: Tracking, Climbing, Archery`.

    If it must be `whole`, every section is filled, and a Family that has no name takes its first
    entry's. An entry that `circle` has already keeps its mark, bonus and Life Point.
    """
    families = []
    for line, (rank, size) in zip(lines, FAMILIES.items(), strict=True):
        *titled, rest = _COLONS.split(line, maxsplit=1)
        names = names_in(rest, f"entries of the {rank.lower()} Family", size)
        if whole and len(names) < size:
            raise Refusal(
                f"The {rank.lower()} Family needs {count(size, 'entry', 'entries')}, with commas"
                f" between, and this has {len(names)}."
            )
        title = clean_name(titled[0], "A Family's name") if fold("".join(titled)) else ""
        entries = ((circle.entry(name) or Entry(name=name)).but(name=name) for name in names)
        families.append(Family(name=title or (names[0] if whole else ""), entries=tuple(entries)))
    _need_distinct(entry.name for family in families for entry in family.entries)
    return circle.but(families=families)
