"""Which posted cards a move has changed, and whom they have begun to wait for."""

from bot.cards import Card
from bot.core.catalog import catalog_of
from bot.core.drawing import Drawing, redraw
from bot.core.nudges import NUDGE, Nudge
from bot.core.outcome import Edit, Message, Outcome
from bot.core.table import Table
from storage import Character, Member, Post, Scene, Status

_Copy = tuple[int | None, int | None]
"""A scene and a reader: None for the channel, or a member for their direct messages."""


def refresh(table: Table, pressed: Post | None, outcome: Outcome) -> None:
    """Add the edits and pings that go with the outcome's messages.

    `pressed` is the scene's card that `outcome.update` replaces. It may not be on record.
    """
    ledger, earlier = table.ledger, table.ledger.earlier()
    written = {scene.id: scene for scene in ledger.written(Scene)}
    opened = {scene_id for scene_id in written if earlier.get(Scene, scene_id) is None}
    public = [message.drawing for message in outcome.messages if message.public]
    posted_anew = {(each.scene_id, each.viewer_id) for each in (*public, *outcome.direct)}
    posts = ledger.store.posts(ledger.campaign.id, _affected(table) - opened)
    pings = _Pings(table, outcome)

    for drawing in public:
        post = None if drawing.scene_id in opened else drawing.post(0, 0)
        pings.compare(redraw(earlier, catalog_of(table), post).card if post else Card(), drawing)
    cards = sorted(filter(None, [*posts, pressed]), key=lambda post: post.id)
    newest = {(post.scene_id, post.viewer_id): post for post in cards if post.panel != NUDGE}
    gone = [post for post in newest.values() if _vanishes(table, written.get(post.scene_id))]
    for post in (p for copy, p in newest.items() if copy not in posted_anew and p not in gone):
        update = outcome.update if pressed and post.id == pressed.id else None
        after = update or redraw(ledger, catalog_of(table), post)
        if update and set(after.card.waiting) <= {table.user_id}:  # nobody to ping: spare a drawing
            pings.compare(Card(), after, post)
            continue
        before, scene = redraw(earlier, catalog_of(table), post), written.get(post.scene_id)
        # A card that looks and works the same is left alone: an edit would betray a secret move.
        if update is None and (
            after.card != before.card or (scene and scene.step_at == ledger.now)
        ):
            outcome.edits.append(Edit(post, after, bool(scene and scene.status != Status.UNDONE)))
        pings.compare(before.card, after, post)
    for scene in written.values():
        if (scene.id, None) not in newest.keys() | posted_anew:
            _post_missing(table, scene, outcome, pings)
    nudges = (post for post in posts if post.panel == NUDGE)
    outcome.answered_nudges = [p for p in nudges if (p.scene_id, p.viewer_id) in pings.answered]
    outcome.answered_nudges += [*table.reply.withdrawn, *gone]


def _vanishes(table: Table, scene: Scene | None) -> bool:
    return bool(
        scene and scene.status == Status.UNDONE and catalog_of(table).kind(scene.kind).fleeting
    )


class _Pings:
    """Each person is pinged once in a place, however many cards there begin to wait for them."""

    def __init__(self, table: Table, outcome: Outcome) -> None:
        self._table, self._outcome = table, outcome
        self._told: set[tuple[int, int]] = set()
        self.answered: set[_Copy] = set()
        """The cards whose earlier pings ask for nothing any more."""

    def compare(
        self, before: Card, after: Drawing, post: Post | None = None, channel_id: int = 0
    ) -> None:
        table, where = (
            self._table,
            post.channel_id if post else channel_id or self._table.channel_id,
        )
        still = set(after.card.waiting) & set(before.waiting) - {table.user_id}
        if still and before.wish != after.card.wish and self._stepped(after):
            still = set()  # the same people, but something else is wanted of them
        if not still:
            self.answered.add((post.scene_id if post else after.scene_id, after.viewer_id))
        fresh = (user for user in after.mentions if user != table.user_id and user not in still)
        if ping := tuple(user for user in fresh if (where, user) not in self._told):
            self._told.update((where, user) for user in ping)
            self._outcome.nudges.append(Nudge(after, ping, where, post))

    def _stepped(self, drawing: Drawing) -> bool:
        scene = self._table.ledger.get(Scene, drawing.subject)
        return scene is not None and scene.step_at == self._table.ledger.now


def _post_missing(table: Table, scene: Scene, outcome: Outcome, pings: _Pings) -> None:
    """Play goes on in a scene whose card was deleted or never arrived."""
    unposted = scene.hidden or scene.inside or scene.status != Status.OPEN
    if unposted or scene.kind not in catalog_of(table).kinds:
        return
    where = Post(id=0, scene_id=scene.id, channel_id=scene.channel_id, panel=scene.kind)
    before, after = (
        redraw(each, catalog_of(table), where) for each in (table.ledger.earlier(), table.ledger)
    )
    if after.card != before.card:
        outcome.messages.append(Message(after, public=True, channel_id=scene.channel_id))
        pings.compare(before.card, after, channel_id=scene.channel_id)


def _affected(table: Table) -> set[int]:
    """The scenes whose cards this move may have changed."""
    ledger, kinds = table.ledger, catalog_of(table).kinds
    affected = {scene.id for scene in ledger.written(Scene)}
    characters = {character.id for character in ledger.written(Character)}
    everything = ledger.campaign_changed or bool(ledger.written(Member))
    if characters or everything:
        for scene in ledger.current(Scene):
            if scene.id not in affected and scene.kind in kinds:
                cast = ledger.parsed(kinds[scene.kind].model.load, scene.state).cast
                if everything or not cast or characters.intersection(cast):
                    affected.add(scene.id)
    scenes = filter(None, (ledger.get(Scene, each) for each in affected))
    return affected | {scene.host_id for scene in scenes if scene.host_id}
