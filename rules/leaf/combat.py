"""A combat: who is in it, who is paired with whom, and what the pairings mean for each other."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, Self

from pydantic import Field, NonNegativeInt, model_validator

from rules.core import Frozen, Refusal, SceneState
from rules.leaf.claims import Claims, Used
from rules.leaf.contest import SEATS, SHOOTER, Contest, Kind, Point, other
from rules.leaf.gear import RangedWeapon, better
from rules.leaf.sheet import Sheet

MOST_FIGHTERS = 60


def gear_points(first: Sheet, second: Sheet, shot: RangedWeapon | None = None) -> dict[Point, int]:
    """The points that the sheets settle. Which of two weapons is the better is for the GM."""
    if shot:
        seat = better(shot.grade, second.armour.grade)
        return {} if seat is None else {Point.WEAPON if seat == SHOOTER else Point.ARMOUR: seat}
    compared = {
        Point.WEAPON: better(bool(first.weapon), bool(second.weapon)),
        Point.ARMOUR: better(first.armour.grade, second.armour.grade),
    }
    return {point: seat for point, seat in compared.items() if seat is not None}


def open_points(contest: Contest) -> list[tuple[Point, int]]:
    """Each point, with each seat that could have it."""
    if contest.kind == Kind.MELEE:
        return [(point, seat) for point in Point for seat in SEATS]
    if contest.kind == Kind.RANGED:
        gear = [(Point.WEAPON, SHOOTER), (Point.ARMOUR, other(SHOOTER))]
        return [*gear, *((Point.SITUATION, seat) for seat in SEATS)]
    return []


def award_points(contest: Contest, awarded: Sequence[tuple[Point, int]]) -> Contest:
    """Give these points, and no others."""
    points = dict(awarded)
    if not set(awarded) <= set(open_points(contest)):
        raise Refusal("This contest has no such point to give.")
    both = contest.kind == Kind.RANGED and {Point.WEAPON, Point.ARMOUR} <= set(points)
    if both or len(points) < len(awarded):
        raise Refusal("Each comparison gives its point to one side, or to neither.")
    return contest.but(points=points)


class Pair(Frozen):
    """Two who fight hand to hand, or a shooter and a target."""

    attacker: int
    target: int
    ranged: bool = False

    @classmethod
    def of(cls, contest: Contest) -> Self:
        attacker, target = contest.cast
        return cls(attacker=attacker, target=target, ranged=contest.kind == Kind.RANGED)

    def threatens(self, one: int, another: int) -> bool:
        pair = (self.attacker, self.target)
        return pair == (one, another) or (not self.ranged and pair == (another, one))


def adversaries(pairs: Iterable[Pair], character: int) -> set[int]:
    """Those who can wound this character."""
    return {
        each
        for pair in pairs
        for each in (pair.attacker, pair.target)
        if pair.threatens(each, character)
    }


def may_engage(pairs: Iterable[Pair], attacker: int, target: int, *, ranged: bool) -> bool:
    """Not if they are at it already, but a shooter can still close in."""
    held = (pair for pair in pairs if pair.threatens(attacker, target))
    return attacker != target and all(pair.ranged and not ranged for pair in held)


def outnumber(contest: Contest, pairs: Sequence[Pair]) -> Contest:
    """Each of several adversaries of one combatant adds one for each of the others."""
    for seat in SEATS:
        others = adversaries(pairs, contest.cast[other(seat)]) - {contest.cast[seat]}
        allies = len(others) if contest.can_wound(seat) else 0
        if allies != contest.sides[seat].allies:
            contest = contest.with_side(seat, allies=allies)
    return contest


class Fighter(Frozen):
    """One combatant, across all their pairings."""

    id: int
    fled: bool = False
    wounds: NonNegativeInt = 0
    used: Used = ()
    """The entries from which they mark one, when the combat is over."""
    habit: Claims = ()
    """What they last claimed hand to hand, with which their next such pairing begins."""


class Combat(SceneState):
    """Each pairing is a `Contest` of its own; `pairs` lists those that are open."""

    fighters: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    pairs: tuple[Pair, ...] = ()
    bot_plays: bool | None = None
    """Whether the bot plays the NPCs in new pairings. None leaves it to the house rule."""
    over: bool = False

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len(set(self.cast)) < len(self.cast) or len(set(self.pairs)) < len(self.pairs):
            raise ValueError("a fighter or a pairing is there twice")
        return self

    @property
    def finished(self) -> bool:
        return self.over

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    @property
    def present(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters if not fighter.fled)

    def fighter(self, character: int) -> Fighter:
        if character not in self.cast:
            raise Refusal("That character is not in this combat.")
        return self.fighters[self.cast.index(character)]

    def without(self, characters: Collection[int]) -> Self:
        return self.but(
            fighters=[fighter for fighter in self.fighters if fighter.id not in characters],
            pairs=[p for p in self.pairs if {p.attacker, p.target}.isdisjoint(characters)],
        )

    def with_fighter(self, character: int, **changes: Any) -> Self:
        changed = self.fighter(character).but(**changes)
        return self.but(fighters=[changed if f.id == character else f for f in self.fighters])


def join(combat: Combat, characters: Iterable[int]) -> Combat:
    """Add fighters, or bring back some who fled."""
    for character in characters:
        if character in combat.cast:
            combat = combat.with_fighter(character, fled=False)
        elif len(combat.fighters) == MOST_FIGHTERS:
            raise Refusal(f"A combat holds {MOST_FIGHTERS} fighters at most.")
        else:
            combat = combat.but(fighters=(*combat.fighters, Fighter(id=character)))
    return combat


def remember(combat: Combat, contest: Contest, seat: int) -> Combat:
    """Note what a fighter used in a pairing that has ended."""
    fighter = combat.fighter(contest.cast[seat])
    used = {claim.key: claim for claim in (*fighter.used, *contest.used(seat))}
    habit = contest.counted(seat) if contest.kind == Kind.MELEE else fighter.habit
    return combat.with_fighter(fighter.id, used=tuple(used.values()), habit=habit)
