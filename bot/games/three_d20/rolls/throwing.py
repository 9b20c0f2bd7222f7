"""The buttons on a single roll: its terms, and its dice."""

from bot import play
from bot.core import Open, Press, Table
from bot.games.three_d20.frame import D20, ROLL, sheet_of
from bot.games.three_d20.gate import Claims
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.actions import go_ahead
from bot.games.three_d20.rolls.lines import title_of
from bot.games.three_d20.rolls.results import say
from bot.play import Act, Cost
from rules.core import Refusal
from rules.three_d20.contest import Phase, need_seen
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll, own_defence


def _own(table: Table, press: Press) -> Open[Roll]:
    scene = table.scenes.get(ROLL, press.subject)
    table.characters.controlled(scene.state.sides[0].character or 0)
    return scene


@D20.action("difficulty")
def set_difficulty(table: Table, press: Press) -> None:
    scene, difficulty = _own(table, press), press.pick.member(Difficulty)
    roll = scene.state
    if roll.called or roll.phase != Phase.READY:
        raise Refusal("This roll's Difficulty is set. A GM can change it.")
    roll = roll.with_side(0, roll.sides[0].but(difficulty=difficulty))
    called = table.viewer.gm and roll.sides[0].player
    keeping.revise(table, scene, roll.but(called=called, unset=False, passed=()))
    say(table, roll, f"{title_of(table.sight, roll)} is now {difficulty.label}.")


@D20.action("throw")
def throw_roll(table: Table, press: Press) -> None:
    scene = _own(table, press)
    if scene.state.phase != Phase.READY:
        raise Refusal("Those dice have been thrown already.")
    roller = table.characters.get(scene.state.cast[0])
    if keeping.is_action(scene.state) and not sheet_of(table, roller.id).awake:
        keeping.cancel(table, scene)
        say(table, scene.state, f"{roller.name} went down before rolling, so the Action is off.")
        return
    keeping.need_awake(table, roller)
    go_ahead(table, keeping.fetch(table, scene.id), 0)


@D20.action("accept")
def accept_roll(table: Table, press: Press) -> None:
    scene = _own(table, press)
    need_seen(scene.state)
    keeping.revise(table, scene, scene.state)


@D20.action("throw_action")
def throw_as_action(table: Table, press: Press) -> None:
    scene = _own(table, press)
    if scene.state.phase == Phase.READY:
        actor = scene.state.cast[0]
        play.admit(table, Act(actor, cost=Cost.FREE, answers=scene.id, detail=Claims.TURN))
        table.scenes.save(scene, scene.state.but(action=True))
    throw_roll.handler(table, press)


@D20.action("resist")
def resist(table: Table, press: Press) -> None:
    scene = table.scenes.get(ROLL, press.subject)
    who = table.characters.controlled(scene.state.cast[-1])
    if (side := own_defence(scene.state, sheet_of(table, who.id))) is None:
        raise Refusal("That roll can no longer be changed.")
    say(table, scene.state, f"{who.name} resisted with {side.skill}.", who.id)
    keeping.revise(table, scene, scene.state.with_side(1, side))
