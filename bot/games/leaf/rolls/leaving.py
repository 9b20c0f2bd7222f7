"""Ending a contest early: fleeing, lowering a bow, or calling it off."""

from bot.cards import Card, Style, small
from bot.core import Character, Press, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import ANY_HAND, CONTEST, LEAF
from bot.games.leaf.rolls import seats
from bot.games.leaf.rolls.keeping import break_off, under_way
from rules.core import Refusal
from rules.leaf.contest import SHOOTER, Ending, Kind


def _fugitive(table: Table, press: Press) -> Character | None:
    """A GM who plays neither side, or both, is shown both instead."""
    contest = table.scenes.get(CONTEST, press.subject).state
    own = seats.held(table.sight, contest)
    if not contest.kind.combat:
        raise Refusal("Only a combat can be fled. A GM can call this off.")
    if press.args or len(own) == 1:
        seat = seats.controlled(table, contest, press.arg()) if press.args else own[0]
        return table.characters.get(contest.cast[seat])
    if table.viewer.gm:
        table.reply.private(ANY_HAND, press.subject)
        return None
    if own:
        raise Refusal("You play both sides. Use Flee on the combat's own card.")
    raise seats.not_in_it(table.sight, contest)


@LEAF.action("flee")
def flee(table: Table, press: Press) -> None:
    if character := _fugitive(table, press):
        pairings.flee(table, character)


@LEAF.action("flee_ask", reads=True)
def ask_to_flee(table: Table, press: Press) -> None:
    if character := _fugitive(table, press):
        confirm_flight(table, character)


def confirm_flight(table: Table, character: Character) -> None:
    sight, name = table.public, character.name
    fight = roster.combat_of(sight, character.id)
    up = roster.standing(sight, fight.state) if fight else []
    last = [each for each in up if sight.is_npc(each) == character.npc] == [character.id]
    sure = (character.id, fight.id if fight else 0)
    card = Card(
        f"If {name} flees, only a GM can bring them back into this combat.",
        "Nobody else is left on their side, so that gives up the fight." * last,
        small("To fight on, dismiss this."),
        flee_for_sure.button(f"Flee as {name}", *sure, style=Style.DANGER),
    )
    table.reply.private(card)


@LEAF.action("flee_sure")
def flee_for_sure(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.arg().number)
    fight = roster.combat_of(table.public, character.id)
    paired = any(character.id in each.state.cast for each in roster.pairings_in(table.public))
    if (fight.id if fight else 0) != press.arg(1).number or not (fight or paired):
        raise Refusal(f"{character.name} is no longer in that combat.")
    table.channel_id = fight.channel_id if fight else table.channel_id
    pairings.flee(table, character)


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
    scene = under_way(table, press.subject)
    if scene.state.cast:
        table.need_gm("call a contest off")
    elif not (table.viewer.gm or seats.held(table.sight, scene.state)):
        raise seats.not_in_it(table.sight, scene.state)
    break_off(table, scene, Ending.CALLED_OFF)
    if fight := roster.combat_around(table.public, scene.state):
        pairings.part(table, fight, scene.state.cast)
