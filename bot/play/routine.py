"""People decide; routine runs itself. All that follows a move, up to the next person's choice."""

from collections.abc import Iterator
from typing import Any

from bot.core import Table
from bot.core.shapes import Shape
from bot.play import story, unseen
from bot.play.asking import Asked, Control, asked_around, asked_in, wholes
from bot.play.clearing import make_room
from bot.play.customs import Customs
from bot.play.deadlines import seal_overtaken, settle_parts
from bot.play.decisions import Weight
from bot.play.footprints import SCENES, SETUP, SHEETS
from bot.play.frame import PLAY
from bot.play.gate import need_within_reach
from bot.play.kinds import Fights, kinds_of, open_fights
from bot.play.notes import Notes, note, notes_on
from bot.play.refereeing import follow_if_changed, is_put_off, press_for
from bot.play.renaming import follow_new_names
from storage import Member, Scene

_MOST_PRESSES = 400
_MOST_ROUNDS = 2
"""In one move, so that a fight which needs nobody does not run on for ever."""


def _round(table: Table, scene: Scene) -> int:
    waits: Any = kinds_of(table).get(scene.kind)
    fights = isinstance(waits, Fights)
    return int(waits.round(waits.opened(table.ledger, scene).state)) if fights else 1


def _runs(table: Table, scene: Scene, asked: list[Asked]) -> bool:
    """Running the foes goes on past a player's decisive choice, up to a player's turn."""
    began = notes_on(table.ledger, scene).running
    if not began:
        return False
    players_up = any(a.weight is Weight.TURN and a.player and not a.unasked for a in asked)
    busy = any(a.when_run or a.unasked or a.weight is Weight.DECISIVE for a in asked)
    if not busy or (players_up and _round(table, scene) != began):
        note(table.ledger, scene.id, running=0)
        return False
    return True


def _answers_changed(table: Table) -> bool:
    ledger = table.ledger
    return bool(ledger.written(Member)) or ledger.campaign.play != ledger.earlier().campaign.play


def _due(table: Table, rounds: dict[int, int]) -> Iterator[tuple[Asked, Control]]:
    ledger = table.ledger
    for scene in wholes(table.public):
        if scene.held and scene.changed_at != ledger.now and not _answers_changed(table):
            continue
        asked, now = asked_around(table.public, scene), _round(table, scene)
        runs, tired = _runs(table, scene, asked), now - rounds.setdefault(scene.id, now)
        for each in (a for a in asked if not is_put_off(table, a.scene, a.owner)):
            control = each.unasked or (each.when_run if runs else None)
            if control and not (each.weight is Weight.TURN and tired >= _MOST_ROUNDS):
                yield each, control


def _answer_one(table: Table, rounds: dict[int, int], tried: list[object]) -> bool:
    """Nothing is tried twice on a scene that it has left as it was."""
    for asked, control in _due(table, rounds):
        attempt = (asked.scene.id, asked.owner, control.target, asked.scene.state, asked.scene.play)
        if attempt not in tried:
            tried.append(attempt)
            fallback = asked.decision.default
            if press_for(table, asked, control) or (fallback and press_for(table, asked, fallback)):
                return True
    return False


def _tidy(table: Table) -> None:
    ledger, kinds = table.ledger, kinds_of(table)
    seal_overtaken(table)
    known = ledger.memo
    follow_if_changed(table)
    there = ledger.current(Scene)
    for host_id in {scene.host_id for scene in there} - {None, *(scene.id for scene in there)}:
        if (host := ledger.get(Scene, host_id or 0)) and isinstance(kinds.get(host.kind), Fights):
            settle_parts(table, host)
    if ledger.memo is not known:
        seal_overtaken(table)


class Routine:
    """The flow of play, as the referee calls on it."""

    def settle(self, table: Table) -> None:
        ledger = table.ledger
        need_within_reach(table)
        follow_new_names(table)
        unseen.tell_of_hurts(table, ledger.earlier(), table.record.hidden_scenes(ledger))
        rounds: dict[int, int] = {}
        tried: list[object] = []
        seal_overtaken(table, by_member=True)
        make_room(table)
        _tidy(table)
        for _ in range(_MOST_PRESSES):
            if not _answer_one(table, rounds, tried):
                break
            _tidy(table)
        unseen.tell_of_waits(table)
        story.turn_pages(table)
        story.show_parts_inside(table)

    def whose_turn(self, table: Table) -> list[int]:
        here = (f for _, f in open_fights(table, table.ledger) if f.channel_id == table.channel_id)
        asked = (each for fight in here for each in asked_in(table.public, fight))
        return list(dict.fromkeys(each.owner for each in asked if each.weight is Weight.TURN))

    def shape(self, sheet: Shape, setup: Shape, state: Shape) -> Shape:
        scenes = Shape.by_id(Shape(state=state))
        patch = Shape(**{SHEETS: Shape.by_id(sheet), SCENES: scenes, SETUP: setup})
        return Shape(Notes, Customs, paid=patch, landed=patch)


PLAY.conductor = Routine()
