"""A circle of Abilities or Traits: three Families that hold three, two and one entries."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import islice
from typing import Self

from pydantic import Field, model_validator

from rules.core import NAME_LENGTH, Frozen, Refusal, clean_name, count, fold, look
from rules.core.things import Thing, retyped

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


class Entry(Thing):
    """An Ability, a Trait or an obstacle's Quality."""

    marked: bool = False
    bonus: bool = False
    life_point: bool = False
    """It stands for resistance, and so gives a Life Point."""
    usual: bool = False
    """It stood among its character's claims when they last fought hand to hand."""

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
        names, ids = [each.name for each in self.entries], [each.id for each in self.entries]
        if twice := repeated(names) or repeated(ids):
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
        """The circle with this in the place of the entry that has its ID."""
        return self.with_each(lambda each: entry if each.id == entry.id else each)


def repeated(names: Iterable[str], form: Callable[[str], str] = fold) -> str | None:
    """The first name that has come before."""
    seen = set()
    for name in names:
        if form(name) in seen:
            return name
        seen.add(form(name))
    return None


def names_in(typed: str, what: str, most: int) -> list[str]:
    """The names in a list with commas. `what` is the plural of what they are."""
    names = [clean_name(part, f"Each of the {what}") for part in _COMMAS.split(typed) if fold(part)]
    if len(names) > most:
        raise Refusal(f"That is {len(names)} {what}, and there is room for {most}.")
    _need_distinct(names)
    return names


def _need_distinct(names: Iterable[str]) -> None:
    if twice := repeated(names, look):
        raise Refusal(f"“{twice}” is there twice. Each needs a name of its own.")


def _entries(circle: Circle, names: Sequence[str]) -> Iterator[Entry]:
    return iter(retyped(circle.entries, names, lambda name: Entry(name=name)).things)


def loose(names: Sequence[str], before: Circle | None = None) -> Circle:
    """A circle without Family names, filled in order, as for an NPC. It may reword one `before`."""
    entries = _entries(before or Circle(), names)
    groups = [tuple(islice(entries, size)) for size in FAMILIES.values()]
    return Circle(families=tuple(Family(entries=group) for group in groups if group))


def written(family: Family) -> str:
    """A Family as `rewrite` reads it."""
    entries = ", ".join(entry.name for entry in family.entries)
    return f"{family.name}: {entries}" if family.name or _COLONS.search(entries) else entries


def rewrite(circle: Circle, lines: Sequence[str], *, whole: bool = True) -> Circle:
    """A circle from a line for each Family, as `Scout: Tracking, Climbing, Archery`.

    If it must be `whole`, every section is filled, and a Family that has no name takes its first
    entry's. An entry that is moved, respelt or reworded keeps its mark, bonus and Life Point.
    """
    typed = []
    for line, (rank, size) in zip(lines, FAMILIES.items(), strict=True):
        *titled, rest = _COLONS.split(line, maxsplit=1)
        names = names_in(rest, f"entries of the {rank.lower()} Family", size)
        if whole and len(names) < size:
            raise Refusal(
                f"The {rank.lower()} Family needs {count(size, 'entry', 'entries')}, with commas"
                f" between, and this has {len(names)}."
            )
        title = clean_name(titled[0], "A Family's name") if fold("".join(titled)) else ""
        typed.append((title or (names[0] if whole else ""), names))
    every = [name for _, names in typed for name in names]
    _need_distinct(every)
    entries = _entries(circle, every)
    families = [Family(name=title, entries=tuple(islice(entries, len(n)))) for title, n in typed]
    return circle.but(families=families)
