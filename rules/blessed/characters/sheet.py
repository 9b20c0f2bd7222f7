"""A character sheet."""

from collections.abc import Collection
from enum import StrEnum
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from rules.blessed.characters.names import ConditionName, Ethic, Lifestyle, Spec, Tag, UpgradedEthic
from rules.blessed.characters.stats import Die, Stat, starting_die
from rules.core import Document, Frozen, Id, Name, Refusal, already, fold
from rules.core.things import Thing, added

T = TypeVar("T")

MOST = 99
"""The bound of every count on a sheet."""
MOST_APTITUDES, MOST_BORROWED = 12, 6
MOST_LINES = 20
"""The bound of each list of items, Gains, rumors, debts or favorability."""
_SOMEONE = "Someone"
MOST_MARKS = 60
MOST_RECOVERIES = 5
LINE, STORY = 150, 1500
BEST_COMPANION = 4

Count = Annotated[int, Field(ge=0, le=MOST)]
Line = Annotated[str, Field(max_length=LINE)]
Faces = Annotated[tuple[Annotated[int, Field(ge=1, le=6)], ...], Field(max_length=MOST)]


class Specialized(Frozen):
    """A Specialization as one character has it. What is None is as in the book."""

    name: Spec
    needs_recharge: bool = False
    times_recharged: Count = 0
    used_this_session: Count = 0
    recharge: Annotated[int, Field(ge=0, le=6)] | None = None
    uses_per_session: Count | None = None
    amount: Count | None = None
    amount_by_stat: dict[Stat, Annotated[int, Field(ge=0, le=BEST_COMPANION)]] = Field(
        default_factory=dict
    )
    note: Line = ""


class Aptitude(Thing):
    """One that an ally has lent goes back after `borrowed_turns`."""

    specialization: Specialized | None = None
    borrowed_turns: Count = 0


class Condition(Frozen):
    """Ache and Vulnerable are each on one Stat."""

    name: ConditionName
    stat: Stat | None = None

    @model_validator(mode="after")
    def _stat_where_needed(self) -> Self:
        if (self.stat is not None) != on_a_stat(self.name):
            raise ValueError("Ache and Vulnerable name a Stat, and no other Condition does")
        return self

    def __str__(self) -> str:
        return f"{self.name} ({self.stat})" if self.stat else self.name


def on_a_stat(name: ConditionName) -> bool:
    return name in (ConditionName.ACHE, ConditionName.VULNERABLE)


class Gain(Thing):
    """Something exceptional. It gives aid, unless it has another `effect`."""

    effect: Line = ""


class Standing(Frozen):
    """Favorability with someone, or a debt to them. `temporary` of it ends with the session."""

    name: Name
    amount: Annotated[int, Field(ge=-MOST, le=MOST)] = 0
    temporary: Count = 0
    about: Id | None = None
    """The character who had that name when it was written down."""


class Until(StrEnum):
    """How long a mark lasts at the most."""

    SCENE = "scene"
    SESSION = "session"
    USED = "used"


class Mark(Frozen):
    """What the effect called `name` has to remember, such as a roll kept for later."""

    name: Name
    until: Until = Until.SCENE
    text: Line = ""
    numbers: Annotated[tuple[Count, ...], Field(max_length=MOST)] = ()
    about: Id | None = None
    """A character. Where that is unknown, as in format 1, `text` has their name."""


class Upgrades(Frozen):
    """What is left to spend in the Session Shop."""

    shop_open: bool = False
    stat: Count = 0
    d6: Count = 0
    d8: Count = 0
    d10: Count = 0
    may_leave_lost: bool = False


class Monstrosity(Frozen):
    """An NPC's Starting Position, how far below that each Recovery button lies, and its tags."""

    starting_position: Annotated[int, Field(ge=1, le=MOST)] = 10
    recovery: Annotated[tuple[int, ...], Field(max_length=MOST_RECOVERIES)] = ()
    tags: Annotated[tuple[Tag, ...], Field(max_length=len(Tag))] = ()

    @model_validator(mode="after")
    def _on_the_track(self) -> Self:
        if not all(0 < below < self.starting_position for below in self.recovery):
            raise ValueError("a Recovery button lies between 0 and the Starting Position")
        return self

    def __str__(self) -> str:
        below = f" ({', '.join(map(str, self.recovery))})" if self.recovery else ""
        return f"SP {self.starting_position}{below}"


class Sheet(Document):
    """A Stat that `stats` leaves out has its starting die."""

    concept: Line = ""
    pronouns: Annotated[str, Field(max_length=40)] = ""
    age: Annotated[str, Field(max_length=40)] = ""
    appearance: Annotated[str, Field(max_length=300)] = ""
    backstory: Annotated[str, Field(max_length=STORY)] = ""
    notes: Annotated[str, Field(max_length=STORY)] = ""
    stats: dict[Stat, Die] = Field(default_factory=dict)
    lifestyle: Lifestyle = Lifestyle.CAREFREE
    ethic: Ethic = Ethic.VICE
    upgraded_ethic: UpgradedEthic | None = None
    banked: Count = 0
    aptitudes: Annotated[
        tuple[Aptitude, ...], Field(max_length=MOST_APTITUDES + MOST_BORROWED)
    ] = ()
    items: Annotated[tuple[Name, ...], Field(max_length=MOST_LINES)] = ()
    gains: Annotated[tuple[Gain, ...], Field(max_length=MOST_LINES)] = ()
    rumors: Annotated[tuple[Line, ...], Field(max_length=MOST_LINES)] = ()
    blessings: Faces = ()
    endeavor_blessings: Faces = ()
    scene_blessings: Faces = ()
    conditions: Annotated[tuple[Condition, ...], Field(max_length=MOST_LINES)] = ()
    favorability: Annotated[tuple[Standing, ...], Field(max_length=MOST_LINES)] = ()
    debts: Annotated[tuple[Standing, ...], Field(max_length=MOST_LINES)] = ()
    marks: Annotated[tuple[Mark, ...], Field(max_length=MOST_MARKS)] = ()
    upgrades: Upgrades = Upgrades()
    monstrosity: Monstrosity | None = None
    defeated: bool = False
    """An NPC that was put out of the last Endeavor that it entered."""
    draft: bool = False

    @model_validator(mode="after")
    def _nothing_twice(self) -> Self:
        lists: dict[str, list[str]] = {
            "an Aptitude": [fold(each.name) for each in self.aptitudes],
            "a Specialization": [each.name for each in self.specializations],
            "a Gain": [fold(each.name) for each in self.gains],
            "a Condition": [str(each) for each in self.conditions],
            "a favorability": [fold(each.name) for each in self.favorability],
            "a debt": [fold(each.name) for each in self.debts],
        }
        for what, names in lists.items():
            if len(set(names)) < len(names):
                raise ValueError(f"{what} is listed twice")
            if not all(names):
                raise ValueError(f"{what} has a blank name")
        if not all(map(fold, (*self.items, *self.rumors))):
            raise ValueError("an item or a rumor is blank")
        return self

    def forgetting(self, characters: Collection[tuple[int, str]]) -> Self:
        ids, names = {each for each, _ in characters}, {name for _, name in characters}

        def is_theirs(mark: Mark) -> bool:
            unsure = mark.about is None and mark.name in (ConditionName.FAMOUS, UpgradedEthic.POWER)
            return mark.about in ids or (unsure and mark.text in names)

        return self.but(
            marks=[each.but(text=_SOMEONE) if is_theirs(each) else each for each in self.marks],
            favorability=_forgetting(self.favorability, ids),
            debts=_forgetting(self.debts, ids),
        )

    def die(self, stat: Stat) -> int:
        return 4 if stat == Stat.HARDSHIP else self.stats.get(stat, starting_die(stat))

    def with_die(self, stat: Stat, sides: int) -> Self:
        return self.but(stats={**self.stats, stat: sides})

    @property
    def temporary(self) -> tuple[int, ...]:
        return self.endeavor_blessings + self.scene_blessings

    @property
    def own_aptitudes(self) -> tuple[Aptitude, ...]:
        return tuple(each for each in self.aptitudes if not each.borrowed_turns)

    @property
    def specializations(self) -> tuple[Specialized, ...]:
        return tuple(each.specialization for each in self.aptitudes if each.specialization)

    def specialized(self, name: str) -> Aptitude | None:
        """The Aptitude that has this Specialization."""
        held = (a for a in self.aptitudes if a.specialization and a.specialization.name == name)
        return next(held, None)

    def with_aptitude(self, aptitude: Aptitude) -> Self:
        """With this in place of the Aptitude of the same name."""
        return self.but(
            aptitudes=[aptitude if a.name == aptitude.name else a for a in self.aptitudes]
        )


def appended(lines: tuple[T, ...], line: T, what: str) -> tuple[T, ...]:
    if len(lines) >= MOST_LINES:
        raise Refusal(f"A sheet holds {MOST_LINES} {what} at most. Remove one first.")
    return (*lines, line)


def become_apt(sheet: Sheet, name: str) -> Sheet:
    if any(fold(name) == fold(each.name) for each in sheet.aptitudes):
        raise Refusal(f"“{name}” is an Aptitude on this sheet already. Name another.")
    if max(len(sheet.own_aptitudes), len(sheet.aptitudes) - MOST_BORROWED) >= MOST_APTITUDES:
        raise Refusal(f"A sheet holds {MOST_APTITUDES} Aptitudes at most.")
    return sheet.but(aptitudes=added(sheet.aptitudes, Aptitude(name=name), "Aptitude"))


def specialize(sheet: Sheet, aptitude: Aptitude, name: Spec) -> Sheet:
    if aptitude.specialization:
        raise Refusal(f"{aptitude.name} is {aptitude.specialization.name} already. Pick another.")
    if holder := sheet.specialized(name):
        raise Refusal(f"{name} is on {holder.name} already, and can be taken only once.")
    return sheet.with_aptitude(aptitude.but(specialization=Specialized(name=name)))


def add_gain(sheet: Sheet, gain: Gain) -> Sheet:
    *_, new = added(sheet.gains, gain, "Gain")
    return sheet.but(gains=appended(sheet.gains, new, "Gains"))


def standing_with(standings: tuple[Standing, ...], name: str) -> Standing:
    return already(name, standings, lambda each: each.name) or Standing(name=name)


def _forgetting(standings: tuple[Standing, ...], ids: Collection[int]) -> list[Standing]:
    taken = {fold(each.name) for each in standings if each.about not in ids}
    names = (_SOMEONE, *(f"{_SOMEONE} {n}" for n in range(2, MOST_LINES + 1)))
    free = (name for name in names if fold(name) not in taken)
    return [e.but(name=next(free), about=None) if e.about in ids else e for e in standings]


def shifted(
    standings: tuple[Standing, ...],
    name: str,
    by: int,
    *,
    temporary: bool = False,
    about: int | None = None,
) -> tuple[Standing, ...]:
    """With one standing raised or lowered. One that comes to nothing is dropped."""
    old = standing_with(standings, name)
    amount = max(-MOST, min(MOST, old.amount + by))
    lent = min(MOST, old.temporary + (amount - old.amount) * temporary)
    others = tuple(each for each in standings if each != old)
    new = old.but(amount=amount, temporary=lent, about=old.about or about)
    return appended(others, new, "names in one list") if amount or lent else others
