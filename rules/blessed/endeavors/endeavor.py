"""An Endeavor as it stands."""

from collections.abc import Collection, Hashable
from enum import StrEnum
from typing import Any, Self

from pydantic import model_validator

from rules.blessed.characters.sheet import Faces
from rules.blessed.characters.stats import Stat
from rules.blessed.playing.roll import NOBODY, Roll
from rules.core import Frozen, Id, SceneState

MOST_FIGHTERS = 60
TRACK_END = 999


class Side(StrEnum):
    """In a Monstrous Endeavor the opponents are the monstrosities."""

    ALLIES = "allies"
    OPPONENTS = "opponents"


class Segment(StrEnum):
    """The parts of a round, in order."""

    POSITION = "position"
    EXCHANGE = "exchange"
    TURNS = "turns"
    ROUND_END = "round end"
    SPECIAL = "special"
    OVER = "over"


class Fighter(Frozen):
    """One character in the Endeavor. From `roll` on, the fields are this round's."""

    id: Id
    side: Side
    start: int = 0
    position: int = 0
    out: bool = False
    recoveries: int = 0
    recovery: tuple[int, ...] | None = None
    """How far below its SP a monstrosity's Recovery buttons were placed, if that is known."""
    has_rolled: bool = False
    roll: Roll | None = None
    carried: Faces = ()
    """The Endeavor's Blessings that they had before this round's were gained."""
    keeps_roll: bool = False
    acted: bool = False
    passed: bool = False
    delayed: bool = False
    pushed_by: tuple[Id, ...] = ()

    def rested(self) -> "Fighter":
        """As a new round finds them."""
        lasting = {"id", "side", "start", "position", "out", "recoveries", "recovery", "has_rolled"}
        return Fighter(**self.model_dump(include=lasting))


class TrackButton(Frozen):
    """A button on the track. Without an `owner` it is global. `kind` says what it does."""

    kind: str
    position: int
    owner: Id = NOBODY
    label: str = ""

    @property
    def name(self) -> str:
        return self.label or self.kind


class Absent(Frozen):
    """What a character had on leaving the Endeavor, which is theirs again if they come back."""

    fighter: Fighter
    round: int
    buttons: tuple[TrackButton, ...] = ()
    blessings: Faces = ()


class Ward(Frozen):
    """A Protect action. It hinders Attacks on `whom` or, for nobody, the opponents' Advances."""

    by: Id
    whom: Id
    ranks: int
    turns: int
    round: int


class Errand(StrEnum):
    """What has to be settled before the round goes on."""

    ATTACK = "attack"
    NEW_POSITION = "new position"
    COMBO = "combo"
    SHARE = "share"


class Share(Frozen):
    """How far one character is to move down in a Combo."""

    who: Id
    amount: int


class Task(Frozen):
    """For an Attack, `among` are its only targets; for shared movement, those of the group who
    have yet to move; and for a Combo, the allies whom a button has stopped.
    """

    errand: Errand
    who: Id
    amount: int = 0
    among: tuple[Id, ...] = ()
    fresh: bool = False
    """The Attack is rolled anew, and does not use the position roll."""
    reason: str = ""
    shares: tuple[Share, ...] = ()
    """What a Combo has set aside for each opponent. `amount` is what it has not."""


class Endeavor(SceneState):
    """One that is not `monstrous` has the general rules alone.

    That is won by reaching its `finish_line` or, without one, when the GM says so.
    """

    monstrous: bool = True
    finish_line: int = 0
    note: str = ""
    fighters: tuple[Fighter, ...] = ()
    buttons: tuple[TrackButton, ...] = ()
    wards: tuple[Ward, ...] = ()
    absent: tuple[Absent, ...] = ()
    stats: tuple[Stat, ...] = ()
    """The only Stats for position rolls, if the GM has limited them."""
    barred: tuple[str, ...] = ()

    round: int = 1
    segment: Segment = Segment.POSITION
    turn: Id = NOBODY
    appointed: bool = False
    """The GM gave this turn, so it does not shift."""
    begun: bool = False
    actions: int = 0
    """How many are left of a turn that has begun."""
    checking: bool = False
    tasks: tuple[Task, ...] = ()
    winner: Side | None = None
    notes: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _nobody_twice(self) -> Self:
        if len(set(self.cast)) < len(self.fighters):
            raise ValueError("a character is among the fighters twice")
        return self

    @property
    def finished(self) -> bool:
        return self.segment == Segment.OVER

    @property
    def step(self) -> Hashable:
        task = (self.tasks[0].errand, self.tasks[0].who, len(self.tasks)) if self.tasks else None
        return self.round, self.segment, self.turn, self.actions, self.checking, task

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    def without(self, characters: Collection[int]) -> Self:
        def spared(*those: int) -> bool:
            return not any(each in characters for each in those)

        turn = {"turn": NOBODY, "begun": False, "appointed": False, "actions": 0}
        return self.but(
            fighters=[fighter for fighter in self.fighters if spared(fighter.id)],
            buttons=[button for button in self.buttons if spared(button.owner)],
            wards=[ward for ward in self.wards if spared(ward.by, ward.whom)],
            absent=[each for each in self.absent if spared(each.fighter.id)],
            tasks=[task for task in self.tasks if spared(task.who)],
            notes=(),
            **(
                {}
                if spared(self.turn) or (self.begun and self.segment == Segment.SPECIAL)
                else turn
            ),
        )

    def fighter(self, who: int) -> Fighter:
        return next(fighter for fighter in self.fighters if fighter.id == who)

    def with_fighter(self, who: int, **changes: Any) -> Self:
        return self.but(fighters=[f.but(**changes) if f.id == who else f for f in self.fighters])

    def positions(self, kind: str, owner: int = NOBODY) -> set[int]:
        return {b.position for b in self.buttons if (b.kind, b.owner) == (kind, owner)}

    def monstrosity(self, who: int) -> bool:
        return self.monstrous and self.fighter(who).side == Side.OPPONENTS
