"""Throw first, amend after: an act lands at once, and is worked out again for each amendment."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from bot.core import Open, SceneKind, Table
from bot.core.catalog import catalog_of
from bot.play import gate
from bot.play.decisions import GM, Act
from bot.play.footprints import BuiltOn, Replay, footprint, take_back
from bot.play.kinds import Acts, fight_of, flow_of, kinds_of
from bot.play.notes import Notes, Patch, Tape, fetch, note, notes_on
from bot.play.refereeing import follow
from bot.play.story import adopt, take_in
from rules.core import Refusal, SceneState
from storage import Ledger, Scene, Status

S = TypeVar("S", bound=SceneState)

_BUILT_ON = "Play has built on that since, so it stands. A GM can `/undo`, newest first."


@contextmanager
def _replaying(table: Table, tape: Tape) -> Iterator[Replay]:
    outer = table.dice
    table.dice = replay = Replay(outer, tape)
    try:
        yield replay
    finally:
        table.dice = outer


def _story_lines(ledger: Ledger, scene: Scene) -> list[str]:
    host = ledger.get(Scene, scene.host_id) if scene.host_id else None
    return [each for each in notes_on(ledger, host).story if isinstance(each, str)] if host else []


def _land(table: Table, scene_id: int) -> None:
    ledger, scene = table.ledger, fetch(table.ledger, scene_id)
    waits, notes, then = kinds_of(table)[scene.kind], notes_on(ledger, scene), ledger.so_far()
    assert isinstance(waits, Acts)
    lines, opened = len(_story_lines(ledger, scene)), waits.opened(ledger, scene)
    with _replaying(table, notes.dice) as dice:
        table.scenes.save(opened, waits.land(table, opened))
    told = tuple(_story_lines(ledger, scene)[lines:])
    note(ledger, scene_id, landed=(footprint(then, ledger),), dice=tuple(dice.tape), told=told)
    _follow(table, scene_id)


def _follow(table: Table, scene_id: int) -> None:
    """What follows from a result belongs to it, and goes when the result does."""
    ledger, scene = table.ledger, fetch(table.ledger, scene_id)
    notes, then, lines = notes_on(ledger, scene), ledger.so_far(), len(_story_lines(ledger, scene))
    with _replaying(table, notes.later_dice) as dice:
        follow(table)
    patch, told = footprint(then, ledger), _story_lines(ledger, scene)[lines:]
    if patch or told:
        landed, later = (*notes.landed, patch), tuple(dice.tape)
        note(ledger, scene_id, landed=landed, later_dice=later, told=(*notes.told, *told))


def _hold(ledger: Ledger, scene_id: int) -> Scene:
    return ledger.put(fetch(ledger, scene_id).but(held=True, status=Status.OPEN))


def make(
    table: Table,
    kind: SceneKind[S],
    act: Act,
    title: str,
    throw: Callable[[], S],
    declared: Open[S] | None = None,
) -> Open[S]:
    """Pass the gate, call `throw` to pay and roll, open the scene and land it.

    `declared` is its scene, if that is open already: declared before the dice, or one of `many`.
    """
    ledger = table.ledger
    if declared:
        act = replace(act, hidden=declared.hidden, answers=act.answers or declared.id)
    act = gate.clear_the_way(table, act)
    then = ledger.so_far()
    gate.charge(table, act)
    state = throw()
    if declared:
        _hold(ledger, declared.id)
        table.scenes.save(declared, state)
    paid = footprint(then, ledger)
    gate.tell_if_unseen(table, act)
    scene = declared or table.scenes.open(kind, state, title, hidden=act.hidden)
    record = ledger.put(_hold(ledger, scene.id).but(play={}))
    made = {"actor": act.actor, "targets": act.targets, "by_hand": not table.refereeing}
    note(ledger, scene.id, paid=(paid,), **made)
    if record.host_id is None and act.takes_time and (fight := fight_of(table, [act.actor])):
        take_in(table, fight[1], fetch(ledger, scene.id))
    adopt(table)
    _land(table, scene.id)
    return table.scenes.get(kind, scene.id)


def _lift(table: Table, scene: Scene, notes: Notes, patches: Sequence[Patch]) -> None:
    """Take back what the patches hold, and what the landing told."""
    ledger = table.ledger
    if notes.sealed or scene.status != Status.OPEN:
        raise Refusal(_BUILT_ON)
    try:
        take_back(ledger, catalog_of(table), patches, flow_of(table).pools)
    except BuiltOn:
        raise Refusal(_BUILT_ON) from None
    if notes.told and scene.host_id:
        story = list(reversed(notes_on(ledger, fetch(ledger, scene.host_id)).story))
        for line in (line for line in notes.told if line in story):
            story.remove(line)
        note(ledger, scene.host_id, story=tuple(reversed(story)))
    note(ledger, scene.id, landed=(), told=(), kept=())


def amend(
    table: Table, scene: Open[S], change: Callable[[S], S], *, afresh: bool = False
) -> Open[S]:
    """Work an act out again with one more choice.

    `change` gets the state, and finds the sheets, as they were before it landed. It pays for the
    choice and returns the new state. A scene that `make` did not open is taken not to have landed.

    `afresh` first gives back every earlier amendment, as when the claim behind them is struck.
    """
    ledger, record = table.ledger, fetch(table.ledger, scene.id)
    waits, notes = kinds_of(table)[record.kind], notes_on(ledger, record)
    paid = notes.paid or ({},)
    paid, returned = (paid[:1], paid[1:]) if afresh else (paid, ())
    _lift(table, record, notes, (*returned, *notes.landed))
    then, opened = ledger.so_far(), waits.opened(ledger, _hold(ledger, scene.id))
    table.scenes.save(opened, change(opened.state))
    cast = opened.state.cast
    found = {"actor": cast[0] if cast else GM, "targets": cast[1:]} if notes.actor is None else {}
    note(ledger, scene.id, paid=(*paid, footprint(then, ledger)), **found)
    _land(table, scene.id)
    return waits.opened(ledger, fetch(ledger, scene.id))


def keep(table: Table, scene_id: int, owner: int) -> None:
    """An owner lets the result stand. If play had stopped for them, it goes on."""
    notes = notes_on(table.ledger, fetch(table.ledger, scene_id))
    note(table.ledger, scene_id, kept=(*notes.kept, owner))
    _follow(table, scene_id)


def call_off(table: Table, scene_id: int) -> None:
    """Give back all that an act took and gave. Its scene closes, unless that has `many`."""
    ledger, scene = table.ledger, fetch(table.ledger, scene_id)
    notes = notes_on(ledger, scene)
    _lift(table, scene, notes, (*notes.paid, *notes.landed))
    waits = kinds_of(table)[scene.kind]
    if isinstance(waits, Acts):
        waits.called_off(table, waits.opened(ledger, fetch(ledger, scene_id)))
    scene = ledger.put(fetch(ledger, scene_id).but(play={}, held=False, step_at=ledger.now))
    if not (isinstance(waits, Acts) and waits.many and notes.amendable):
        ledger.put(note(ledger, scene_id, called_off=True).but(status=Status.CLOSED))
    if scene.host_id:  # or the bot would make an NPC's act again at once
        note(ledger, scene.host_id, running=0)
    table.log(f"Called off: {table.scenes.title(scene)}.")


def amendable(table: Table, scene_id: int) -> bool:
    """Whether `make` opened it, and nothing has built on it."""
    return notes_on(table.ledger, fetch(table.ledger, scene_id)).amendable
