"""Rounds of combat: everyone declares, the GM orders, and those who wait may react."""

from collections.abc import Collection, Hashable, Iterable
from enum import StrEnum
from functools import reduce
from typing import Self

from pydantic import Field, NonNegativeInt, model_validator

from rules.core import Frozen, Id, Refusal, SceneState

MOST_FIGHTERS = 60
PLAN_LENGTH = 80
STEPS_IN_A_MOVE = 3
"""The rolls that a Move holds. The book sets no number; a GM can call for more."""


class Declaration(StrEnum):
    """The three kinds of turn."""

    MAKE_A_MOVE = "move"
    PLAY_A_PART = "part"
    WAIT_YOUR_TURN = "wait"

    @property
    def label(self) -> str:
        return {"move": "Make a Move", "part": "Play a Part", "wait": "Wait Your Turn"}[self.value]


class Stage(StrEnum):
    """How far a round has come."""

    DECLARING = "declaring"
    ORDERING = "ordering"
    ACTING = "acting"
    ENDING = "ending"
    OVER = "over"


class Fighter(Frozen):
    """A character's part in this round."""

    id: Id
    declared: Declaration | None = None
    plan: str = ""
    spent: bool = False
    """Has used all the rolls of a Part or a Move, or the one reaction of Wait Your Turn."""
    rolls: NonNegativeInt = 0
    """Made on this turn."""
    means: str = ""
    """What they chose to attack with. It holds from round to round."""


class Combat(SceneState):
    """A fight."""

    fighters: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    left: tuple[Fighter, ...] = ()
    """Those who were taken out in this round, with what they had used of it."""
    round: int = 1
    stage: Stage = Stage.DECLARING
    order: tuple[Id, ...] = ()
    usual: tuple[Id, ...] = ()
    """The order of earlier rounds, which stands until the GM changes it."""
    done: tuple[Id, ...] = ()
    moved: tuple[Id, ...] = ()
    """Who Made a Move last round."""
    away: tuple[Id, ...] = ()
    """Fighters for whom the round does not wait: hidden ones, and those lying low."""
    hits: dict[Id, NonNegativeInt] = Field(default_factory=dict)
    """Damage from the latest action, which a reaction may still block."""
    passed: tuple[Id, ...] = ()
    """Those who wait, and have let that damage go by."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len(set(self.cast)) < len(self.cast):
            raise ValueError("a fighter is there twice")
        return self

    @property
    def finished(self) -> bool:
        return self.stage == Stage.OVER

    @property
    def step(self) -> Hashable:
        return self.round, self.stage, self.current

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    def _present(self, *declared: Declaration | None) -> list[Fighter]:
        return [f for f in self.fighters if f.id not in self.away and f.declared in declared]

    @property
    def undeclared(self) -> list[int]:
        return [fighter.id for fighter in self._present(None)]

    @property
    def queue(self) -> list[int]:
        """Who has yet to act: in the GM's order, the usual one, then that of joining."""
        acting = [f.id for f in self._present(Declaration.MAKE_A_MOVE, Declaration.PLAY_A_PART)]
        ordered = dict.fromkeys([*self.order, *self.usual, *acting])
        return [each for each in ordered if each in acting and each not in self.done]

    @property
    def current(self) -> int | None:
        return next(iter(self.queue), None) if self.stage == Stage.ACTING else None

    @property
    def watching(self) -> list[int]:
        """Who may react now."""
        if self.stage not in (Stage.ACTING, Stage.ENDING):
            return []
        waiting = self._present(Declaration.WAIT_YOUR_TURN)
        return [f.id for f in waiting if not f.spent and f.id not in self.done]

    def fighter(self, character: int) -> Fighter:
        for fighter in self.fighters:
            if fighter.id == character:
                return fighter
        raise Refusal("That character is not in this combat.")

    def without(self, characters: Collection[int]) -> "Combat":
        rest = reduce(leave, (each for each in self.cast if each in characters), self.but(hits={}))
        return rest.but(left=[fighter for fighter in rest.left if fighter.id not in characters])


def _with(combat: Combat, changed: Fighter) -> Combat:
    return combat.but(fighters=[changed if f.id == changed.id else f for f in combat.fighters])


def _line_up(combat: Combat) -> list[int]:
    return [*(each for each in combat.order if each in combat.done), *combat.queue]


def _advance(combat: Combat) -> Combat:
    """Take every step that leaves nothing to decide."""
    if combat.stage == Stage.DECLARING and not combat.undeclared:
        anyone = any(fighter.id not in combat.away for fighter in combat.fighters)
        combat = combat.but(stage=Stage.ORDERING) if anyone else combat
    if combat.stage == Stage.ORDERING and (
        combat.usual or len(set(combat.queue) - set(combat.order)) <= 1
    ):
        combat = combat.but(stage=Stage.ACTING)
    if combat.stage in (Stage.ACTING, Stage.ENDING):
        stage = Stage.ACTING if combat.queue else Stage.ENDING
        combat = combat.but(stage=stage, order=_line_up(combat))
    return combat


def join(combat: Combat, characters: Iterable[int]) -> Combat:
    """Someone new in the middle of a round may still declare. One who is back has no new turn."""
    left = {fighter.id: fighter for fighter in combat.left}
    joining = (each for each in dict.fromkeys(characters) if each not in combat.cast)
    new = [left.get(each) or Fighter(id=each) for each in joining]
    if len(combat.fighters) + len(new) > MOST_FIGHTERS:
        raise Refusal(f"A combat holds {MOST_FIGHTERS} fighters at most.")
    combat = combat.but(fighters=(*combat.fighters, *new))
    back = [fighter for fighter in new if fighter.id in left]
    return _advance(combat.but(left=[f for f in combat.left if f not in back])) if back else combat


def leave(combat: Combat, character: int) -> Combat:
    gone = combat.fighter(character)
    rest = [fighter for fighter in combat.fighters if fighter != gone]
    return _advance(combat.but(fighters=rest, left=(*combat.left, gone)))


def set_away(combat: Combat, characters: Iterable[int]) -> Combat:
    return _advance(combat.but(away=tuple(characters)))


def declare(combat: Combat, character: int, declared: Declaration, plan: str = "") -> Combat:
    """A declaration can be changed until everyone has made theirs, and its plan at any time."""
    fighter = combat.fighter(character)
    if fighter.declared not in (None, declared) and combat.stage != Stage.DECLARING:
        raise Refusal(f"This round's choice stands: {fighter.declared.label}.")
    if declared == Declaration.MAKE_A_MOVE and character in combat.moved:
        raise Refusal("Nobody can Make a Move two rounds running. Play a Part, or Wait Your Turn.")
    return _advance(_with(combat, fighter.but(declared=declared, plan=plan)))


def set_plan(combat: Combat, character: int, plan: str) -> Combat:
    return _with(combat, combat.fighter(character).but(plan=plan))


def overrule(combat: Combat, character: int, declared: Declaration) -> Combat:
    """The GM changes a declaration, at any time before it has been acted on."""
    fighter = combat.fighter(character)
    if fighter.declared != declared and may_overrule(combat, character):
        combat = _with(combat, fighter.but(declared=None))
    return declare(combat, character, declared, fighter.plan)


def may_overrule(combat: Combat, character: int) -> bool:
    fighter = combat.fighter(character)
    return not (fighter.rolls or fighter.spent or character in combat.done)


def place_next(combat: Combat, character: int) -> Combat:
    """The GM's ordering: next in line before the round begins, or straight after whoever acts."""
    if combat.stage not in (Stage.ORDERING, Stage.ACTING) or character not in combat.queue:
        raise Refusal("That character has no turn waiting in this round.")
    lined_up = combat.order if combat.stage == Stage.ORDERING else _line_up(combat)
    order = [each for each in lined_up if each != character]
    if combat.stage == Stage.ORDERING:
        order.append(character)
    elif character == combat.current:
        raise Refusal("That character is acting now.")
    else:
        order.insert(order.index(combat.queue[0]) + 1, character)
    return _advance(combat.but(order=order))


def give_turn(combat: Combat, character: int) -> Combat:
    """The GM lets someone act now, ahead of whoever was to."""
    if combat.stage != Stage.ACTING or character not in combat.queue:
        raise Refusal("That character has no turn waiting in this round.")
    order = [each for each in _line_up(combat) if each != character]
    order.insert(len(order) + 1 - len(combat.queue), character)
    return combat.but(order=order)


def reorder(combat: Combat) -> Combat:
    """Drop the order that stands, so that the GM sets one for the turns that are left."""
    if combat.stage in (Stage.ENDING, Stage.OVER):
        raise Refusal("No turns are left to order in this round.")
    stage = Stage.DECLARING if combat.stage == Stage.DECLARING else Stage.ORDERING
    done = [each for each in combat.order if each in combat.done]
    return _advance(combat.but(stage=stage, order=done, usual=()))


def choose_means(combat: Combat, character: int, means: str) -> Combat:
    return _with(combat, combat.fighter(character).but(means=means))


def begin(combat: Combat) -> Combat:
    """Start the turns in the order that stands."""
    if combat.stage != Stage.ORDERING:
        raise Refusal("The turns begin once everyone has declared.")
    return _advance(combat.but(stage=Stage.ACTING))


def end_turn(combat: Combat) -> Combat:
    if combat.current is None:
        raise Refusal("It is nobody's turn just now.")
    return _advance(combat.but(done=(*combat.done, combat.current)))


def check_act(combat: Combat, character: int) -> None:
    """A roll of any kind is made on one's turn or as a reaction, while that has room for it.

    A hidden fighter has no place in the order, and acts at any moment.
    """
    fighter = combat.fighter(character)
    if character in combat.watching or (character in combat.away and not fighter.spent):
        return
    if character in combat.away:
        raise Refusal("That character has had this round's action.")
    if fighter.declared is None:
        raise Refusal("In combat, declare your turn on the combat card before you roll.")
    if fighter.spent and fighter.declared == Declaration.MAKE_A_MOVE:
        raise Refusal(f"Make a Move allows {STEPS_IN_A_MOVE} rolls. A GM can call for more.")
    if fighter.spent:
        raise Refusal(f"{fighter.declared.label} allows one action, and it has been taken.")
    if character != combat.current:
        raise Refusal("It is not this character's turn. The combat card shows whose it is.")


def check_attack(combat: Combat, character: int) -> None:
    check_act(combat, character)


def act(combat: Combat, character: int) -> Combat:
    """Note a roll. On a turn it is a new action, so the last one can no longer be blocked."""
    fighter = combat.fighter(character)
    if character in combat.watching:
        passed = [each for each in combat.passed if each != character]
        return _with(combat, fighter.but(spent=True)).but(passed=passed)
    if character == combat.current or character in combat.away:
        most = STEPS_IN_A_MOVE if fighter.declared == Declaration.MAKE_A_MOVE else 1
        fighter = fighter.but(rolls=fighter.rolls + 1, spent=fighter.rolls + 1 >= most)
        return _with(combat, fighter).but(hits={}, passed=())
    return combat


def set_spent(combat: Combat, character: int, spent: bool) -> Combat:
    return _with(combat, combat.fighter(character).but(spent=spent))


def next_round(combat: Combat) -> Combat:
    """The order is kept, and whoever took no turn keeps their place in it."""
    everyone = (*combat.fighters, *combat.left)
    moved = [fighter.id for fighter in everyone if fighter.declared == Declaration.MAKE_A_MOVE]
    places = [each for each in dict.fromkeys((*combat.usual, *combat.cast)) if each in combat.cast]
    turns = (each for each in dict.fromkeys(combat.order) if each in places)
    return Combat(
        fighters=tuple(Fighter(id=fighter.id, means=fighter.means) for fighter in combat.fighters),
        round=combat.round + 1,
        usual=tuple(next(turns) if each in combat.order else each for each in places),
        moved=tuple(moved),
        away=combat.away,
    )
