"""An encounter: the order of turns, rounds, and held and triggered actions."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum
from typing import Any

from pydantic import Field

from rules.aeralon.abilities import Ability
from rules.aeralon.figure import Event, Figure, Tally
from rules.aeralon.resolve import bleeds
from rules.aeralon.tiers import Tier
from rules.core import Dice, Frozen, Id, Refusal, SceneState, Total
from rules.core.notation import Expression, evaluate, pools

MOST_FIGHTERS = 60
MOST_INITIATIVE_DICE = 10


class Stage(StrEnum):
    """Where a round stands."""

    ORDERING = "ordering"
    ACTING = "acting"
    ENDING = "ending"
    OVER = "over"


class Fighter(Frozen):
    """One character's place in the encounter."""

    id: Id
    initiative: Total | None = None
    placed: bool = False
    done: bool = False
    holding: bool = False
    trigger: str = ""
    tally: Tally = Tally()
    foe: Id | None = None
    """Whom they last attacked or, before that, who first attacked them."""


class Encounter(SceneState):
    """`fighters` are in the order of their turns. `events` are the last round's closing checks."""

    fighters: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    round: int = 1
    stage: Stage = Stage.ORDERING
    current: Id | None = None
    events: tuple[Event, ...] = ()
    away: tuple[Fighter, ...] = Field(default=(), max_length=MOST_FIGHTERS)
    """Those who have been taken out in this round, with what they had used of it."""
    latest: Id | None = None
    """The player's character who last acted on their own turn."""

    @property
    def finished(self) -> bool:
        return self.stage == Stage.OVER

    @property
    def step(self) -> tuple[int, Stage, int | None]:
        return self.round, self.stage, self.current

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(fighter.id for fighter in self.fighters)

    def fighter(self, character: int) -> Fighter:
        for fighter in self.fighters:
            if fighter.id == character:
                return fighter
        raise Refusal("That character is not in this encounter.")

    def without(self, characters: Collection[int]) -> "Encounter":
        left = leave(self.but(events=()), characters)
        return left.but(away=[each for each in left.away if each.id not in characters])

    def changing(self, character: int, **changes: Any) -> "Encounter":
        changed = self.fighter(character).but(**changes)
        return self.but(fighters=[changed if f.id == character else f for f in self.fighters])


def join(encounter: Encounter, characters: Iterable[int]) -> Encounter:
    """Newcomers go last. Whoever is back within the round has only what they had left of it."""
    away = {fighter.id: fighter for fighter in encounter.away}
    joining = (each for each in dict.fromkeys(characters) if each not in encounter.cast)
    new = [away.pop(each, Fighter(id=each)) for each in joining]
    if len(encounter.fighters) + len(new) > MOST_FIGHTERS:
        raise Refusal(f"An encounter holds {MOST_FIGHTERS} fighters at most. Take some out first.")
    return encounter.but(fighters=(*encounter.fighters, *new), away=tuple(away.values()))


def leave(encounter: Encounter, characters: Collection[int]) -> Encounter:
    gone = (f.but(placed=False) for f in encounter.fighters if f.id in characters)
    return encounter.but(
        fighters=[f for f in encounter.fighters if f.id not in characters],
        away=(*encounter.away, *gone)[-MOST_FIGHTERS:],
        current=None if encounter.current in characters else encounter.current,
        latest=None if encounter.latest in characters else encounter.latest,
    )


def place_next(encounter: Encounter, character: int) -> Encounter:
    """Move someone up: behind those placed so far or, in a round, behind whoever is acting."""
    moved = encounter.fighter(character).but(placed=True)
    others = [fighter for fighter in encounter.fighters if fighter.id != character]
    ordering = encounter.stage == Stage.ORDERING
    ahead = [f for f in others if (f.placed if ordering else f.done or f.id == encounter.current)]
    return encounter.but(fighters=[*ahead, moved, *(f for f in others if f not in ahead)])


def begin(encounter: Encounter) -> Encounter:
    if encounter.stage != Stage.ORDERING:
        raise Refusal("The turns have begun already.")
    return encounter.but(stage=Stage.ACTING)


def roll_initiative(
    encounter: Encounter, expression: Expression, rollers: Collection[int], dice: Dice
) -> Encounter:
    """Highest first. Ties keep their order, and those who do not roll go last."""
    encounter = begin(encounter)
    if sum(pool.number for pool in pools(expression.root)) > MOST_INITIATIVE_DICE:
        raise Refusal(f"Initiative takes {MOST_INITIATIVE_DICE} dice at most, like 1d20 or 2d6.")
    fighters = [
        f.but(initiative=evaluate(expression, dice).total) if f.id in rollers else f
        for f in encounter.fighters
    ]
    fighters.sort(key=lambda fighter: (fighter.initiative is None, -(fighter.initiative or 0)))
    return encounter.but(fighters=fighters)


def advance(encounter: Encounter, able: Collection[int]) -> Encounter:
    """Give the turn to the first who has not had it and is `able` to use it."""
    if encounter.stage != Stage.ACTING:
        return encounter
    for fighter in encounter.fighters:
        if not fighter.done:
            if fighter.id in able:
                return encounter.but(current=fighter.id)
            encounter = encounter.changing(fighter.id, done=True)
    return encounter.but(stage=Stage.ENDING, current=None)


def end_turn(encounter: Encounter, *, hold: bool = False, trigger: str = "") -> Encounter:
    """With `hold`, the actions that are left can be used until the round ends."""
    if encounter.current is None:
        raise Refusal("It is nobody's turn just now.")
    return encounter.changing(encounter.current, done=True, holding=hold, trigger=trigger)


def let_go(encounter: Encounter, character: int) -> Encounter:
    """Give up the actions that are being held."""
    if not encounter.fighter(character).holding:
        raise Refusal("That character is holding no action.")
    return encounter.changing(character, holding=False, trigger="")


def engage(encounter: Encounter, attacker: int, target: int) -> Encounter:
    encounter = encounter.changing(attacker, foe=target)
    free = target in encounter.cast and encounter.fighter(target).foe is None
    return encounter.changing(target, foe=attacker) if free else encounter


def check_turn(encounter: Encounter, character: int, name: str, ability: Ability) -> None:
    """Refuse an action that is not on the character's turn, held or triggered."""
    fighter = encounter.fighter(character)
    if encounter.stage == Stage.ORDERING:
        raise Refusal("The GM is still setting the order of turns.")
    if fighter.holding and encounter.stage == Stage.ENDING and ability.tier != Tier.BASIC:
        raise Refusal("At the end of the round, a held action can only be of Basic tier.")
    if character == encounter.current or fighter.holding:
        return
    if fighter.done:
        raise Refusal(f"{name} has had this round's turn, and is holding no action.")
    if not ability.triggered:
        raise Refusal(f"It is not {name}'s turn yet. Until then, only a triggered ability works.")


def may_share(encounter: Encounter, character: int) -> bool:
    """A turn ends with its last action, so what is free in it stays open a little longer."""
    return character in (encounter.current, encounter.latest)


def goes_on(party: Sequence[Figure], others: Sequence[Figure], *, won: bool) -> bool:
    """Whether a new round begins by itself: once a side has won, only to tend a dying ally."""
    tending = any(figure.conscious for figure in party) and any(map(bleeds, party))
    return tending or (not won and any(figure.conscious for figure in (*party, *others)))


def next_round(encounter: Encounter, events: Iterable[Event] = ()) -> Encounter:
    fighters = [Fighter(id=f.id, initiative=f.initiative, foe=f.foe) for f in encounter.fighters]
    return Encounter(
        fighters=tuple(fighters),
        round=encounter.round + 1,
        stage=Stage.ACTING,
        events=tuple(events),
        latest=encounter.latest,
    )
