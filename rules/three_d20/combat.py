"""Rounds and turns: the players and the GM alternate, one creature at a time."""

from collections.abc import Collection, Hashable, Iterable
from enum import StrEnum, auto
from typing import Self

from pydantic import Field, NonNegativeInt, model_validator

from rules.core import Frozen, Id, Refusal, SceneState
from rules.three_d20.weapons import Distance

MOST_FIGHTERS = 100
_NEW_TURN = {"acted": False, "action_used": False, "moved": 0, "quick_action": False}


class Team(StrEnum):
    """A side in a combat."""

    PLAYERS = auto()
    GM = auto()

    @property
    def other(self) -> "Team":
        return Team.GM if self == Team.PLAYERS else Team.PLAYERS


class Stage(StrEnum):
    """How far a turn has come."""

    CHOOSING = auto()
    ACTING = auto()
    """Its Action has a card that is still open."""
    ACTED = auto()
    OVER = auto()
    """The whole combat is."""


class Terrain(StrEnum):
    """Where a combat is fought, which decides the Speeds that count in it."""

    LAND = auto()
    WATER = auto()
    HEIGHTS = auto()

    @property
    def ways(self) -> tuple[str, ...]:
        """As `Speeds` names them."""
        own = {Terrain.WATER: ("swimming",), Terrain.HEIGHTS: ("climbing",)}
        return (*own.get(self, ("walking", "burrowing")), "flying")


class Fighter(Frozen):
    """A creature in a combat."""

    id: Id
    team: Team
    away: bool = False
    """Down or hidden, and so never waited for."""
    acted: bool = False
    action_used: bool = False
    attacks: NonNegativeInt = 0
    """In this round, strikes back included."""
    band: Distance = Distance.ADJACENT
    """How far it is from the melee."""
    placed: bool = False
    """Its band has been set or moved to, and is not merely assumed."""
    moved: NonNegativeInt = 0
    """The bands that it has crossed in this round."""
    quick_action: bool = False
    """It has taken one in this round."""


class Combat(SceneState):
    """A combat. `turn` counts creatures' turns from its start."""

    fighters: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    first: Team = Team.PLAYERS
    team: Team = Team.PLAYERS
    round: int = 1
    turn: int = 1
    current: Id | None = None
    stage: Stage = Stage.CHOOSING
    doubled: bool = False
    """The team has paid for two creatures in this turn."""
    one_more: bool = False
    """The second of those is still to come."""
    passed_to: bool = False
    taken: bool = False
    """`current` has claimed the turn, so that no teammate can have it."""
    terrain: Terrain = Terrain.LAND
    left: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    """Those who were taken out in this round. If they come back, it is with what they had used."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(set(self.cast)) < len(self.cast) or self.current not in (None, *self.cast):
            raise ValueError("each fighter is listed once, and whoever has the turn is one of them")
        if self.current is None and self.stage in (Stage.ACTING, Stage.ACTED):
            raise ValueError("an Action needs someone who has the turn")
        return self

    @property
    def finished(self) -> bool:
        return self.stage == Stage.OVER

    @property
    def step(self) -> Hashable:
        return self.round, self.turn, self.team, self.current, self.stage

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    def fighter(self, character: int) -> Fighter:
        for fighter in self.fighters:
            if fighter.id == character:
                return fighter
        raise Refusal("That character is not in this combat.")

    def without(self, characters: Collection[int]) -> "Combat":
        combat = leave(self, (each for each in self.cast if each in characters))
        return combat.but(left=[each for each in combat.left if each.id not in characters])

    def standing(self, team: Team) -> list[Fighter]:
        return [fighter for fighter in self.fighters if fighter.team == team and not fighter.away]

    def ready(self, team: Team) -> list[int]:
        """Those who are yet to act in this round."""
        return [fighter.id for fighter in self.standing(team) if not fighter.acted]

    @property
    def begun(self) -> bool:
        """Whether whoever has the turn has made some use of it, and so cannot hand it back."""
        fighter = None if self.current is None else self.fighter(self.current)
        return fighter is not None and (fighter.moved > 0 or fighter.quick_action)

    @property
    def due(self) -> list[int]:
        """Those who could take an Action now."""
        if self.stage != Stage.CHOOSING:
            return []
        return [self.current] if self.taken and self.current else self.ready(self.team)

    @property
    def why_no_pass(self) -> str | None:
        if self.stage != Stage.CHOOSING or self.doubled or self.begun:
            return "This turn has begun, so it cannot be passed."
        if self.passed_to:
            return "The other side has just passed, so this one must act."
        return None if self.ready(self.team.other) else "The other side has nobody left to act."

    @property
    def why_not_twice(self) -> str | None:
        if self.doubled:
            return "That can be bought once a turn."
        if len(self.ready(self.team)) < 2:
            return "This side has no second creature left to act."
        return None if self.ready(self.team.other) else "This side goes next anyway."


def changed(combat: Combat, character: int, **changes: object) -> Combat:
    fighter = combat.fighter(character).but(**changes)
    return combat.but(fighters=[fighter if f.id == character else f for f in combat.fighters])


def _handed(combat: Combat, team: Team) -> Combat:
    return combat.but(
        team=team, current=None, taken=False, doubled=False, one_more=False, passed_to=False
    )


def _new_round(combat: Combat) -> Combat:
    fresh = [fighter.but(attacks=0, **_NEW_TURN) for fighter in combat.fighters]
    return _handed(combat.but(fighters=fresh, left=(), round=combat.round + 1), combat.first)


def _moved_on(combat: Combat) -> Combat:
    """Take each step that leaves no choice: a new round, the only side left, its only creature."""
    if combat.stage != Stage.CHOOSING:
        return combat
    if not any(map(combat.ready, Team)) and any(map(combat.standing, Team)):
        combat = _new_round(combat)
    if not combat.ready(combat.team) and combat.ready(combat.team.other):
        combat = _handed(combat, combat.team.other)
    ready = combat.ready(combat.team)
    if combat.current in ready:
        return combat
    return combat.but(current=ready[0] if len(ready) == 1 else None, taken=False)


def muster(combat: Combat, present: Iterable[Fighter]) -> Combat:
    """Add fighters. Of those who are in it already, note the team and who is away."""
    fighters = {fighter.id: fighter for fighter in combat.fighters}
    left = {fighter.id: fighter for fighter in combat.left}
    for each in present:
        known = fighters.get(each.id) or left.pop(each.id, each)
        fighters[each.id] = known.but(team=each.team, away=each.away)
    if len(fighters) > MOST_FIGHTERS:
        raise Refusal(f"A combat has room for {MOST_FIGHTERS} creatures. Take some out first.")
    return _moved_on(combat.but(fighters=tuple(fighters.values()), left=tuple(left.values())))


def leave(combat: Combat, characters: Iterable[int]) -> Combat:
    gone = {combat.fighter(character).id for character in characters}
    if combat.current in gone:
        combat = combat.but(current=None, stage=Stage.CHOOSING, turn=combat.turn + 1)
    left = (f.but(acted=f.acted or f.action_used) for f in combat.fighters if f.id in gone)
    staying = [fighter for fighter in combat.fighters if fighter.id not in gone]
    return _moved_on(combat.but(fighters=staying, left=(*combat.left, *left)[-MOST_FIGHTERS:]))


def why_not_now(combat: Combat, character: int) -> str | None:
    """What stops a creature from taking the turn, as words that follow its name."""
    fighter = combat.fighter(character)
    if fighter.away:
        return "cannot take a turn"
    if fighter.acted:
        return "has acted in this round, and nobody acts twice"
    if fighter.team != combat.team:
        return "must wait, because it is the other side's turn"
    if combat.stage != Stage.CHOOSING:
        return "must wait until the Action under way is finished"
    if character not in combat.due:
        return "must wait, because a teammate has taken this turn"
    return None


def step_up(combat: Combat, character: int) -> Combat:
    """Take the team's turn. Until an Action begins, a teammate may take it instead."""
    if reason := why_not_now(combat, character):
        raise Refusal(f"That creature {reason}.")
    return combat.but(current=character)


def take_turn(combat: Combat, character: int) -> Combat:
    """Step up, and keep teammates from doing so."""
    return step_up(combat, character).but(taken=True)


def step_back(combat: Combat) -> Combat:
    """Leave the turn to any teammate again."""
    if combat.stage != Stage.CHOOSING or combat.begun:
        raise Refusal("This turn has begun, so it cannot be handed back.")
    return _moved_on(combat.but(current=None, taken=False))


def begin_action(combat: Combat, character: int, *, secretly: bool = False) -> Combat:
    """With `secretly`, the Action is used up and the turn is left to be ended."""
    acting = step_up(combat, character).but(stage=Stage.ACTING)
    if combat.fighter(character).action_used:
        raise Refusal("That creature has had its Action. Press End turn.")
    return changed(combat if secretly else acting, character, action_used=True)


def finish_action(combat: Combat, turn: int, *, called_off: bool = False) -> Combat:
    """An Action that was called off can be taken again. One from an earlier turn is ignored."""
    if (combat.turn, combat.stage) != (turn, Stage.ACTING) or combat.current is None:
        return combat
    if called_off:
        combat = changed(combat, combat.current, action_used=False)
        return _moved_on(combat.but(stage=Stage.CHOOSING))
    return combat.but(stage=Stage.ACTED)


def count_attack(combat: Combat, character: int) -> Combat:
    return changed(combat, character, attacks=combat.fighter(character).attacks + 1)


def end_turn(combat: Combat) -> Combat:
    if combat.current is None:
        raise Refusal("Nobody has taken the turn yet.")
    combat = changed(combat, combat.current, acted=True)
    combat = combat.but(stage=Stage.CHOOSING, turn=combat.turn + 1, current=None, taken=False)
    if combat.one_more:
        return _moved_on(combat.but(one_more=False))
    return _moved_on(_handed(combat, combat.team.other))


def pass_turn(combat: Combat) -> Combat:
    if combat.why_no_pass:
        raise Refusal(combat.why_no_pass)
    return _moved_on(_handed(combat, combat.team.other).but(passed_to=True))


def act_twice(combat: Combat) -> Combat:
    """Two of the team's creatures go before the other team's next. It costs one Advantage."""
    if combat.why_not_twice:
        raise Refusal(combat.why_not_twice)
    return combat.but(doubled=True, one_more=True)


def give_turn(combat: Combat, character: int) -> Combat:
    """The GM's last word: this creature goes now, even if it has acted."""
    fighter = combat.fighter(character)
    if fighter.away:
        raise Refusal("A creature that is down or hidden cannot take a turn.")
    if combat.stage != Stage.CHOOSING and combat.current not in (None, character):
        combat = changed(combat, combat.current or 0, acted=True)
    combat = combat.but(stage=Stage.CHOOSING, turn=combat.turn + 1)
    if fighter.team != combat.team:
        combat = _handed(combat, fighter.team)
    combat = changed(combat, character, **_NEW_TURN)
    return combat.but(current=character, taken=True)


def next_round(combat: Combat) -> Combat:
    """Cut the round short."""
    return _moved_on(_new_round(combat.but(stage=Stage.CHOOSING, turn=combat.turn + 1)))
