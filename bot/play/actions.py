"""What the flow's own controls do."""

from dataclasses import replace
from typing import Any

from bot.cards import Target, md
from bot.core import Press, Table
from bot.core.drawing import GONE
from bot.core.sight import Sight, behind
from bot.play import acts
from bot.play.asking import Asked, Control, asked_around, controls_in, stops
from bot.play.controls import SHARED, TOOL, anchor_of, key_of, owner_key
from bot.play.customs import unattended
from bot.play.deadlines import end_fight
from bot.play.decisions import GM
from bot.play.frame import PLAY
from bot.play.gate import enlist, is_second
from bot.play.kinds import Fights, kinds_of
from bot.play.notes import fetch, note
from bot.play.refereeing import follow, run
from bot.play.requests import allowed
from bot.play.unseen import tell_of_hurts
from rules.core import Refusal
from storage import Scene, Status

_Found = tuple[Asked, Control]

_MOVED_ON = "That can no longer be done: the game has moved on. The newest card has what can."


def _open_scene(table: Table, scene_id: int) -> Scene:
    scene = table.ledger.get(Scene, scene_id)
    if scene is None or scene.kind not in kinds_of(table):
        raise Refusal(GONE)
    if not table.viewer.finds(scene):
        host = table.ledger.get(Scene, scene.host_id or 0)
        if host is None or not table.viewer.finds(host):
            raise Refusal(GONE)
    if scene.status != Status.OPEN:
        raise Refusal("That is already over, so nothing was changed.")
    if not table.pressed:
        table.go_to(scene)
    return scene


def _fight(table: Table, scene_id: int) -> tuple[Fights[Any], Scene]:
    scene = _open_scene(table, scene_id)
    fights = kinds_of(table)[scene.kind]
    if not isinstance(fights, Fights):
        raise Refusal(GONE)
    return fights, scene


def _offered(sight: Sight, scene: Scene, key: str) -> tuple[list[_Found], bool]:
    """The decisions that have the control with this key, and whether it is a shared one."""
    host = behind(sight).get(Scene, scene.host_id) if scene.host_id else None
    pairs = [(a, c) for a in asked_around(sight, host or scene) for c in a.controls]
    for asked, control in pairs:
        if asked.scene.id == scene.id and key == key_of(sight, scene, owner_key(asked), control):
            return [(asked, control)], False
    near = (p for p in pairs if scene.id in (p[0].scene.id, anchor_of(sight, p[0]).id))
    shared = (pair for pair in near if pair[0].decision.shared)
    return [pair for pair in shared if key == key_of(sight, scene, SHARED, pair[1])], True


def _meant(table: Table, found: list[_Found], *, shared: bool) -> _Found:
    """A member's own comes first. A GM never acts for a player through a shared control."""
    active = table.sight.active()
    mine = [pair for pair in found if pair[0].player == table.user_id]
    if mine:
        return min(mine, key=lambda p: (not p[0].waits, not active or p[0].owner != active.id))
    owners = {pair[0].owner: pair for pair in reversed(found)}
    if GM in owners and (table.viewer.gm or not shared):
        table.need_gm("answer that" if owners[GM][0].player is None else "answer for a player")
        return owners[GM]
    if not shared:
        return owners[table.characters.controlled(found[0][0].owner).id]
    others = found[0][0].decision.not_yours
    return owners[table.characters.among(reversed(owners), others, sure=True).id]


def _tool(table: Table, scene: Scene, key: str) -> Target:
    waits, sight = kinds_of(table)[scene.kind], table.sight
    state = waits.opened(table.ledger, scene).state
    first = waits.screen(sight, state) if sight.viewer.gm and isinstance(waits, Fights) else None
    for control in controls_in([first, waits.tools(sight, state)] if sight.viewer.gm else ()):
        if key == key_of(sight, scene, TOOL, control):
            return control.target
    raise Refusal(_MOVED_ON)


def _relay(table: Table, press: Press) -> None:
    scene, sight = _open_scene(table, press.arg().number), table.public
    folded = len(press.args) == 1
    key = (press.pick if folded else press.arg(1)).word
    (found, shared), owner, subject = _offered(sight, scene, key), None, scene
    if found:
        meant, control = _meant(table, found, shared=shared)
        target, owner, subject = control.target, meant.owner, meant.scene
    else:
        target = _tool(table, scene, key)
    if folded:  # a form that it opens must lead back here
        press = replace(press, args=(*press.args, press.pick), picks=())
    if not table.pressed:  # a private panel may be open in any channel
        table.channel_id = subject.channel_id
    if table.viewer.sees(subject):
        run(table, target, subject.id, owner, press)
        return
    # To answer something unseen is not to learn what it was.
    then = table.ledger.so_far()
    with table.record.aside(table.ledger, subject):
        run(table, target, subject.id, owner, press)
        follow(table)
    table.log(f"{table.sight.name(owner)} answered something unseen.", secret=True)
    tell_of_hurts(table, then, [subject])


relay = PLAY.action("relay", anywhere=True)(_relay)
relay_form = PLAY.action("relay_form", anywhere=True, form=True)(_relay)


@PLAY.action("keep")
def keep(table: Table, press: Press) -> None:
    """Reached only through a relay, which knows whose it is."""
    if (owner := table.acting_for) is None:
        raise Refusal(GONE)
    who = table.characters.get(owner) if owner != GM else None
    scene = _open_scene(table, press.subject)
    if who is None or not who.npc or not table.refereeing:
        table.log(f"{who.name if who else 'The GM'} let it stand.", who)
    acts.keep(table, scene.id, owner)


@PLAY.action("run", gm=True)
def run_the_foes(table: Table, press: Press) -> None:
    scene = _open_scene(table, press.arg().number)
    if not any(asked.when_run for asked in asked_around(table.public, scene)):
        raise Refusal("No NPC has anything to do just now.")
    waits = kinds_of(table)[scene.kind]
    state = waits.opened(table.ledger, scene).state
    note(table.ledger, scene.id, running=waits.round(state) if isinstance(waits, Fights) else 1)
    table.log("The GM ran the foes.")


@PLAY.action("go_on")
def go_on(table: Table, press: Press) -> None:
    """For a fight that waits for nobody: the bot has paused, or its fighter has been erased."""
    fights, scene = _fight(table, press.arg().number)
    follow(table)
    paused = any(asked.unasked for asked in asked_around(table.public, scene))
    if fetch(table.ledger, scene.id).state == scene.state and not paused:
        raise Refusal(
            md("Nobody can act. A GM can add fighters or end the {}: `/screen`.", fights.noun)
        )
    table.log(f"The {fights.noun} went on.")


@PLAY.action("end")
def end(table: Table, press: Press) -> None:
    """Where the foes run unasked, its players need no GM to end a fight that has been won."""
    fights, scene = _fight(table, press.arg().number)
    state, sight = fights.opened(table.ledger, scene).state, table.public
    alone = unattended(sight) and table.user_id in sight.players(state.cast)
    stopped = stops(sight, scene)
    if not (alone and fights.winner(sight, state)) or stopped:
        table.need_gm(f"end the {fights.noun}")
    end_fight(table, scene.id)


@PLAY.action("join")
def join(table: Table, press: Press) -> None:
    fights, scene = _fight(table, press.arg().number)
    who = table.characters.controlled(press.arg(1).number)
    cast = fights.opened(table.ledger, scene).state.cast
    if who.id in cast:
        raise Refusal(f"{who.name} is in the {fights.noun} already.")
    if not is_second(table, who, cast) or allowed(
        table, who, f"join the {fights.noun}, as a second character"
    ):
        enlist(table, fights, scene.id, [who.id])


@PLAY.action("call_off", gm=True)
def call_off(table: Table, press: Press) -> None:
    acts.call_off(table, _open_scene(table, press.arg().number).id)
