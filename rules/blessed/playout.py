"""An Endeavor played to its end by the policies, with nobody watching."""

from rules.blessed import play, policy
from rules.blessed.endeavors import prospects, rounds
from rules.blessed.moves import Move
from rules.blessed.playing import attacks, reactions, stakes
from rules.blessed.playing.check import Phase
from rules.blessed.stage import Stage
from rules.blessed.state import State
from rules.core import MOST_ROUNDS, Dice, Ending


def _reaction(stage: Stage) -> Move | None:
    """The first that a policy would make of a failure. Players are asked before NPCs."""
    if stage.check.verdict.success:
        return None
    for who in sorted(stakes.deciding(stage, stage.in_view), key=stage.npc):
        own = (move for move in reactions.amendments(stage, [who]) if move.who == who)
        wanted = (move for move in own if move.label in policy.REACTIONS)
        if move := policy.reaction(stage, stakes.choices(stage, wanted)):
            return move
    return None


def _resolve(stage: Stage) -> None:
    if stage.check.phase == Phase.DEFENCE:
        if stage.check.direct and stage.check.direct.against is None:
            attacks.naming(stage).play()
        attacks.assume_defence(stage)
    while move := _reaction(stage):
        move.play()
    play.land(stage)
    stage.open_check = None


def _step(stage: Stage) -> bool:
    """False if nobody has anything to do."""
    if due := sorted(rounds.due_to_roll(stage), key=stage.npc):
        rounds.position_plainly(stage, due[0], policy.position_stat(stage, due[0]))
    elif offered := prospects.likeliest(stage):
        tasks = stage.endeavor.tasks
        who = (tasks[0].who if tasks else 0) or offered[0].who
        policy.move_of(stage, who, [move for move in offered if move.who == who]).play()
    if stage.open_check:
        _resolve(stage)
    return bool(due or offered)


def play_out(state: State, dice: Dice) -> Ending:
    """`state` has an Endeavor, and no Check that is open."""
    sheets = state.sheets.__getitem__
    stage = Stage(state.roles, sheets, state.setup, dice, None, state.endeavor, unread=True)
    rounds.proceed(stage)
    while not rounds.decided(stage) and stage.endeavor.round < MOST_ROUNDS and _step(stage):
        rounds.proceed(stage)
        stage.lines.clear()
    out = frozenset(fighter.id for fighter in stage.endeavor.fighters if fighter.out)
    return Ending(rounds.decided(stage), stage.endeavor.round, out)
