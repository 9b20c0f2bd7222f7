"""One creature's roll, unopposed or opposed, and what it may be for."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Self

from rules.three_d20.contest import Contest, Phase, Stake, need_seen
from rules.three_d20.defeat import stabilize
from rules.three_d20.health import heal
from rules.three_d20.outcomes import Outcome, opposed, unopposed
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Sheet
from rules.three_d20.stakes import stakes_of


class Purpose(StrEnum):
    """What a roll does besides giving an Outcome."""

    TASK = auto()
    HELP = auto()
    HEAL = auto()
    STABILIZE = auto()


class Roll(Contest):
    """The first side rolls, and a second may oppose it."""

    purpose: Purpose = Purpose.TASK
    target: int | None = None
    """Who is helped, healed or stabilized."""
    target_holder: Holder = GM
    called: bool = False
    """The GM set the Difficulty, so the roller cannot change it."""
    secret: bool = False
    """Called for in public, to be thrown in private."""
    worked: bool = False
    regained: int = 0

    def _problem(self) -> str | None:
        if len(self.sides) not in (1, 2) or not self._thrown_as_one():
            return "a roll has one side or two, and their dice are thrown together"
        if self.phase in (Phase.DAMAGE, Phase.ANSWER):
            return "only an attack has damage"
        if (self.purpose == Purpose.TASK) != (self.target is None):
            return "Help, healing and stabilizing have a target, and other rolls do not"
        return super()._problem()

    @property
    def is_opposed(self) -> bool:
        return len(self.sides) > 1

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(filter(None, (*super().cast, self.target))))

    @property
    def outcomes(self) -> tuple[Outcome | None, ...]:
        first = self.sides[0]
        if self.glorious:
            return (Outcome.VERY_GOOD, Outcome.VERY_BAD)[: len(self.sides)]
        if not first.faces:
            return (None,) * len(self.sides)
        if not self.is_opposed:
            return (unopposed(self.total(0), first.difficulty, first.dangerous),)
        lead = self.total(0) - self.total(1)
        return opposed(lead, first.dangerous), opposed(-lead, self.sides[1].dangerous)

    def owned_by(self, owners: Mapping[int, Holder]) -> Self:
        helped = owners.get(self.target or 0, self.target_holder)
        return super().owned_by(owners).but(target_holder=helped)


def _stakes(roll: Roll) -> list[Stake]:
    """Players' Outcomes carry the stakes. With no player in it, an NPC's Very Good still does."""
    players = [index for index, side in enumerate(roll.sides) if side.player]
    stakes = []
    for index, (side, outcome) in enumerate(zip(roll.sides, roll.outcomes, strict=True)):
        if outcome and side.character and (side.player or not players):
            spared = roll.purpose == Purpose.HEAL and outcome != Outcome.VERY_BAD
            stakes += stakes_of(outcome, index, priced=side.player and not spared)
    return stakes


def judge(roll: Roll, target: Sheet | None = None) -> tuple[Roll, Sheet | None]:
    """Fix the Outcome, and apply it to the roll's target if it has one."""
    need_seen(roll)
    roll, outcome = roll.but(phase=Phase.JUDGED, stakes=_stakes(roll)), roll.outcomes[0]
    if target is None or outcome is None or not outcome.succeeds:
        return roll, target
    if roll.purpose == Purpose.HELP:
        return roll.but(worked=True, gains=(*roll.gains, roll.target_holder)), target
    after = heal(target, outcome) if roll.purpose == Purpose.HEAL else stabilize(target)
    return roll.but(worked=after != target, regained=after.life - target.life), after
