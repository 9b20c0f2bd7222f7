"""Ending a contest early: fleeing, lowering a bow, or calling it off."""

from bot.core import Press, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import ANY_HAND, CONTEST, LEAF
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.keeping import break_off
from rules.core import Refusal
from rules.leaf.contest import SHOOTER, Ending, Kind


@LEAF.action("flee")
def flee(table: Table, press: Press) -> None:
    contest = table.scenes.get(CONTEST, press.subject).state
    own = seats.held(table.sight, contest)
    if not contest.kind.combat:
        raise Refusal("Only a combat can be fled. A GM can call this off.")
    if press.args or len(own) == 1:
        seat = seats.controlled(table, contest, press.arg()) if press.args else own[0]
        pairings.flee(table, table.characters.get(contest.cast[seat]))
    elif table.viewer.gm:
        table.reply.private(ANY_HAND, press.subject)
    elif own:
        raise Refusal("You play both sides. Use Flee on the combat's own card.")
    else:
        raise seats.not_in_it(table.sight, contest)


@LEAF.action("cease")
def stop_shooting(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    seat = seats.controlled(table, scene.state, press.arg())
    if (scene.state.kind, seat) != (Kind.RANGED, SHOOTER):
        raise Refusal("Only a shooter can stop shooting.")
    pairings.stop_shooting(table, scene)


@LEAF.action("call_off", anywhere=True, any_time=True)
def call_off(table: Table, press: Press) -> None:
    """A contest without sheets may have no GM, so either of its players can."""
    scene = table.scenes.get(CONTEST, press.subject)
    if scene.state.finished:
        raise Refusal("That is already over, so nothing was changed.")
    if scene.state.cast:
        table.need_gm("call a contest off")
    elif not (table.viewer.gm or seats.held(table.sight, scene.state)):
        raise seats.not_in_it(table.sight, scene.state)
    break_off(table, scene, Ending.CALLED_OFF)
    if fight := roster.combat_around(table.public, scene.state):
        pairings.part(table, fight, scene.state.cast)
