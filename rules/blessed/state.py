"""The rules as functions from frozen state to new state, for use with no bot."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from rules.blessed import play, shop
from rules.blessed.characters.sheet import Sheet
from rules.blessed.endeavors import directing, raising, rounds
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.moves import Ask, Move
from rules.blessed.playing import checks, reactions, rolling
from rules.blessed.playing.check import Check, Part
from rules.blessed.playing.difficulty import Difficulty
from rules.blessed.setup import Setup
from rules.blessed.stage import NoDice, Role, Stage
from rules.core import Dice, Refusal


@dataclass(frozen=True)
class State:
    """A whole table, by character IDs above 0. `told` is what the last move did, in sentences."""

    roles: Mapping[int, Role]
    sheets: Mapping[int, Sheet]
    setup: Setup = field(default_factory=Setup)
    check: Check | None = None
    endeavor: Endeavor | None = None
    told: tuple[str, ...] = ()


def _staged(state: State, dice: Dice) -> Stage:
    check = state.check if state.check and not state.check.finished else None
    endeavor = state.endeavor if state.endeavor and not state.endeavor.finished else None
    return Stage(state.roles, state.sheets.__getitem__, state.setup, dice, check, endeavor)


def apply(state: State, dice: Dice, rule: Callable[[Stage], object]) -> State:
    """The state after any rule, such as `play.end_session`, and after all that follows from it."""
    stage = _staged(state, dice)
    rule(stage)
    play.carry_on(stage)
    sheets, told = {**state.sheets, **stage.changed}, tuple(line for line, _ in stage.lines)
    return State(state.roles, sheets, stage.setup, stage.open_check, stage.open_endeavor, told)


def roll(
    state: State, dice: Dice, who: int, stat: str, difficulty: Difficulty = Difficulty.NORMAL
) -> State:
    """Begin a Check."""
    if state.check and not state.check.finished:
        raise Refusal("A Check is still open. Finish that first.")
    part = Part(who=who, stat=state.setup.find(stat))
    check = Check(parts=(part,), difficulty=difficulty)
    return apply(state, dice, lambda s: checks.join(s, check, rolling.plainly(s, who, part.stat)))


def legal(stage: Stage) -> Iterator[Move]:
    """Everyone's moves, the GM's included: on the Check or the Endeavor, and from the sheets."""
    if stage.open_check and not stage.check.finished:
        yield from (*reactions.moves(stage, stage.in_view), *reactions.overrulings(stage))
    elif stage.open_endeavor and not stage.endeavor.finished:
        yield from (*rounds.moves(stage), *directing.moves(stage))
        yield from (move for who in stage.endeavor.cast for move in raising.moves(stage, who))
    for who in stage.roles:
        yield from (*play.uses(stage, who), *shop.moves(stage, who))


def options(state: State, who: int) -> dict[str, tuple[Ask, ...]]:
    """What a character, or `moves.GM`, may do now: each move's label, and its questions."""
    return {move.label: move.asks for move in legal(_staged(state, NoDice())) if move.who == who}


def make(
    state: State, dice: Dice, who: int, label: str, answers: Mapping[str, Any] | None = None
) -> State:
    """Make one of `options`. A question that is not answered takes its suggested answer."""

    def rule(stage: Stage) -> None:
        move = next((each for each in legal(stage) if (each.who, each.label) == (who, label)), None)
        if move is None:
            raise Refusal(f"“{label}” is not on offer just now.")
        move.play(answers)

    return apply(state, dice, rule)
