"""A character during one move: the sheet, the round so far, and an account of what happens."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Self

from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Condition, Sheet, lingering
from rules.core import Frozen, Id, Refusal

OUT, STILL_UP = "out", "still up"
"""How someone with no Hit Dice stands, where by the campaign's rules they are not dying."""


class Tally(Frozen):
    """What a character has done and suffered this round. Outside an encounter it starts empty."""

    actions: int = 0
    expert_action: bool = False
    exertion: int = 0
    hit_dice_lost: int = 0
    checked: bool = False


class Happening(StrEnum):
    """The kinds of `Event`."""

    BURNED = "burned"
    WOUNDED = "wounded"
    CHECKED = "checked"
    RUSHED = "rushed"
    STEADIED = "steadied"
    HEALED = "healed"
    RESTORED = "restored"
    DRAINED = "drained"
    WARDED = "warded"
    STABILIZED = "stabilized"
    CONCENTRATED = "concentrated"
    LET_GO = "let_go"
    BECAME = "became"
    FADED = "faded"
    """Spell armour has ended with the concentration that held it."""
    SPARED = "spared"
    """No check could be forced."""


class Event(Frozen):
    """One thing that happened to a character, and their Hit Dice and Resolve after it."""

    who: Id
    what: Happening
    hit_dice: int
    resolve: int
    amount: int = 0
    """What really changed."""
    asked: int | None = None
    """What would have, with no limit in the way."""
    faces: tuple[int, ...] = ()
    about: str = ""
    """A check's trigger, a new condition, or the name of an effect."""


@dataclass(frozen=True)
class Figure:
    """Most rules take one of these and return another."""

    sheet: Sheet
    setup: Setup = field(default_factory=Setup)
    tally: Tally = field(default_factory=Tally)
    id: int = 0
    name: str = "This character"
    events: tuple[Event, ...] = ()
    npc: bool = False

    @property
    def state(self) -> str:
        """Their condition under the campaign's rules, which anyone can see."""
        condition = self.sheet.condition
        if condition != Condition.DYING:
            return condition
        if self.conscious:
            return STILL_UP
        return OUT if self.npc and not self.setup.npcs_dying else condition

    @property
    def conscious(self) -> bool:
        return self.sheet.conscious(self.setup)

    @property
    def able(self) -> bool:
        """Conscious, and with an action left this round."""
        return self.conscious and self.tally.actions < self.sheet.actions

    @property
    def dead(self) -> bool:
        return self.sheet.condition == Condition.DEAD

    def need_conscious(self) -> None:
        if not self.conscious:
            cure = {
                Condition.DYING: " Any healing wakes them.",
                Condition.COLLAPSED: " Restored Resolve wakes them, and so can a GM.",
            }.get(self.sheet.condition, "")
            raise Refusal(f"{self.name} is {self.state} and cannot act.{cure}")

    def tallied(self, **changes: Any) -> Self:
        return replace(self, tally=self.tally.but(**changes))

    def having(self, sheet: Sheet) -> Self:
        """A change to the sheet that needs no telling."""
        return replace(self, sheet=sheet)

    def after(self, what: Happening, sheet: Sheet, *, fatal: bool = False, **details: Any) -> Self:
        """A change to the sheet, and what follows from it: falling, waking, lost concentration."""
        sheet = sheet.but(lingers=False) if fatal else lingering(self.sheet, sheet, self.setup)
        figure = self.having(sheet)._noting(what, **details)
        never_fell = self.conscious and figure.state == Condition.STANDING
        if figure.state != self.state and not never_fell:
            figure = figure._noting(Happening.BECAME, about=figure.state)
        return figure if figure.conscious else figure.letting_go()

    def letting_go(self) -> Self:
        """End the effect that is being maintained, if there is one."""
        if not (effect := self.sheet.concentrating_on):
            return self
        ended = self.having(self.sheet.but(concentrating_on=""))
        return ended._noting(Happening.LET_GO, about=effect)

    def _noting(self, what: Happening, **details: Any) -> Self:
        hit_dice, resolve = self.sheet.hit_dice, self.sheet.resolve
        event = Event(who=self.id, what=what, hit_dice=hit_dice, resolve=resolve, **details)
        return replace(self, events=(*self.events, event))
