"""Delay never pays: when play passes a decision its default is taken, and its scene closes."""

from collections.abc import Callable, Collection, Iterable

from bot.cards import Button, join, md, mention
from bot.core import Table
from bot.play import footprints
from bot.play.asking import Asked, amends, asked_in, parts_of
from bot.play.decisions import GM, Until, Weight
from bot.play.kinds import Acts, Fights, flow_of, kinds_of
from bot.play.notes import fetch, note, notes_on
from bot.play.refereeing import can_wait, is_put_off, press_for
from bot.play.story import step_of
from rules.core import Refusal
from storage import Character, Scene, Status

_MOST_DEFAULTS = 200
_MOST_THROWN = 12


def _say(table: Table, asked: Asked, label: str) -> None:
    """The card says that a default was taken, unless that would tell of an NPC's sheet."""
    if asked.waits and not asked.decision.secret:
        sight = table.public
        who = "the GM" if asked.owner == GM else sight.name(asked.owner)
        step = step_of(sight, fetch(table.ledger, asked.scene.id))
        words = f"No answer from {who} in time: {label}"[:300]
        note(table.ledger, asked.scene.id, lapsed=words, lapsed_in=step)


def _take_defaults(table: Table, scene_id: int, due: Callable[[Asked], bool]) -> None:
    """What the bot answers by itself it answers here too, or silence would spare one a reply."""
    tried = set()
    for _ in range(_MOST_DEFAULTS):
        scene = fetch(table.ledger, scene_id)
        left = (
            (asked, default)
            for asked in asked_in(table.public, scene)
            if due(asked) and asked.decision.weight is not Weight.TURN
            for default in filter(None, (asked.unasked, asked.decision.default))
            if (asked.owner, default.target, repr(scene.state)) not in tried
        )
        if (found := next(left, None)) is None:
            return
        asked, default = found
        tried.add((asked.owner, default.target, repr(scene.state)))
        if press_for(table, asked, default) and isinstance(default, Button) and not asked.unasked:
            with table.record.aside(table.ledger, scene):
                _say(table, asked, default.label)


def seal(table: Table, scene_id: int) -> None:
    """An act stands as it is from now on. It stays open only for what has a later deadline."""
    ledger, scene = table.ledger, fetch(table.ledger, scene_id)
    if not notes_on(ledger, scene).amendable:
        return
    asked = asked_in(table.public, scene)
    with table.record.aside(ledger, scene):
        for each in (a for a in asked if amends(a.decision, notes_on(ledger, scene))):
            _say(table, each, each.decision.keep)
        bare = dict.fromkeys(("paid", "landed", "dice", "later_dice", "told", "kept"), ())
        scene = ledger.put(note(ledger, scene_id, sealed=True, **bare).but(held=False))
        waits = kinds_of(table)[scene.kind]
        goes_on = isinstance(waits, Acts) and waits.many
        goes_on |= any(each.decision.until is Until.END for each in asked)
        if waits.opened(ledger, scene).state.finished or not goes_on:
            _shut(table, scene)


def _shut(table: Table, scene: Scene) -> None:
    ledger, waits = table.ledger, kinds_of(table)[scene.kind]
    if scene.status == Status.OPEN and not (opened := waits.opened(ledger, scene)).state.finished:
        here, shown = table.channel_id, len(table.reply.shown)
        table.go_to(scene)
        waits.close(table, opened)
        table.reply.shown[shown:] = [e.sent_to(table.channel_id) for e in table.reply.shown[shown:]]
        table.channel_id = here
    if (scene := fetch(ledger, scene.id)).status == Status.OPEN:
        times = {"changed_at": ledger.now, "step_at": ledger.now}
        ledger.put(scene.but(status=Status.CLOSED, held=False, **times))


def settle_act(table: Table, scene_id: int) -> None:
    """Another act is building on this one."""
    _take_defaults(table, scene_id, lambda asked: asked.decision.until is Until.ACT)
    seal(table, scene_id)


def settle_scene(table: Table, scene_id: int) -> None:
    """Take all its defaults, and close it."""
    _take_defaults(table, scene_id, lambda _asked: True)
    seal(table, scene_id)
    with table.record.aside(table.ledger, scene := fetch(table.ledger, scene_id)):
        _shut(table, scene)


def drop_unthrown(table: Table, scenes: Iterable[Scene], spare: int = 0) -> None:
    """Close those that are rolls which nobody has thrown, but for the newest `spare` rolls.

    Their defaults would throw them all, and a heap of those is long work that nobody wants.
    """
    ledger, kinds = table.ledger, kinds_of(table)
    known = ((kinds[scene.kind], scene) for scene in scenes if scene.kind in kinds)
    heap = [scene for waits, scene in known if waits.unthrown(waits.opened(ledger, scene).state)]
    while heap and spare > 0:
        kept = heap.pop()
        spare -= len(kinds[kept.kind].opened(ledger, kept).state.cast) or 1
    for scene in heap:
        with table.record.aside(ledger, scene):
            _shut(table, fetch(ledger, scene.id))


def pass_deadlines(table: Table, who: Collection[int], spare: int = 0) -> None:
    """These characters act or are acted on, or their turn is over.

    A default that is taken here passes the gate too, and must not answer `spare` in their place.
    """
    answering = {(spare, each) for each in who} - table.refused
    table.refused |= answering
    try:
        _pass_deadlines(table, who, spare)
    finally:
        table.refused -= answering


def _pass_deadlines(table: Table, who: Collection[int], spare: int) -> None:
    ledger, kinds = table.ledger, kinds_of(table)
    for scene in (s for s in ledger.current(Scene) if s.kind in kinds and s.id != spare):
        cast = kinds[scene.kind].opened(ledger, scene).state.cast
        if not set(who).isdisjoint(cast) and notes_on(ledger, scene).amendable:
            settle_act(table, scene.id)
        elif not set(who).isdisjoint(cast) and not can_wait(table, scene):
            _pass_deadline(table, scene, {c for c in who if not is_put_off(table, scene, c)})


def _pass_deadline(table: Table, scene: Scene, who: Collection[int]) -> None:
    if who:
        _take_defaults(table, scene.id, lambda a: a.owner in who and a.decision.until is Until.ACT)


def overtaking(table: Table, asked: Asked) -> Refusal:
    names = join(" or ", map(mention, asked.people(table.public)))
    return Refusal(md("Play waits for an answer from {}. Only a GM can go ahead.", names))


def seal_overtaken(table: Table, *, by_member: bool = False) -> None:
    """The acts on which this move has built by some other way, as when a GM sets a number."""
    ledger, pools = table.ledger, flow_of(table).pools
    written = {str(record.id) for record in (*ledger.written(Character), *ledger.written(Scene))}
    for scene in (scene for scene in ledger.current(Scene) if scene.play):
        notes = notes_on(ledger, scene)
        patches = (*notes.paid, *notes.landed)
        near = ledger.campaign_changed or footprints.touches(patches, written)
        if notes.amendable and near and not footprints.holds(ledger, patches, pools):
            for asked in asked_in(table.public, scene) if by_member and not table.viewer.gm else ():
                if asked.weight is Weight.DECISIVE and asked.player != table.user_id:
                    raise overtaking(table, asked)
            settle_act(table, scene.id)


def settle_parts(table: Table, fight: Scene) -> None:
    for _ in range(_MOST_DEFAULTS):  # a default may open another
        if not (parts := parts_of(table.public, fight)):
            return
        settle_scene(table, parts[0].id)


def end_fight(table: Table, fight_id: int) -> None:
    """Settle all that it holds, and end it."""
    ledger = table.ledger
    settle_parts(table, fetch(ledger, fight_id))
    scene = fetch(ledger, fight_id)
    fights = kinds_of(table)[scene.kind]
    assert isinstance(fights, Fights)
    table.log(f"The {fights.noun} ended.")
    if scene.status == Status.OPEN:
        fights.end(table, fights.opened(ledger, scene))
        _shut(table, fetch(ledger, fight_id))


def settle_stale(table: Table) -> None:
    """Every default is taken, and only what lasts stays open: fights, journeys and the like."""
    ledger, kinds, seen = table.ledger, kinds_of(table), set()
    drop_unthrown(table, ledger.current(Scene), spare=_MOST_THROWN)
    while left := [s for s in ledger.current(Scene) if s.kind in kinds and s.id not in seen]:
        seen.add((scene := left[0]).id)
        waits = kinds[scene.kind]
        if notes_on(ledger, scene).running:
            note(ledger, scene.id, running=0)
        if waits.lasts(waits.opened(ledger, scene).state):
            _take_defaults(table, scene.id, lambda _asked: True)
            seal(table, scene.id)
        else:
            settle_scene(table, scene.id)
