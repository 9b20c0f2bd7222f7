"""Everything that a move has to send, worked out before the transaction ends."""

from dataclasses import dataclass, field

from bot.cards import Card, Form, Tone, small
from bot.cards.address import Address, code
from bot.core.catalog import Catalog
from bot.core.drawing import Drawing, draw, still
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


def notice(text: str, *more: str) -> Outcome:
    """A private word that nothing was done."""
    return Outcome(messages=[Message(Drawing(Card(text, more, tone=Tone.MIXED)))])


def refused(refusal: Refusal, ledger: Ledger, *more: str) -> Outcome:
    controls = refusal.controls if isinstance(refusal, Offer) else ()
    card = Card(refusal.message, more, controls, tone=Tone.MIXED)
    return Outcome(messages=[Message(still(ledger, card))])


def outcome_of(table: Table, source: Source | None) -> Outcome:
    """The replies that a handler asked for, and the redrawing that its changes call for."""
    ledger = table.ledger
    outcome = Outcome(messages=[_message(table, shown) for shown in table.reply.shown])
    if source is not None:
        outcome.update = _update(table, source, outcome.messages)
    if outcome.update is None and not outcome.messages:
        outcome.messages.append(Message(_receipt(table)))

    reposted = {m.drawing.scene_id for m in outcome.messages if m.public} - {None}
    opened = {s.id for s in ledger.written(Scene) if ledger.earlier().get(Scene, s.id) is None}
    wanted = {*_affected(table), *filter(None, reposted)} - opened
    for post in ledger.store.posts(ledger.campaign.id, wanted):
        if post.scene_id in reposted and post.viewer_id is None:
            outcome.retired.append(post)
        elif not (source and outcome.update and post.id == source.message_id):
            # A card that looks the same is left alone, or the edit would betray a secret move.
            after = redraw(ledger, table.catalog, post)
            if after.card != redraw(ledger.earlier(), table.catalog, post).card:
                outcome.edits.append((post, after))
    if source and any(post.id == source.message_id for post in outcome.retired):
        outcome.update = None
    return outcome


def redraw(ledger: Ledger, catalog: Catalog, post: Post) -> Drawing:
    return draw(ledger, catalog, catalog.panels[code(post.panel)], post.scene_id, post.viewer_id)


def _message(table: Table, shown: Shown) -> Message:
    if isinstance(shown.what, Card):
        return Message(still(table.ledger, shown.what), shown.public)
    viewer_id = None if shown.public else table.user_id
    drawing = draw(table.ledger, table.catalog, shown.what, shown.subject, viewer_id, shown.page)
    return Message(drawing, shown.public)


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
    if isinstance(source.panel, ScenePanel) and source.private and _posted(messages, source):
        return _receipt(table)
    viewer_id = table.user_id if source.private else None
    page = source.page if source.private else None
    try:
        return draw(table.ledger, table.catalog, source.panel, source.subject, viewer_id, page)
    except Refusal:  # the move took away what the panel was about
        return _receipt(table) if source.private else None


def _posted(messages: list[Message], source: Source) -> bool:
    return any(m.public and m.drawing.scene_id == source.subject for m in messages)


def _affected(table: Table) -> set[int]:
    """The scenes whose cards this move may have changed."""
    ledger, kinds = table.ledger, table.catalog.kinds
    affected = {scene.id for scene in ledger.written(Scene)}
    characters = {character.id for character in ledger.written(Character)}
    everything = ledger.campaign.content() != ledger.earlier().campaign.content()
    if characters or everything:
        for scene in ledger.current(Scene):
            if scene.id not in affected and scene.kind in kinds:
                cast = kinds[scene.kind].model.load(scene.state).cast
                if everything or not cast or characters.intersection(cast):
                    affected.add(scene.id)
    return affected
