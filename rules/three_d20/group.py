"""Collective and Cooperative rolls."""

from collections.abc import Collection, Hashable
from typing import Self

from pydantic import Field

from rules.core import Dice, Refusal
from rules.three_d20.contest import Banked, Contest, Phase, give_back, need_seen
from rules.three_d20.outcomes import Difficulty, Outcome, cooperative, share, unopposed
from rules.three_d20.side import Side
from rules.three_d20.stakes import restaked, stakes_of

MOST_MEMBERS = 60
MOST_MAGNITUDE = 999


class Group(Contest):
    """A roll by several. With a Magnitude it is Collective, and otherwise Cooperative."""

    skill: str
    difficulty: Difficulty
    dangerous: bool = False
    magnitude: int | None = Field(default=None, ge=1, le=MOST_MAGNITUDE)
    anyone_may_join: bool = True
    round: int = 1
    carried: int = 0
    """The total of the earlier rounds."""
    given_up: bool = False

    def _problem(self) -> str | None:
        if len(set(self.cast)) != len(self.sides) or len(self.sides) > MOST_MEMBERS:
            return f"a group roll has up to {MOST_MEMBERS} different characters"
        if self.phase in (Phase.DAMAGE, Phase.ANSWER):
            return "only an attack has damage"
        if self.stakes and not self.rolled:
            return "a group roll has no stakes until someone has rolled"
        return super()._problem()

    def without(self, characters: Collection[int]) -> Self | None:
        """Spends and stakes know a member by their place, so there must be none yet."""
        gone = {index for index, side in enumerate(self.sides) if side.character in characters}
        placed = self.spends or self.kept or self.stakes or self.deciding
        if placed or not gone.isdisjoint(self.rolled) or gone.issuperset(self.awaited):
            return None
        return self.but(sides=[side for index, side in enumerate(self.sides) if index not in gone])

    @property
    def collective(self) -> bool:
        return self.magnitude is not None

    @property
    def rolled(self) -> list[int]:
        return [index for index, side in enumerate(self.sides) if side.faces]

    @property
    def awaited(self) -> list[int]:
        return [i for i, side in enumerate(self.sides) if not side.faces and not side.sits_out]

    @property
    def sum(self) -> int:
        return self.carried + sum(map(self.total, self.rolled))

    @property
    def outcomes(self) -> tuple[Outcome | None, ...]:
        """Members have Outcomes of their own only in a Cooperative roll."""
        return tuple(
            unopposed(self.total(index), side.difficulty, side.dangerous)
            if side.faces and not self.collective
            else None
            for index, side in enumerate(self.sides)
        )

    @property
    def outcome(self) -> Outcome:
        """The group's, from those who have rolled so far."""
        if self.magnitude is None:
            return cooperative(filter(None, self.outcomes), self.dangerous)
        return unopposed(share(self.sum, self.magnitude), self.difficulty, self.dangerous)

    @property
    def may_go_on(self) -> bool:
        """Whether the GM may allow another round."""
        failed = self.phase == Phase.JUDGED and not self.outcome.succeeds
        return failed and self.collective and not self.given_up

    @property
    def finished(self) -> bool:
        return super().finished and not self.may_go_on

    @property
    def step(self) -> Hashable:
        return self.round, self.phase

    def index(self, character: int) -> int | None:
        return next((i for i, side in enumerate(self.sides) if side.character == character), None)


def _need_unrolled(group: Group, index: int | None) -> None:
    if group.phase != Phase.READY:
        raise Refusal("This round's rolls are all in.")
    if index is not None and group.sides[index].faces:
        raise Refusal("That character has rolled already in this round.")


def assign(group: Group, side: Side) -> Group:
    """Add a member, or give one who is yet to roll another task."""
    index = group.index(side.character or 0)
    _need_unrolled(group, index)
    if index is not None:
        return group.with_side(index, side)
    if len(group.sides) >= MOST_MEMBERS:
        raise Refusal(f"A group roll has room for {MOST_MEMBERS} characters.")
    return group.but(sides=(*group.sides, side))


def close(group: Group) -> Group:
    """Take no more rolls. Whoever has not rolled sits out, and Advantage on them goes back."""
    _need_unrolled(group, None)
    group = give_back(group, [s for s in group.spends if s.purchase.on not in group.rolled])
    sides = [side.but(sits_out=not side.faces) for side in group.sides]
    return group.but(sides=sides, phase=Phase.SEEN if group.rolled else Phase.CANCELLED)


def roll_member(group: Group, index: int, dice: Dice) -> Group:
    _need_unrolled(group, index)
    group = group.with_side(index, group.sides[index].thrown(dice))
    return group if group.awaited else close(group)


def sit_out(group: Group, index: int) -> Group:
    _need_unrolled(group, index)
    group = give_back(group, [each for each in group.spends if each.purchase.on == index])
    group = group.with_side(index, group.sides[index].but(sits_out=True))
    return group if group.awaited else close(group)


def work_out(group: Group) -> Group:
    """The result as it now stands, once the rolls are in."""
    players = any(group.sides[index].player for index in group.rolled)
    return restaked(group, stakes_of(group.outcome, None, priced=players)).but(phase=Phase.JUDGED)


def judge(group: Group) -> Group:
    need_seen(group)
    return work_out(group)


def _need_failed_round(group: Group) -> None:
    if not group.may_go_on or group.open_stakes:
        raise Refusal("That follows a Collective round that fell short, once its price is chosen.")


def another_round(group: Group) -> Group:
    _need_failed_round(group)
    return group.but(
        phase=Phase.READY,
        round=group.round + 1,
        carried=group.sum,
        sides=[side.but(faces=(), proxy=None, sits_out=False) for side in group.sides],
        spends=(),
        stakes=(),
        kept=(),
        deciding=(),
        passed=(),
        banked=Banked(),
    )


def give_up(group: Group) -> Group:
    _need_failed_round(group)
    return group.but(given_up=True)
