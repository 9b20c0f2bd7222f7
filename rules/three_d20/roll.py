"""One creature's roll, unopposed or opposed, and what it may be for."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Self

from rules.core import Id
from rules.three_d20.contest import Contest, Phase, Stake, need_seen
from rules.three_d20.defeat import stabilize
from rules.three_d20.health import HEALING_THE_UNSTABLE, heal
from rules.three_d20.outcomes import Difficulty, Outcome, opposed, unopposed
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.side import Side
from rules.three_d20.skills import UNTRAINED
from rules.three_d20.stakes import restaked, stakes_of


class Purpose(StrEnum):
    """What a roll does besides giving an Outcome."""

    TASK = auto()
    HELP = auto()
    HEAL = auto()
    STABILIZE = auto()


class Roll(Contest):
    """The first side rolls, and a second may oppose it."""

    purpose: Purpose = Purpose.TASK
    target: Id | None = None
    """Who is helped, healed or stabilized."""
    target_holder: Holder = GM
    called: bool = False
    """The GM set the Difficulty, so the roller cannot change it."""
    unset: bool = False
    """It has yet to be given a Difficulty."""
    secret: bool = False
    """Called for in public, to be thrown in private."""
    worked: bool = False
    regained: int = 0
    action: bool = False
    """A task that takes its roller's Action. Help, healing and stabilizing always do."""
    urgent: bool = False
    """A healing roll whose terms allow for a combat, or for an Unstable patient."""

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

    @property
    def earned(self) -> tuple[Holder, ...]:
        helped = (self.target_holder,) * (self.purpose == Purpose.HELP and self.worked)
        granted = self.allowed or not self.claimed
        return (*helped, *(each for each in super().earned if granted or each == GM))

    @property
    def needs_gm(self) -> bool:
        taken = any(stake.boon and stake.took_advantage for stake in self.stakes)
        return taken and self.claimed and self.allowed is None

    @property
    def owners(self) -> dict[int, Holder]:
        return super().owners | ({self.target: self.target_holder} if self.target else {})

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


def work_out(roll: Roll, target: Sheet | None = None) -> tuple[Roll, Sheet | None]:
    """The result of a thrown roll as it now stands, from its target's sheet as it was before."""
    if roll.banked.effect:
        return roll, target
    roll = restaked(roll, _stakes(roll)).but(phase=Phase.JUDGED, worked=False, regained=0)
    outcome = roll.outcomes[0]
    if target is None or outcome is None or not outcome.succeeds:
        return roll, target
    if roll.purpose == Purpose.HELP:
        return roll.but(worked=True), target
    after = heal(target, outcome) if roll.purpose == Purpose.HEAL else stabilize(target)
    return roll.but(worked=after != target, regained=after.life - target.life), after


def judge(roll: Roll, target: Sheet | None = None) -> tuple[Roll, Sheet | None]:
    """Work it out, and note what Help earns in `gains`, for `bank`."""
    need_seen(roll)
    roll, target = work_out(roll, target)
    helped = (roll.target_holder,) * (roll.purpose == Purpose.HELP and roll.worked)
    return roll.but(gains=(*roll.gains, *helped)), target


def own_defence(roll: Roll, resister: Sheet) -> Side | None:
    """Where one player has named the skill that another resists with: that side with the roller's
    own skill instead, if it is better at that.
    """
    if roll.called or not roll.is_opposed or not all(side.player for side in roll.sides):
        return None
    skill, side = roll.sides[0].skill, roll.sides[1]
    bonus = resister.skills.get(skill, side.bonus)
    better = skill != side.skill and bonus > side.bonus and roll.open_to_change(1)
    return side.but(skill=skill, bonus=bonus) if better else None


def hurried(roll: Roll, patient: Sheet) -> Roll:
    """Healing that was declared at leisure is Very Hard if its patient is Unstable by now."""
    if roll.purpose != Purpose.HEAL or roll.urgent or patient.fate != Fate.UNSTABLE:
        return roll
    return roll.with_side(0, roll.sides[0].but(difficulty=HEALING_THE_UNSTABLE)).but(urgent=True)


def eased(roll: Roll) -> bool:
    """Whether its terms are kinder than Medium by more than an Increase or a skill's worth."""
    own, *others = roll.sides
    weak = any(other.character is None and other.bonus < UNTRAINED for other in others)
    easier = weak or own.difficulty.rank < Difficulty.MEDIUM.rank
    return easier or own.boosted
