"""From what a handler asked to have shown, to the outcome of its move."""

from bot.cards import Card, small
from bot.core.catalog import catalog_of
from bot.core.drawing import Drawing, draw, still
from bot.core.outcome import Message, Outcome, Source
from bot.core.panels import Panel, ScenePanel
from bot.core.refreshing import refresh
from bot.core.reply import Shown
from bot.core.table import Table
from rules.core import Refusal


def outcome_of(table: Table, source: Source | None) -> Outcome:
    """The replies that a handler asked for, and the redrawing that its changes call for."""
    ledger, catalog, pressed = table.ledger, catalog_of(table), None
    outcome = Outcome(messages=[_message(table, shown) for shown in table.reply.shown])
    outcome.home = table.channel_id
    for user_id, panel, scene_id in table.reply.sent:
        outcome.direct.append(draw(ledger, catalog, panel, scene_id, user_id, direct=True))
    if source is not None:
        outcome.update = _update(table, source, outcome.messages)
        if outcome.update and (table.direct or not source.private):
            pressed = outcome.update.post(table.origin.channel_id, source.message_id)
    answers = (m for m in outcome.messages if m.channel_id in (None, table.origin.channel_id))
    if outcome.update is None and not any(answers):
        outcome.messages.insert(0, Message(_receipt(table)))
    refresh(table, pressed, outcome)
    return outcome


def _message(table: Table, shown: Shown) -> Message:
    if isinstance(shown.what, Card):
        drawing = still(table.ledger, shown.what)
    else:
        drawing = draw_for(table, shown.what, shown.subject, shown.page, public=shown.public)
    return Message(drawing, True, table.channel_id) if shown.public else Message(drawing)


def draw_for(
    table: Table, panel: Panel, subject: int, page: int | None = None, *, public: bool = False
) -> Drawing:
    """A panel for the member who is moving, or for the channel."""
    viewer_id, direct = (None, False) if public else (table.user_id, table.direct)
    return draw(table.ledger, catalog_of(table), panel, subject, viewer_id, page, direct=direct)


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
