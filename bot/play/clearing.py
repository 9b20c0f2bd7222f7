"""Clearing out what play has left behind: cards that nobody finishes, and characters."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bot.cards import Button, Target, md
from bot.core import Character, Offer, Sight, Table
from bot.core.scenes import MOST_OPEN
from bot.core.sight import behind
from bot.play.asking import asked_in
from bot.play.deadlines import drop_unthrown, end_fight, settle_act, settle_scene
from bot.play.elsewhere import at_home
from bot.play.frame import CLOSE_ALL, VEIL
from bot.play.kinds import Fights, kinds_of, open_fights
from bot.play.notes import fetch, notes_on
from rules.core import Refusal, SceneState
from storage import Scene

_MOST_AT_ONCE = 30
_MOST_SETTLED = 3 * MOST_OPEN


def _state(sight: Sight, scene: Scene) -> SceneState:
    return behind(sight).parsed(sight.catalog.kinds[scene.kind].model.load, scene.state)


def _cards(sight: Sight) -> list[Scene]:
    kinds = kinds_of(sight)
    return [s for s in behind(sight).current(Scene) if s.kind in kinds and s.kind != VEIL.name]


def loose_cards(sight: Sight) -> list[Scene]:
    """The open scenes that are neither a fight nor a part of one, oldest first."""
    fights = {fight.id for _, fight in open_fights(sight, behind(sight))}
    return [scene for scene in _cards(sight) if fights.isdisjoint((scene.id, scene.host_id))]


def lasts(sight: Sight, scene: Scene) -> bool:
    return kinds_of(sight)[scene.kind].lasts(_state(sight, scene))


def settle_loose(table: Table, *, lasting_too: bool) -> None:
    """Also those that a default opens, unless they last. A roll that nobody threw is dropped."""
    sight, seen = table.public, set[int]()
    drop_unthrown(table, loose_cards(sight))

    def is_due(scene: Scene) -> bool:
        old = scene.id < table.ledger.now
        return scene.id not in seen and ((lasting_too and old) or not lasts(sight, scene))

    while left := list(filter(is_due, loose_cards(sight))):
        for scene in left:
            seen.add(scene.id)
            settle_scene(table, scene.id)


def _is_up_to_others(sight: Sight, scene: Scene) -> bool:
    awaited = {asked.player for asked in asked_in(sight, scene) if asked.waits}
    return bool(awaited) and scene.opener_id not in awaited


def _giving_way(sight: Sight, heap: list[Scene]) -> Iterator[Scene]:
    """One member's cards, in the order in which they make room.

    A player must not take another's answer away by flooding, nor fill the campaign with traps.
    """
    stale = [scene for scene in heap if not lasts(sight, scene)]
    if heap[0].opener_id in (None, *sight.campaign.gms):
        yield from stale
        return
    yield from (scene for scene in stale if not _is_up_to_others(sight, scene))
    if len(heap) > MOST_OPEN // 2:
        yield from (scene for scene in heap if lasts(sight, scene))
    yield from reversed(stale)


def _stalest(table: Table) -> Scene | None:
    """From whoever has left the most open, in a fight or not: one who floods loses their own."""
    heaps, sight, kinds = defaultdict[object, list[Scene]](list), table.public, kinds_of(table)
    for scene in _cards(sight):
        if scene.id < table.ledger.now and not isinstance(kinds[scene.kind], Fights):
            heaps[scene.opener_id or _state(sight, scene).cast[:1]].append(scene)
    by_size = sorted(heaps.values(), key=len, reverse=True)
    return next((scene for heap in by_size for scene in _giving_way(sight, heap)), None)


def make_room(table: Table) -> None:
    """A move that opens one card too many settles an old one. Only what lasts can be in its way."""
    ledger = table.ledger
    if len(ledger.current(Scene)) <= MOST_OPEN:
        return
    most = max(MOST_OPEN, len(ledger.earlier().current(Scene)))
    for _ in range(_MOST_AT_ONCE):
        if len(ledger.current(Scene)) <= most or not (stalest := _stalest(table)):
            break
        with table.record.aside(ledger, stalest):
            table.log("An old card was settled, to make room for a new one.")
            drop_unthrown(table, [stalest])
            settle_scene(table, stalest.id)
    if len(ledger.current(Scene)) > most:
        template = "{} cards are open, the most a campaign can have. A GM can close them with {}."
        close = Button("Close all but fights", Target(CLOSE_ALL)) if table.viewer.gm else None
        raise Offer(md(template, MOST_OPEN, md("`/campaign tidy everything:True`")), close)


def _holding(table: Table, who: set[int]) -> Scene | None:
    """Parts before their fight, which may need them to be settled."""
    sight, kinds = table.public, kinds_of(table)
    theirs = (scene for scene in _cards(sight) if not who.isdisjoint(_state(sight, scene).cast))
    return min(theirs, key=lambda scene: isinstance(kinds[scene.kind], Fights), default=None)


def _go_on_without(table: Table, scene: Scene, who: set[int]) -> None:
    """One step towards that. A scene that cannot go on is settled."""
    ledger, waits = table.ledger, kinds_of(table)[scene.kind]
    if notes_on(ledger, scene).amendable:
        settle_act(table, scene.id)
        return
    opened = waits.opened(ledger, scene)
    if isinstance(waits, Fights) and who.issuperset(opened.state.cast):
        end_fight(table, scene.id)
        return
    if isinstance(waits, Fights):
        leaving = [each for each in opened.state.cast if each in who]
        table.scenes.save(opened, waits.leave(table, opened.state, leaving))
        opened = waits.opened(ledger, fetch(ledger, scene.id))
    if (rest := opened.state.without(who)) is not None and who.isdisjoint(rest.cast):
        table.scenes.save(opened, rest)
    else:
        drop_unthrown(table, [fetch(ledger, scene.id)])
        settle_scene(table, scene.id)


def clear_away(table: Table, characters: Sequence[Character]) -> None:
    """Delete them, after taking them out of every open scene. The caller logs it."""
    who = {character.id for character in characters}
    for _ in range(_MOST_SETTLED):  # settling one may open another
        if not (scene := _holding(table, who)):
            break
        with table.record.aside(table.ledger, scene), at_home(table, scene):
            _go_on_without(table, scene, who)
    else:
        raise Refusal("An open card cannot do without them. Settle it first, on `/screen`.")
    for character in characters:
        table.ledger.remove(character)
