"""Which posted cards a move has changed, and whom they have begun to wait for."""

from bot.cards import Card
from bot.core.catalog import catalog_of
from bot.core.drawing import Drawing, redraw
from bot.core.nudges import NUDGE, Nudge
from bot.core.outcome import Edit, Message, Outcome
from bot.core.summoning import summon
from bot.core.table import Table
from storage import Character, Member, Post, Scene, Status


def refresh(table: Table, pressed: Post | None, outcome: Outcome) -> None:
    """Add the edits and pings that go with the outcome's messages.

    `pressed` is the scene's card that `outcome.update` replaces. It may not be on record.
    """
    ledger, earlier = table.ledger, table.ledger.earlier()
    written = {scene.id: scene for scene in ledger.written(Scene)}
    opened = {scene_id for scene_id in written if earlier.get(Scene, scene_id) is None}
    posts = ledger.store.posts(ledger.campaign.id, _affected(table) - opened)
    cards: dict[int, list[Nudge]] = {scene_id: [] for scene_id in written}

    def stands(drawing: Drawing, channel_id: int, post: Post | None = None) -> None:
        if scene_id := post.scene_id if post else drawing.scene_id:
            cards.setdefault(scene_id, []).append(
                Nudge(drawing, drawing.mentions, channel_id, post)
            )

    public = [message for message in outcome.messages if message.public]
    anew = {(d.scene_id, d.viewer_id) for d in (*(m.drawing for m in public), *outcome.direct)}
    known = sorted(filter(None, [*posts, pressed]), key=lambda post: post.id)
    newest = {(post.scene_id, post.viewer_id): post for post in known if post.panel != NUDGE}
    gone = [post for post in newest.values() if _vanishes(table, written.get(post.scene_id))]
    gone += table.reply.withdrawn
    for post in (p for copy, p in newest.items() if copy not in anew and p not in gone):
        update = outcome.update if pressed and post.id == pressed.id else None
        after = update or redraw(ledger, catalog_of(table), post)
        if update is None:
            _edit_if_changed(table, post, after, written.get(post.scene_id), outcome)
        stands(after, post.channel_id, post)
    for scene in written.values():
        if (scene.id, None) not in newest.keys() | anew:
            public += _missing(table, scene, outcome)
    for message in public:
        stands(message.drawing, message.channel_id or table.channel_id)
    for post in table.reply.voided:
        outcome.edits.append(Edit(post, redraw(ledger, catalog_of(table), post), tidying=True))
    outcome.answered_nudges = gone
    if table.record.lines and not ledger.campaign.ended:
        summon(table, cards, (post for post in posts if post.panel == NUDGE), outcome)


def _vanishes(table: Table, scene: Scene | None) -> bool:
    undone = scene is not None and scene.status == Status.UNDONE
    return bool(scene and undone and catalog_of(table).kind(scene.kind).fleeting)


def _edit_if_changed(
    table: Table, post: Post, after: Drawing, scene: Scene | None, outcome: Outcome
) -> None:
    """A card that looks and works the same is left alone: an edit would betray a secret move."""
    earlier = table.ledger.earlier()
    stepped = scene is not None and scene.step_at == table.ledger.now
    before = None if stepped else redraw(earlier, catalog_of(table), post).card
    if before is None or (after.card != before and not _only_pools(table, post, before, after)):
        was = earlier.get(Scene, post.scene_id)
        sealed = scene and was and was.held and scene.state == was.state
        played = scene is not None and scene.status != Status.UNDONE and not sealed
        outcome.edits.append(Edit(post, after, played, tidying=bool(sealed)))


def _only_pools(table: Table, post: Post, before: Card, after: Drawing) -> bool:
    """Whether a public card differs only by what a hidden move did to the shared pools. It then
    catches up at its next edit, unless it has to wait for other people now.
    """
    ledger, earlier = table.ledger, table.ledger.earlier()
    if post.viewer_id is not None or before.waiting != after.card.waiting:
        return False
    if earlier.campaign.setup == ledger.campaign.setup or not table.record.hidden_scenes(ledger):
        return False
    earlier.campaign = earlier.campaign.but(setup=ledger.campaign.setup)
    return after.card == redraw(earlier, catalog_of(table), post).card


def _missing(table: Table, scene: Scene, outcome: Outcome) -> list[Message]:
    """Play goes on in a scene whose card was deleted or never arrived."""
    unposted = scene.hidden or scene.inside or scene.status != Status.OPEN
    if unposted or scene.kind not in catalog_of(table).kinds:
        return []
    where = Post(id=0, scene_id=scene.id, channel_id=scene.channel_id, panel=scene.kind)
    before, after = (
        redraw(each, catalog_of(table), where) for each in (table.ledger.earlier(), table.ledger)
    )
    message = Message(after, public=True, channel_id=scene.channel_id)
    outcome.messages += [message] if after.card != before.card else []
    return [message]


def _affected(table: Table) -> set[int]:
    """The scenes whose cards this move may have changed."""
    ledger, kinds = table.ledger, catalog_of(table).kinds
    affected = {scene.id for scene in ledger.written(Scene)}
    characters = {each.id for each in (*ledger.written(Character), *ledger.removed(Character))}
    everything = ledger.campaign_changed or bool(ledger.written(Member) or table.reply.reminded)
    if characters or everything:
        for scene in ledger.current(Scene):
            if scene.id not in affected and scene.kind in kinds:
                cast = ledger.parsed(kinds[scene.kind].model.load, scene.state).cast
                if everything or not cast or characters.intersection(cast):
                    affected.add(scene.id)
    scenes = filter(None, (ledger.get(Scene, each) for each in affected))
    return affected | {scene.host_id for scene in scenes if scene.host_id}
