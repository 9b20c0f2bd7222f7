"""A combat: who is in it, who is paired with whom, and what the pairings mean for each other."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Self

from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from rules.core import Frozen, Id, Refusal, SceneState, Total
from rules.leaf.claims import Claims, Used
from rules.leaf.contest import SEATS, SHOOTER, Contest, Kind, Point, Seat, other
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
    same = all(
        points.get(each) == contest.points.get(each) for each in (Point.WEAPON, Point.ARMOUR)
    )
    return contest.but(points=points, follows_gear=contest.follows_gear and same)


class Pair(Frozen):
    """Two who fight hand to hand, or a shooter and a target."""

    attacker: Id
    target: Id
    ranged: bool = False

    @classmethod
    def of(cls, contest: Contest) -> Self:
        attacker, target = contest.cast
        return cls(attacker=attacker, target=target, ranged=contest.kind == Kind.RANGED)

    @property
    def cast(self) -> tuple[int, int]:
        return self.attacker, self.target

    @property
    def both(self) -> set[int]:
        return {self.attacker, self.target}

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


def attacks(
    pairs: Sequence[Pair], chosen: Mapping[int, int | None] | None = None
) -> dict[int, int]:
    """On whom each fighter presses their one attack.

    That is whom they have `chosen`, or else whom they first attacked, or who first came at them.
    """
    threats = [(pair.attacker, pair.target) for pair in pairs]
    threats += [(pair.target, pair.attacker) for pair in pairs if not pair.ranged]
    wanted = [threat for threat in threats if chosen and chosen.get(threat[0]) == threat[1]]
    return dict(reversed([*wanted, *threats]))


def allies(contest: Contest, seat: int, pressed: Mapping[int, int]) -> int:
    """Each of several who press their attack on one combatant gains one for each of the others."""
    own, opponent = contest.sides[seat].character, contest.sides[other(seat)].character
    against = [each for each, target in pressed.items() if target == opponent]
    return len(against) - 1 if own in against and contest.can_wound(seat) else 0


def outnumber(
    contest: Contest, pairs: Sequence[Pair], chosen: Mapping[int, int | None] | None = None
) -> Contest:
    pressed = attacks(pairs, chosen)
    for seat in SEATS:
        if (number := allies(contest, seat, pressed)) != contest.sides[seat].allies:
            contest = contest.with_side(seat, allies=number)
    return contest


class Fighter(Frozen):
    """One combatant, across all their pairings."""

    id: Id
    fled: bool = False
    wounds: Total = Field(default=0, ge=0)
    """The damage that the table has seen them take."""
    used: Used = ()
    """The entries from which they mark one, when the combat is over."""
    habit: Claims = ()
    """What they last claimed hand to hand, with which their next such pairing begins."""
    target: Id | None = None
    """Whom they last chose to attack."""
    shoots: bool = False
    """Whether that attack was a shot."""
    acted: NonNegativeInt = 0
    """The last round in which they made their attack, or stood by."""
    rewarded: bool = False
    """They had this combat's mark when they were taken out of it."""


class Pool(Frozen):
    """One fighter's Advantages against another. It outlasts their pairings."""

    fighter: Id
    against: Id
    spent: NonNegativeInt = 0
    earned: NonNegativeInt = 0


class Tally(Frozen):
    """What was in play in a pairing that was broken off, for when it is taken up again."""

    pair: Pair
    claims: tuple[Claims, Claims]
    points: dict[Point, Seat] = Field(default_factory=dict)
    fought: bool = False
    ruled: bool = False
    """A GM has ruled on the points for weapon and armour."""


class Combat(SceneState):
    """Each pairing is a `Contest` of its own; `pairs` lists those that are open."""

    fighters: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    pairs: tuple[Pair, ...] = ()
    bot_plays: bool | None = None
    """Whether the bot plays the NPCs in new pairings. None leaves it to the house rule."""
    over: bool = False
    round: PositiveInt = 1
    pools: tuple[Pool, ...] = ()
    tallies: tuple[Tally, ...] = ()
    benched: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    """Those who were taken out, in case they are put back."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len(set(self.cast)) < len(self.cast) or len(set(self.pairs)) < len(self.pairs):
            raise ValueError("a fighter or a pairing is there twice")
        return self

    @property
    def finished(self) -> bool:
        return self.over

    @property
    def step(self) -> Hashable:
        return self.round

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    @property
    def present(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters if not fighter.fled)

    @property
    def chosen(self) -> dict[int, int | None]:
        return {fighter.id: fighter.target for fighter in self.fighters}

    def fighter(self, character: int) -> Fighter:
        if character not in self.cast:
            raise Refusal("That character is not in this combat.")
        return self.fighters[self.cast.index(character)]

    def without(self, characters: Collection[int]) -> Self:
        left = (fighter for fighter in self.fighters if fighter.id not in characters)
        return self.but(
            fighters=[f.but(target=None) if f.target in characters else f for f in left],
            pairs=[pair for pair in self.pairs if pair.both.isdisjoint(characters)],
            pools=[p for p in self.pools if {p.fighter, p.against}.isdisjoint(characters)],
            tallies=[each for each in self.tallies if each.pair.both.isdisjoint(characters)],
            benched=[each for each in self.benched if each.id not in characters],
        )

    def has_left(self, character: int) -> bool:
        """Whether they were in it, and fled or were taken out."""
        gone = (*self.benched, *(fighter for fighter in self.fighters if fighter.fled))
        return any(fighter.id == character for fighter in gone)

    def with_fighter(self, character: int, **changes: Any) -> Self:
        changed = self.fighter(character).but(**changes)
        return self.but(fighters=[changed if f.id == character else f for f in self.fighters])


def would_shoot(fighter: Fighter, sheet: Sheet) -> RangedWeapon | None:
    """The likeliest way to attack: as last time, and with a bow if there is no other weapon."""
    return sheet.ranged_weapon if fighter.shoots or not sheet.weapon else None


def join(combat: Combat, characters: Iterable[int]) -> Combat:
    """Add fighters, or bring back some who fled or were taken out."""
    for character in characters:
        if character in combat.cast:
            combat = combat.with_fighter(character, fled=False)
        elif len(combat.fighters) == MOST_FIGHTERS:
            raise Refusal(f"A combat holds {MOST_FIGHTERS} fighters at most.")
        else:
            benched = {fighter.id: fighter for fighter in combat.benched}
            fighters = (*combat.fighters, benched.pop(character, Fighter(id=character)))
            combat = combat.but(fighters=fighters, benched=tuple(benched.values()))
    return combat


def take_out(combat: Combat, characters: Collection[int]) -> Combat:
    """What they have had of this round, of their Advantages and of a mark is not forgotten."""
    out = [
        Fighter(id=f.id, wounds=f.wounds, acted=f.acted, rewarded=f.rewarded or bool(f.used))
        for f in map(combat.fighter, characters)
    ]
    benched = (*combat.benched, *out)[-MOST_FIGHTERS:]
    return combat.without(characters).but(pools=combat.pools, benched=benched)


def remember(combat: Combat, contest: Contest, seat: int) -> Combat:
    """Note what a fighter used in a pairing that has ended."""
    fighter = combat.fighter(contest.cast[seat])
    used = {claim.key: claim for claim in (*fighter.used, *contest.used(seat))}
    habit = contest.sides[seat].claims if contest.kind == Kind.MELEE else fighter.habit
    return combat.with_fighter(fighter.id, used=tuple(used.values()), habit=habit)
