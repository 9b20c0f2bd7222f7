"""Everything that a move has to send, worked out before the transaction ends."""

from dataclasses import dataclass, field

from bot.cards import Card, Form, Tone, small
from bot.cards.address import Address
from bot.core.drawing import Drawing, draw, redraw, still
from bot.core.nudges import NUDGE, Nudge, nudge, to_ping
from bot.core.panels import Panel, ScenePanel
from bot.core.reply import Offer, Shown
from bot.core.table import Table
from rules.core import Refusal
from storage import Character, Ledger, Post, Scene


@dataclass(frozen=True)
class Source:
    """The message whose control was used."""

    message_id: int
    private: bool
    panel: Panel | None
    subject: int
    page: int | None


@dataclass(frozen=True)
class Message:
    """A new message."""

    drawing: Drawing
    public: bool = False
    ping: tuple[int, ...] = ()
    channel_id: int | None = None
    """Where a public one goes, if that may not be where the interaction came from."""


@dataclass
class Outcome:
    """At most one of `form` and `update` is set; without either, the first message answers."""

    form: tuple[Form, Address] | None = None
    update: Drawing | None = None
    """What the pressed message becomes."""
    messages: list[Message] = field(default_factory=list)
    edits: list[tuple[Post, Drawing]] = field(default_factory=list)
    """Other messages that must change."""
    retired: list[Post] = field(default_factory=list)
    """Messages that one of the new ones replaces."""
    direct: list[Message] = field(default_factory=list)
    nudges: list[Nudge] = field(default_factory=list)
    answered_nudges: list[Post] = field(default_factory=list)
    home: int | None = None
    """The channel in which the move was played."""


def notice(text: str, *more: str) -> Outcome:
    """A private word that nothing was done."""
    return Outcome(messages=[Message(Drawing(Card(text, more, tone=Tone.REFUSED)))])


def refused(refusal: Refusal, ledger: Ledger, *more: str) -> Outcome:
    controls = refusal.controls if isinstance(refusal, Offer) else ()
    card = Card(refusal.message, more, controls, tone=Tone.REFUSED)
    return Outcome(messages=[Message(still(ledger, card))])


def outcome_of(table: Table, source: Source | None) -> Outcome:
    """The replies that a handler asked for, and the redrawing that its changes call for."""
    ledger, catalog = table.ledger, table.catalog
    outcome = Outcome(messages=[_message(table, shown) for shown in table.reply.shown])
    outcome.home = table.channel_id
    for user_id, panel, scene_id in table.reply.sent:
        outcome.direct.append(Message(draw(ledger, catalog, panel, scene_id, user_id, direct=True)))
    if source is not None:
        outcome.update = _update(table, source, outcome.messages)
    answers = (m for m in outcome.messages if m.channel_id in (None, table.origin.channel_id))
    if outcome.update is None and not any(answers):
        outcome.messages.insert(0, Message(_receipt(table)))
    _refresh(table, source, outcome)
    return outcome


def _refresh(table: Table, source: Source | None, outcome: Outcome) -> None:
    """Bring the posted cards up to date, and ping those whom they have begun to wait for."""
    ledger, catalog = table.ledger, table.catalog
    lasting = [m.drawing for m in (*(m for m in outcome.messages if m.public), *outcome.direct)]
    reposted = {(d.scene_id, d.viewer_id) for d in lasting if d.scene_id is not None}
    opened = {s.id for s in ledger.written(Scene) if ledger.earlier().get(Scene, s.id) is None}
    wanted = {*_affected(table), *(scene_id for scene_id, _ in reposted)} - opened
    posts = ledger.store.posts(ledger.campaign.id, wanted)
    stepped = {scene.id for scene in ledger.written(Scene) if scene.step_at == ledger.now}
    moved_on = {scene_id for scene_id, viewer_id in reposted if viewer_id is None}
    for post in (post for post in posts if post.panel != NUDGE):
        if (post.scene_id, post.viewer_id) in reposted:
            outcome.retired.append(post)
            continue
        update = outcome.update if source and post.id == source.message_id else None
        after = update or redraw(ledger, catalog, post)
        if update and set(after.card.waiting) <= {table.user_id}:  # nobody to ping: spare a drawing
            moved_on.update([post.scene_id] if post.viewer_id is None else [])
            continue
        before = redraw(ledger.earlier(), catalog, post)
        # A card that looks and works the same is left alone: an edit would betray a secret move.
        if update is None and (after.card != before.card or post.scene_id in stepped):
            outcome.edits.append((post, after))
        if post.viewer_id is None:
            ping = to_ping(table, after.card, before.card)
            outcome.nudges += [nudge(post, ping)] if ping else []
            if not set(after.card.waiting) & set(before.card.waiting) - {table.user_id}:
                moved_on.add(post.scene_id)
    outcome.answered_nudges = [p for p in posts if p.panel == NUDGE and p.scene_id in moved_on]


def _message(table: Table, shown: Shown) -> Message:
    if isinstance(shown.what, Card):
        drawing = still(table.ledger, shown.what)
    else:
        drawing = draw_for(table, shown.what, shown.subject, shown.page, public=shown.public)
    if not shown.public:
        return Message(drawing)
    return Message(drawing, True, to_ping(table, drawing.card), table.channel_id)


def draw_for(
    table: Table, panel: Panel, subject: int, page: int | None = None, *, public: bool = False
) -> Drawing:
    """A panel for the member who is moving, or for the channel."""
    viewer_id, direct = (None, False) if public else (table.user_id, table.direct)
    return draw(table.ledger, table.catalog, panel, subject, viewer_id, page, direct=direct)


def _receipt(table: Table) -> Drawing:
    return still(table.ledger, Card(small(f"✓ {table.record.summary or 'Done.'}")))


def _update(table: Table, source: Source, messages: list[Message]) -> Drawing | None:
    """What becomes of the pressed message. A reply that takes its place leaves `messages`."""
    spent = source.private and (source.panel is None or source.panel.once)
    for message in messages if source.private else ():
        drawing = message.drawing
        new_scene = drawing.scene_id not in (None, source.subject)
        if not message.public and (spent or (drawing.panel and not new_scene)):
            messages.remove(message)
            return drawing
    if not table.record.lines:
        return None
    if spent:
        return _receipt(table)
    if source.panel is None:
        return None
    ephemeral = source.private and not table.direct
    if isinstance(source.panel, ScenePanel) and ephemeral and _posted(messages, source):
        return _receipt(table)
    page = source.page if source.private else None
    try:
        return draw_for(table, source.panel, source.subject, page, public=not source.private)
    except Refusal:  # the move took away what the panel was about
        return _receipt(table) if source.private else None


def _posted(messages: list[Message], source: Source) -> bool:
    return any(m.public and m.drawing.scene_id == source.subject for m in messages)


def _affected(table: Table) -> set[int]:
    """The scenes whose cards this move may have changed."""
    ledger, kinds = table.ledger, table.catalog.kinds
    affected = {scene.id for scene in ledger.written(Scene)}
    characters = {character.id for character in ledger.written(Character)}
    everything = ledger.campaign_changed
    if characters or everything:
        for scene in ledger.current(Scene):
            if scene.id not in affected and scene.kind in kinds:
                cast = ledger.parsed(kinds[scene.kind].model.load, scene.state).cast
                if everything or not cast or characters.intersection(cast):
                    affected.add(scene.id)
    return affected
