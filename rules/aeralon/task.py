"""Tasks that the GM sets: for each alone, for a group, or as a project over days."""

from collections.abc import Collection
from enum import StrEnum
from typing import Self

from pydantic import Field

from rules.aeralon.figure import Event
from rules.aeralon.pool import MOST_BONUS_DICE, Pool, Terms
from rules.aeralon.tiers import Domain, Tier
from rules.core import Frozen, Id, Refusal, SceneState

MOST_DAYS = 30
MOST_WORKERS = 30


class Mode(StrEnum):
    """Whose successes count together."""

    GROUP = "group"
    ALONE = "alone"
    PROJECT = "project"


class Share(Frozen):
    """One character's roll. Only an older save has one that is not `paid` for."""

    character: Id
    pool: Pool
    paid: bool = True
    events: tuple[Event, ...] = ()


class Task(SceneState):
    """`shares` are today's rolls; `earlier` has the successes of each day before."""

    mode: Mode = Mode.GROUP
    tier: Tier
    required: int = Field(ge=1)
    domain: Domain | None = None
    extra: int = Field(default=0, ge=0, le=MOST_BONUS_DICE)
    days: int = Field(default=MOST_DAYS, ge=1, le=MOST_DAYS)
    note: str = ""
    asked: tuple[Id, ...] = Field(max_length=MOST_WORKERS)
    shares: tuple[Share, ...] = ()
    aside: tuple[Id, ...] = Field(default=(), max_length=MOST_WORKERS)
    """Those who sit today out, or have promised their roll as Help."""
    earlier: tuple[int, ...] = ()
    secret: bool = False
    closed: bool = False

    @property
    def pending(self) -> list[int]:
        done = {*self.spent, *self.aside}
        return [character for character in self.asked if character not in done]

    @property
    def spent(self) -> set[int]:
        """Those whose dice have been thrown today, as their own roll or as Help."""
        return {each for share in self.shares for each in (share.character, *share.pool.helpers)}

    def without(self, characters: Collection[int]) -> Self | None:
        """The others go on, unless today's total has dice of these in it."""
        asked, aside = (
            [who for who in each if who not in characters] for each in (self.asked, self.aside)
        )
        goes_on = set(self.pending) - set(characters) and self.spent.isdisjoint(characters)
        return self.but(asked=asked, aside=aside) if goes_on else None

    @property
    def forfeits(self) -> list[int]:
        """Those who were to roll alone, and have given that roll away for good."""
        gave = self.spent | set(self.aside if self.finished else ())
        gave -= {share.character for share in self.shares}
        return [each for each in self.asked if each in gave and self.mode == Mode.ALONE]

    @property
    def today(self) -> int:
        return sum(share.pool.counted for share in self.shares)

    @property
    def total(self) -> int:
        return sum(self.earlier) + self.today

    @property
    def day(self) -> int:
        return len(self.earlier) + 1

    @property
    def met(self) -> bool:
        return self.total >= self.required

    @property
    def more_days(self) -> bool:
        return self.mode == Mode.PROJECT and self.day < self.days

    @property
    def finished(self) -> bool:
        if self.closed or self.secret:
            return self.closed
        return self.rolled_out

    @property
    def claimants(self) -> list[int]:
        return [share.character for share in self.shares if share.pool.claim_open]

    @property
    def rolled_out(self) -> bool:
        return not self.pending and (self.met or not self.more_days)

    @property
    def step(self) -> int:
        return self.day

    @property
    def cast(self) -> tuple[int, ...]:
        owing = (each for share in self.shares if not share.paid for each in share.pool.helpers)
        return tuple(dict.fromkeys((*self.asked, *owing)))


def terms(task: Task, character: int) -> Terms:
    """Anyone may join a group or a project, and roll once a day."""
    if character in task.spent:
        today = " today" if task.mode == Mode.PROJECT else ""
        raise Refusal(f"That character has already rolled or Helped for this{today}.")
    if character not in task.asked:
        if task.mode == Mode.ALONE:
            raise Refusal("The GM did not ask that character for this roll.")
        if len(task.asked) >= MOST_WORKERS:
            raise Refusal(f"A task has room for {MOST_WORKERS} characters at most.")
    known = 0 if task.mode == Mode.ALONE or task.secret else task.total
    return Terms(
        threshold=task.tier.threshold,
        required=max(1, task.required - known),
        domains=(task.domain,) if task.domain else (),
        bonuses={"extra dice": task.extra},
        spent=tuple(task.spent),
    )


def contribute(task: Task, share: Share) -> Task:
    asked = dict.fromkeys((*task.asked, share.character))
    return rejoin(task, share.character).but(asked=tuple(asked), shares=(*task.shares, share))


def sit_out(task: Task, character: int) -> Task:
    """For today. They can still change their mind while others roll."""
    if character not in task.pending:
        raise Refusal("That character has no roll to make here.")
    return task.but(aside=(*task.aside, character))


def rejoin(task: Task, character: int) -> Task:
    return task.but(aside=[each for each in task.aside if each != character])


def next_day(task: Task) -> Task:
    if not task.more_days:
        raise Refusal("This task has no further day. Close it to settle it as it stands.")
    return task.but(earlier=(*task.earlier, task.today), shares=(), aside=())
