"""One roll, and the ways of making it."""

from typing import Annotated, Literal, Self

from pydantic import Field

from rules.blessed.characters.sheet import Condition
from rules.blessed.characters.stats import Die, Stat
from rules.blessed.playing.dice import Throw
from rules.blessed.playing.difficulty import Outcome
from rules.core import Frozen, Id

NOBODY = 0
"""In place of a character's ID: a plain roll, a trap of the GM's, a button for everyone."""


class Modifier(Frozen):
    """A number and its reason. `by` is the character who added it, if the card should say."""

    name: str
    amount: int
    by: Id = NOBODY


class Paid(Frozen):
    """A Blessing that paid for a Spark, which goes back if the GM strikes what was Sparked."""

    owner: Id
    pool: Literal["blessings", "scene_blessings", "endeavor_blessings"]
    face: Annotated[int, Field(ge=1, le=6)]


class Way(Frozen):
    """The Stat and the die for a roll. `via` names the effect that allows an unusual one."""

    stat: Stat
    sides: Die
    via: str = ""
    once: bool = False
    """Serves only the first roll of a Check."""
    kept: int | None = None
    """A value that stands in for the dice."""
    secret: bool = False
    """The die is off a sheet that the roller may not read."""

    def __str__(self) -> str:
        if self.kept is not None:
            return f"{self.via}: use the {self.kept}"
        die = "" if self.secret else f" d{self.sides}"
        return f"{self.stat}{die}" + (f" ({self.via})" if self.via else "")


class Spark(Frozen):
    """Dice to add to a roll: of the roller's own `stats`, or one of a `partner`'s."""

    label: str
    stats: tuple[Stat, ...] = ()
    partner: Id = NOBODY
    via: str = ""
    pairs: int = 1
    paid: tuple[Paid, ...] = ()

    @property
    def dice(self) -> int:
        return len(self.stats) + bool(self.partner)


class Approach(Frozen):
    """How a character meets a call for the `usual` Stat. Any Spark has been paid for."""

    who: Id
    usual: Stat
    way: Way
    spark: Spark | None = None

    @property
    def stats(self) -> tuple[Stat, ...]:
        return (self.way.stat, *(self.spark.stats if self.spark else ()))

    @property
    def dice(self) -> int:
        return 1 + (self.spark.dice if self.spark else 0)


class Roll(Frozen):
    """`standing`, `aids` and `aid_sources` are worked out afresh whenever a Check changes."""

    who: Id = NOBODY
    slot: int = 0
    usual: Stat | None = None
    stats: tuple[Stat, ...] = ()
    sides: Die
    dice: int = 1
    via: str = ""
    partner: Id = NOBODY
    throw: Throw
    dropped: tuple[Throw, ...] = ()
    """Lower throws that were ignored."""
    bumps: bool = True
    may_spark: bool = True
    events: tuple[Modifier, ...] = ()
    """What befell the roll, such as Help."""
    standing: tuple[Modifier, ...] = ()
    aids: tuple[Modifier, ...] = ()
    aid_sources: int = 1
    received: tuple[str, ...] = ()
    """The names of the aid that it has had, which stays when the roll is raised."""
    kept: bool = False
    """The value of an earlier roll, which has suffered its Conditions already."""
    paid: tuple[Paid, ...] = ()
    ended: tuple[Condition, ...] = ()
    """The roller's Conditions that lasted until this roll."""

    @property
    def helpers(self) -> tuple[int, ...]:
        return tuple(each.by for each in self.events if each.by)

    @property
    def total(self) -> int:
        """Before aid."""
        return self.throw.total + sum(each.amount for each in (*self.standing, *self.events))

    @property
    def aid(self) -> tuple[Modifier, ...]:
        """The largest aid, if the roll would fail without or has received it already."""
        fails = self.total < Outcome.MINOR
        due = (each for each in self.aids if fails or each.name in self.received)
        return tuple(sorted(due, key=lambda each: -each.amount)[: self.aid_sources])

    @property
    def value(self) -> int:
        return self.total + sum(each.amount for each in self.aid)

    @property
    def measure(self) -> int:
        """What an action takes half of. Aid brings it up to a bare success, and no further."""
        return max(self.total, min(self.value, Outcome.MINOR))

    @property
    def outcome(self) -> Outcome:
        return Outcome.of(self.value)

    @property
    def sparked(self) -> bool:
        return self.dice > 1

    @property
    def unconventional(self) -> bool:
        return bool(self.stats) and self.usual not in self.stats and not self.via

    def modified(self, name: str, amount: int, by: int = NOBODY) -> Self:
        return self.but(events=(*self.events, Modifier(name=name, amount=amount, by=by)))

    def under(self, name: str, amount: int) -> Self:
        return self.but(standing=(*self.standing, Modifier(name=name, amount=amount)))

    def aided(self, name: str, amount: int) -> Self:
        return self.but(aids=(*self.aids, Modifier(name=name, amount=amount))) if amount else self


def half(value: int) -> int:
    return max(0, value) // 2
