"""What rolls, group rolls and attacks share: three dice a side, and Advantage spent on them."""

from collections.abc import Hashable, Mapping
from enum import StrEnum, auto
from importlib import import_module
from typing import TYPE_CHECKING, Any, Self, TypeVar

from pydantic import Field, NonNegativeInt, model_validator

from rules.core import Dice, Frozen, Refusal, SceneState
from rules.three_d20.defeat import UnstableRoll
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import GM, Holder, Setup, award_each
from rules.three_d20.side import CERTAIN, SIDES, Face, Side, counted, side_of

_MOVED = (SIDES, Face, counted, side_of)
"""Released under this path, where programs may still look for them."""

C = TypeVar("C", bound="Contest")


class Phase(StrEnum):
    """How far a contest has come."""

    READY = auto()
    """Not thrown yet."""
    SEEN = auto()
    """Thrown, and not judged yet."""
    DAMAGE = auto()
    """A damage roll waits, for Advantage that must be spent ahead of it."""
    ANSWER = auto()
    """The target of an attack may strike back."""
    JUDGED = auto()
    CANCELLED = auto()
    SECRET = auto()
    """Thrown on a hidden card of its own."""


class Use(StrEnum):
    """What one Advantage buys."""

    INCREASE = auto()
    DECREASE = auto()
    ADD_DIE = auto()
    REMOVE_DIE = auto()
    PIERCE = auto()
    MULTIHIT = auto()


ON_ROLLS = (Use.INCREASE, Use.DECREASE)
ON_DAMAGE = (Use.ADD_DIE, Use.REMOVE_DIE, Use.PIERCE)
_TILTS = {Use.INCREASE: 1, Use.DECREASE: -1}


class Purchase(Frozen):
    """A use, and the index of the side or the damage roll that it is for."""

    use: Use
    on: NonNegativeInt = 0


class Spend(Frozen):
    """One Advantage that has been spent."""

    holder: Holder
    purchase: Purchase


class Stake(Frozen):
    """A choice that an Outcome leaves: something in the story, or Advantage."""

    boon: bool
    """The roller's choice, for a Very Good. Otherwise it is the GM's."""
    amount: int = Field(default=1, ge=1, le=2)
    side: NonNegativeInt | None = None
    """Whose Outcome it was. None is a group's."""
    took_advantage: bool | None = None
    taker: Holder = GM


class Asks(StrEnum):
    """Whose Advantage the dice wait for."""

    NOBODY = auto()
    SIDES = auto()
    """That of those who roll, and the GM's."""
    EVERYONE = auto()


class Banked(Frozen):
    """The part of a contest that the pools and sheets account for before it lands."""

    spent: tuple[Holder, ...] = ()
    earned: tuple[Holder, ...] = ()
    effect: bool = False
    """Any healing is done, and any move made."""


class Contest(SceneState):
    """Rolls that are thrown and judged together."""

    VERSION = 2

    sides: tuple[Side, ...]
    note: str = ""
    phase: Phase = Phase.READY
    spend_after_dice: bool = False
    spends: tuple[Spend, ...] = ()
    stakes: tuple[Stake, ...] = Field(default=(), max_length=2)
    gains: tuple[Holder, ...] = ()
    """Advantage that has been earned and is not in its pool yet."""
    refunds: tuple[Holder, ...] = ()
    glorious: bool = False
    """A final Action, which is Very Good without dice."""
    turn: int | None = None
    """The turn of combat whose Action this is."""
    go: bool = False
    """Whoever throws the next dice has said so."""
    by_hand: bool = False
    """A GM declared it for an NPC, and so decides on its spends, whoever lets the dice fall."""
    asks: Asks = Asks.NOBODY
    passed: tuple[Holder, ...] = ()
    """Those who let the next dice fall."""
    kept: tuple[Spend, ...] = ()
    """What could have turned the result, and was declined."""
    deciding: tuple[NonNegativeInt, ...] = ()
    """The sides that could turn the result with what they held when it was last worked out."""
    banked: Banked = Banked()
    claimed: bool = False
    """A player chose terms that make Advantage cheap, so that it needs a GM's word."""
    allowed: bool | None = None
    held_on: UnstableRoll | None = None
    """The roll to stay alive that followed it, where an Unstable actor has no turns."""

    @classmethod
    def upgrade(cls, data: dict[str, Any], _version: int) -> dict[str, Any]:
        """Version 1 changed the pools step by step, and a judged roll was final."""
        old = cls.model_validate(data)
        spent = [*(spend.holder for spend in old.spends), *old.refunds]
        return data | {
            "banked": {"spent": spent, "earned": old.earned, "effect": not old.undecided},
            "go": old.phase not in (Phase.READY, Phase.DAMAGE),
            "refunds": (),
            "spend_after_dice": old.spend_after_dice and old.undecided,
        }

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        """Play keeps to all this by itself. An imported file may not."""
        if problem := self._problem():
            raise ValueError(problem)
        return self

    def _problem(self) -> str | None:
        indexes = [stake.side for stake in self.stakes if stake.side is not None]
        indexes += [s.purchase.on for s in self.spends if s.purchase.use not in ON_DAMAGE]
        indexes += self.deciding
        if any(index >= len(self.sides) for index in indexes):
            return "a spend or a stake names a side that is not there"
        return None

    def _thrown_as_one(self) -> bool:
        """Whether every side has dice if the phase calls for them, and none if it does not."""
        has_dice = {bool(side.faces) for side in self.sides}
        if self.glorious or self.phase in (Phase.READY, Phase.SECRET):
            return has_dice == {False}
        return len(has_dice) == 1 if self.phase == Phase.CANCELLED else has_dice == {True}

    @property
    def outcomes(self) -> tuple[Outcome | None, ...]:
        """For each side, once it has one."""
        raise NotImplementedError

    @property
    def earned(self) -> tuple[Holder, ...]:
        """A holder for each Advantage that the result and the choices give."""
        taken = (stake for stake in self.stakes if stake.took_advantage)
        return tuple(stake.taker for stake in taken for _ in range(stake.amount))

    @property
    def in_hand(self) -> tuple[Holder, ...]:
        """What is earned in time to be spent on the same contest's damage."""
        return ()

    @property
    def needs_gm(self) -> bool:
        """Whether Advantage that it earned waits to be allowed."""
        return False

    @property
    def undecided(self) -> bool:
        return self.phase in (Phase.READY, Phase.SEEN)

    @property
    def resolved(self) -> bool:
        """Whether nothing but stakes can be left."""
        return self.phase in (Phase.JUDGED, Phase.CANCELLED, Phase.SECRET)

    @property
    def open_stakes(self) -> list[int]:
        return [index for index, stake in enumerate(self.stakes) if stake.took_advantage is None]

    @property
    def finished(self) -> bool:
        return self.resolved and not self.open_stakes and not self.needs_gm

    @property
    def step(self) -> Hashable:
        return self.phase

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(side.character for side in self.sides if side.character is not None)

    def bought(self, use: Use, on: int) -> int:
        return len([s for s in self.spends if s.purchase.use is use and s.purchase.on == on])

    def net(self, index: int) -> int:
        """A side's Increases less its Decreases."""
        side = self.sides[index]
        net = side.increases - len(side.decreases) - side.unstable
        for spend in self.spends:
            net += _TILTS.get(spend.purchase.use, 0) if spend.purchase.on == index else 0
        return net

    def total(self, index: int) -> int:
        side = self.sides[index]
        return counted(side.faces, self.net(index)) + side.bonus + side.modifier

    def with_side(self, index: int, side: Side) -> Self:
        return self.but(sides=(*self.sides[:index], side, *self.sides[index + 1 :]))

    @property
    def owners(self) -> dict[int, Holder]:
        """The pool that each of its characters earns for."""
        return {side.character: side.holder for side in self.sides if side.character}

    def owned_by(self, owners: Mapping[int, Holder]) -> Self:
        """With the pools that these characters now earn for."""
        sides = [s.but(holder=owners.get(s.character or 0, s.holder)) for s in self.sides]
        return self.but(sides=sides)

    def made_final(self) -> Self:
        """With all that it has done so far taken as done, and past amending."""
        spent = tuple(spend.holder for spend in self.spends)
        banked = Banked(spent=spent, earned=self.earned, effect=not self.undecided)
        return self.but(banked=banked, spend_after_dice=self.spend_after_dice and self.undecided)

    def but_spent(self, holder: Holder, *purchases: Purchase) -> Self:
        spends = (Spend(holder=holder, purchase=purchase) for purchase in purchases)
        return self.model_copy(update={"spends": (*self.spends, *spends)})

    def open_to_change(self, index: int) -> bool:
        side = self.sides[index]
        if side.sits_out or self.glorious or self.phase in (Phase.CANCELLED, Phase.SECRET):
            return False
        return self.spend_after_dice or (self.undecided and not side.faces)

    def purchases(self) -> list[Purchase]:
        """What Advantage could buy now. Nothing is offered that would have no effect."""
        return [
            Purchase(use=use, on=index)
            for index in range(len(self.sides))
            for use, way in _TILTS.items()
            if self.open_to_change(index) and way * self.net(index) < CERTAIN
        ]

    def why_not_from(self, holder: Holder, purchase: Purchase) -> str | None:
        """What stops this pool from paying, however full it is."""
        return None

    def pending(self, purchase: Purchase) -> bool:
        """Whether what it was bought for can still change, so that it can be given back."""
        if purchase.use == Use.MULTIHIT:
            return self.undecided
        return purchase.use in ON_ROLLS and self.open_to_change(purchase.on)


def give_back(contest: C, spends: list[Spend]) -> C:
    kept = list(contest.spends)
    for each in spends:
        kept.remove(each)
    return contest.but(spends=kept, refunds=(*contest.refunds, *(s.holder for s in spends)))


def strikable(contest: Contest) -> list[Spend]:
    """The spends that a GM can still rule out, because the story does not allow them."""
    spends = dict.fromkeys(contest.spends)
    return [s for s in spends if contest.pending(s.purchase) and s.purchase.use != Use.MULTIHIT]


def cancel(contest: C) -> C:
    """Stop here. Advantage that has not had its effect goes back."""
    if contest.resolved:
        raise Refusal("That has its Outcome already. A GM can undo it.")
    contest = give_back(contest, [s for s in contest.spends if contest.pending(s.purchase)])
    return contest.but(phase=Phase.CANCELLED)


def bank(contest: C, setup: Setup, *, withhold: bool = False) -> tuple[C, Setup]:
    """Move refunds and gains to their pools. Pools are public, so a secret roll withholds gains."""
    due = contest.refunds if withhold else (*contest.refunds, *contest.gains)
    return contest.but(refunds=(), gains=contest.gains if withhold else ()), award_each(setup, due)


def throw(contest: C, dice: Dice) -> C:
    """Three dice for each side in turn."""
    if contest.phase != Phase.READY:
        raise Refusal("Those dice have been thrown already.")
    sides = contest.sides if contest.glorious else [side.thrown(dice) for side in contest.sides]
    return contest.but(sides=sides, phase=Phase.SEEN)


def need_seen(contest: Contest) -> None:
    if contest.phase != Phase.SEEN:
        raise Refusal("There are no dice waiting to be accepted.")


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """These were released under this path, and programs may still look for them here."""
        if name not in ("payers", "affordable", "charge", "spend"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("rules.three_d20.stepwise"), name)
