"""The hooks through which a Specialization, Condition, Ethic, tag or Stat changes the rules."""

from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from typing import Any, ClassVar

from rules.blessed.characters.stats import Stat
from rules.blessed.moves import Move
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll, Spark, Way

EFFECTS: dict[str, type["Hooks"]] = {}
"""Every effect, by the name under which a sheet or the setup has it."""


class Liberty(Enum):
    """What a roll may normally do."""

    BUMP = auto()
    SPARK = auto()
    UNCONVENTIONAL = auto()


class Hooks:
    """An `Effect` as the rules call on it. No hook does anything until overridden."""

    name: ClassVar[str]
    summary: ClassVar[str] = ""
    harmful: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        if "name" in vars(cls):
            EFFECTS[cls.name] = cls

    def __init__(self, stage: Any, who: int) -> None:
        self.stage = stage
        self.who = who

    # The sheet

    def status(self) -> str:
        """What the sheet should say of it just now."""
        return ""

    def secret_status(self) -> str:
        """What it should say to a GM alone."""
        return ""

    def uses(self) -> Iterable[Move]:
        """Moves that can be made at any time."""
        return ()

    def openings(self) -> Iterable[Move]:
        """Moves that an event has made possible for a while. The event marks `stage.prompted`."""
        return ()

    def suppresses(self, other: "Hooks") -> bool:
        return False

    def scene_ended(self) -> None:
        """Marks that last a scene or a session are cleared without being asked."""

    def session_ended(self) -> None:
        """The scene has ended too."""

    # Blessings

    def worth(self, worth: int, *, helping: bool) -> int:
        return worth

    def spent(self, number: int) -> None:
        """The holder has spent so many Blessings."""

    def refunded(self) -> None:
        """Blessings that the holder spent have been given back."""

    def noticed(self, gains: Mapping[int, tuple[int, ...]], pool: str) -> None:
        """Characters have gained these Blessings in plain view."""

    # Making a roll

    def forbids(self, liberty: Liberty, stats: tuple[Stat, ...]) -> bool:
        return False

    def ways(self, usual: Stat, check: Check | None) -> Iterable[Way]:
        """Further ways to make a roll. Without a Check, it is a position roll."""
        return ()

    def sparks(self, way: Way, spare: list[Stat]) -> Iterable[Spark]:
        """Further Sparks, given the holder's other Stats of that size."""
        return ()

    def favours(self, stat: Stat) -> int:
        """Above 0 if a Spark is the better for this Stat, and below 0 if it is the worse."""
        return 0

    def chosen(self) -> None:
        """One of its ways or Sparks has been taken."""

    def extra_throws(self, *, position: bool) -> int:
        """How many more times to throw, keeping the highest."""
        return 0

    def rolled(self, roll: Roll, check: Check | None) -> Roll:
        """Runs once, as the holder's dice come down."""
        return roll

    def unrolled(self, roll: Roll) -> None:
        """One of the holder's rolls is taken back. Give back what it used."""

    # A Check. `adjust` and `shape` run after every change to it, and must change nothing else.

    def adjust(self, roll: Roll, check: Check) -> Roll:
        """Add standing modifiers and aid to one of the holder's rolls."""
        return roll

    def shape(self, check: Check) -> Check:
        """Add ranks or twists, or force the result."""
        return check

    def interventions(self, check: Check) -> Iterable[Move]:
        """Moves on an Attack that waits for its defence."""
        return ()

    def reactions(self, check: Check) -> Iterable[Move]:
        """Moves on anyone's Check once it is rolled."""
        return ()

    def ways_to_help(self) -> Mapping[str, Callable[[], int]]:
        """For a position roll, by label. Each is used up when called, and returns its bonus."""
        return {}

    def frees_to_help(self) -> bool:
        """Whether the holder can Help in spite of having acted."""
        return False

    def helped(self) -> None:
        """The holder has Helped."""

    def withdrawn(self) -> None:
        """The holder's claim to it is off the Check, as when the GM has struck it."""

    def concluded(self, check: Check) -> None:
        """The result of a Check that the holder has a part in takes effect."""

    # An Endeavor

    def exchanges(self) -> Iterable[Move]:
        """Moves between the position rolls and the temporary Blessings."""
        return ()

    def actions(self, roll: Roll) -> Iterable[Move]:
        """Further actions for the holder's turn."""
        return ()

    def ward_turns(self, whom: int, roll: Roll) -> int:
        """For how many of the holder's turns their Protect action lasts."""
        return 1

    def overruns(self) -> bool:
        """Whether those whom the holder moves go on after a button has stopped them."""
        return False

    def recovered(self) -> None:
        """The holder has activated a Recovery button."""

    def acted(self) -> None:
        """The holder has begun an action of their turn."""

    def turn_ended(self) -> None:
        """The holder's turn is over."""

    def round_ended(self) -> None:
        """Everyone has had their turn, and the special action is next."""

    def endeavor_ended(self) -> None:
        """An Endeavor that the holder was in is over."""
