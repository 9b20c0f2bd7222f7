"""Telling those whom a hidden scene hurts or waits for, by routes that keep the secret."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from bot.cards import Card, Markup, join, md
from bot.cards.markup import escape
from bot.core import Sight, Table
from bot.core.catalog import catalog_of, game_of
from bot.core.reply import Word
from bot.play.asking import asked_around, asked_in, sight_on
from bot.play.frame import VEIL, Veil
from bot.play.kinds import fight_of, flow_of, glimpse_of, kinds_of
from bot.play.notes import fetch, note, notes_on
from bot.play.story import hold_within, tell
from storage import Character, Ledger, Scene, Status


def apart(table: Table, scene_id: int) -> AbstractContextManager[None]:
    """For what a move brings about in another scene: one that is hidden, or elsewhere, does not
    hide the move.
    """
    scene = fetch(table.ledger, scene_id)
    others = scene.hidden or scene.channel_id != table.channel_id
    return table.record.aside(table.ledger, scene) if others else nullcontext()


def let_in(table: Table, scene_id: int, user_id: int) -> None:
    """Let one more member see a hidden scene."""
    scene = fetch(table.ledger, scene_id)
    table.ledger.put(scene.but(audience=tuple(dict.fromkeys((*scene.audience, user_id)))))


def hand_to(table: Table, scene_id: int, user_id: int) -> None:
    """A hidden scene that has just been opened is this member's, whoever's move opened it."""
    ledger, gms = table.ledger, table.ledger.campaign.gms
    scene = ledger.put(fetch(ledger, scene_id).but(audience=() if user_id in gms else (user_id,)))
    if table.user_id not in (user_id, *gms):
        table.reply.shown[:] = [each for each in table.reply.shown if each.subject != scene_id]
    if user_id != table.user_id or table.refereeing:
        table.reply.hand(user_id, catalog_of(table).kind(scene.kind).card, scene_id)


def unhide(table: Table, scene_id: int) -> None:
    """For a hidden scene in which something has been done openly."""
    table.ledger.put(fetch(table.ledger, scene_id).but(hidden=False, changed_at=table.ledger.now))


def _tell_gms(table: Table, scene: Scene, *, urgent: bool) -> None:
    for gm in table.ledger.campaign.gms if table.user_id not in table.ledger.campaign.gms else ():
        words = md("🔒 {}. `/screen` has it.", scene.title)
        table.reply.told.append(Word(gm, words, urgent, channel_id=scene.channel_id))


def _tell_hurt(table: Table, who: Character, lost: int, scenes: Sequence[Scene]) -> None:
    """In their fight, or else here. Since this may be a GM's own room, they may get a word too."""
    ledger, here = table.ledger, table.channel_id
    did = f"hits {who.name} for {lost}" if lost > 0 else f"gives {who.name} {-lost} back"
    line = f"Something unseen {did if lost else f'affects {who.name}'}."
    fight = fight_of(table, [who.id])
    there = fight[1].channel_id if fight and not fight[1].hidden else here
    with table.record.aside(ledger, scenes[0].but(hidden=False, channel_id=there)):
        table.log(line)
        for scene in (fetch(ledger, each.id) for each in scenes):
            if (notes := notes_on(ledger, scene)).amendable and who.id not in notes.felt:
                note(ledger, scene.id, felt=(*notes.felt, who.id))
    if fight and not fight[1].hidden:
        table.channel_id = there
    elif who.owner_id and here != ledger.campaign.channels[0]:
        table.reply.told.append(Word(who.owner_id, escape(line), urgent=True, channel_id=0))
    tell(table, line, who.id)
    table.channel_id = here


def tell_of_hurts(table: Table, then: Ledger, scenes: Sequence[Scene]) -> None:
    """For a move in these hidden scenes, which began when the campaign stood as `then`."""
    if not scenes or not table.ledger.written(Character):
        return
    ledger, health, sheet = table.ledger, flow_of(table).health, game_of(table.sight).sheet
    insiders = {user for scene in scenes for user in scene.audience}
    insiders |= {table.user_id} & set(ledger.campaign.gms)
    for now in ledger.since(then, Character):
        was = then.get(Character, now.id) or now
        before, after = (ledger.parsed(sheet.load, each.sheet) for each in (was, now))
        lost = health(before) - health(after) - flow_of(table).lapsed(table, now.id, before)
        if lost and now.npc:
            _tell_gms(table, scenes[0], urgent=True)
        elif before != after and not now.npc and now.owner_id not in insiders:
            _tell_hurt(table, now, lost, scenes)


def _awaited(sight: Sight, scene: Scene | None) -> set[int]:
    asked = (each for each in asked_in(sight, scene) if each.waits) if scene else ()
    return {user for each in asked if not each.is_outsider(sight) for user in each.people(sight)}


def _outcome(table: Table, scene: Scene) -> list[Markup]:
    """The first line of a hidden scene's story, for a GM."""
    waits = kinds_of(table)[scene.kind]
    brief = waits.brief(sight_on(table.public, scene), waits.opened(table.ledger, scene).state)
    return [part for part in Card(brief).parts[:1] if isinstance(part, Markup)]


def _tell_insiders(table: Table, scene: Scene) -> None:
    """A hidden card pings nobody, so whoever it begins to wait for gets a private word."""
    earlier = table.ledger.earlier()
    was = earlier.get(Scene, scene.id)
    fresh = _awaited(table.public, scene) - _awaited(Sight(earlier, table.catalog, None), was)
    gms = table.ledger.campaign.gms
    for user in fresh - {table.user_id}:
        where = "`/screen`" if user in gms else "`/resume`"
        words = md("🔒 {} waits for you. " + where + " has it.", scene.title)
        words = join("\n", [words, *_outcome(table, scene)]) if user in gms else words
        unshown = any(each.is_for_the_screen for each in asked_in(table.public, scene))
        urgent = scene.host_id is None or unshown
        table.reply.told.append(Word(user, words, urgent, about=scene.id))
    if was is None:
        _tell_gms(table, scene, urgent=False)
    if table.user_id in gms and (was is None or was.state != scene.state):
        news = md("🔒 A GM has moved in: {}. `/reveal` has it.", scene.title)
        table.reply.told += [Word(user, news, False, about=scene.id) for user in scene.audience]


def _keep_veil(table: Table, scene: Scene) -> None:
    """In a fight that the table can see, the live card does this."""
    ledger, sight, scene = table.ledger, table.public, fetch(table.ledger, scene.id)
    host = ledger.get(Scene, scene.host_id) if scene.host_id else None
    if host and host.kind != VEIL.name:
        if host.hidden:
            _keep_veil(table, host)
        return
    outside = [each for each in asked_around(sight, scene) if each.is_outsider(sight)]
    veil = Veil(
        asked=tuple(dict.fromkeys(each.owner for each in outside if each.waits)),
        offered=tuple(dict.fromkeys(each.owner for each in outside if each.is_felt(sight))),
    )
    if host and host.status == Status.OPEN:
        opened = table.scenes.get(VEIL, host.id)
        rest = (who for who in opened.state.cast if who not in veil.cast)
        veil = veil.but(between=[who for who in rest if glimpse_of(sight, scene, who)])
        if veil != opened.state:
            table.scenes.save(opened, veil)
    elif not veil.finished:
        opened = table.scenes.open(VEIL, veil, "Something unseen")
        ledger.put(fetch(ledger, scene.id).but(host_id=opened.id))
        for user in sight.players(veil.cast):
            if any(s.greeting and table.prefers(user, s.key) for s in flow_of(table).standing):
                table.reply.direct(user, VEIL.card, opened.id)


def tell_of_waits(table: Table) -> None:
    ledger, kinds = table.ledger, kinds_of(table)
    for scene in ledger.written(Scene):
        if scene.kind in kinds and scene.hidden and scene.status != Status.UNDONE:
            _tell_insiders(table, scene)
        host = ledger.get(Scene, scene.host_id) if scene.host_id else None
        was = ledger.earlier().get(Scene, scene.id)
        if host and host.kind != VEIL.name and was and was.hidden and not scene.hidden:
            hold_within(table, host.id, scene.id)
        if scene.kind in kinds and (scene.hidden or scene.host_id):
            _keep_veil(table, scene)
