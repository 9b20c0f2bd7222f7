"""From what a handler asked to have shown, to the outcome of its move."""

from dataclasses import replace

from bot.cards import Card, dotted, md, small
from bot.core.catalog import catalog_of
from bot.core.drawing import Drawing, draw, redraw, still
from bot.core.outcome import Edit, Message, Outcome, Source
from bot.core.panels import Panel, ScenePanel
from bot.core.refreshing import refresh
from bot.core.reply import Shown
from bot.core.table import Table
from rules.core import Refusal
from storage import Scene


def outcome_of(table: Table, source: Source | None) -> Outcome:
    """The replies that a handler asked for, and the redrawing that its changes call for."""
    ledger, catalog, pressed = table.ledger, catalog_of(table), None
    outcome = Outcome(messages=[_message(table, shown) for shown in table.reply.shown])
    outcome.campaign_id, greeting = ledger.campaign.id, table.reply.knocked
    place = dotted(ledger.campaign.server, ledger.campaign.name)
    outcome.knock = greeting and md("{}: {}", place, greeting)
    for user_id, panel, scene_id in table.reply.handed:
        outcome.handed.append(draw(ledger, catalog, panel, scene_id, user_id))
    for user_id, panel, scene_id in table.reply.sent:
        outcome.direct.append(draw(ledger, catalog, panel, scene_id, user_id, direct=True))
    for live, page in table.reply.turned:
        source = _turn_page(table, live, page, source, outcome)
    if source is not None and source.turned:
        outcome.update = redraw(ledger, catalog, source.turned)
    elif source is not None:
        outcome.update = _update(table, source, outcome.messages)
        if outcome.update and not source.ephemeral:
            pressed = outcome.update.post(table.origin.channel_id, source.message_id)
    answers = (m for m in outcome.messages if m.channel_id in (None, table.origin.channel_id))
    if outcome.update is None and not any(answers):
        outcome.messages.insert(0, Message(_receipt(table)))
    refresh(table, pressed, outcome)
    for other in table.besides:
        outcome.take_on(outcome_of(other, None))
    return outcome


def _turn_page(
    table: Table, live: Scene, page: Scene, source: Source | None, outcome: Outcome
) -> Source | None:
    """The live card's message is given over to the page, and the card is posted below it."""
    ledger, catalog = table.ledger, catalog_of(table)
    cards = [p for p in ledger.store.posts(ledger.campaign.id, [live.id]) if p.panel == live.kind]
    drawing = draw_for(table, catalog.kind(page.kind).card, page.id, public=True)
    pressed = source if source and table.pressed == live.id and not source.turned else None
    message_id = max([*(post.id for post in cards), pressed.message_id if pressed else 0])
    channel_id = next((p.channel_id for p in cards if p.id == message_id), table.channel_id)
    if post := drawing.post(channel_id, message_id) if message_id else None:
        ledger.store.save_posts([post], cards)
        if pressed and pressed.message_id == post.id:
            source = replace(pressed, turned=post)
        else:
            outcome.edits.append(Edit(post, drawing))
    else:
        channel_id = live.channel_id
        outcome.messages.append(Message(drawing, True, channel_id))
    card = draw_for(table, catalog.kind(live.kind).card, live.id, public=True)
    outcome.messages = [
        m for m in outcome.messages if m.drawing.scene_id != live.id or not m.public
    ]
    outcome.messages.append(Message(card, True, channel_id))
    return source


def _message(table: Table, shown: Shown) -> Message:
    if isinstance(shown.what, Card):
        drawing = still(table.ledger, shown.what)
    else:
        drawing = draw_for(table, shown.what, shown.subject, shown.page, public=shown.public)
    where, home = shown.channel_id or table.channel_id, drawing.channel_id
    if shown.public and home and not table.places.within(where, home):
        where = home  # some who are here cannot look there
    return Message(drawing, True, where) if shown.public else Message(drawing)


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
    spent = source.private and (source.panel is None or source.panel.once or source.stand_in)
    for message in messages if source.private else ():
        drawing = message.drawing
        new_scene = drawing.scene_id not in (None, source.subject)
        if not message.public and (spent or (source.ephemeral and drawing.panel and not new_scene)):
            messages.remove(message)
            return drawing
    if not table.record.lines:
        return None
    if spent:
        return _receipt(table)
    if source.panel is None:
        return None
    if isinstance(source.panel, ScenePanel) and source.ephemeral and _posted(messages, source):
        kind = source.panel.kind
        if source.panel is kind.card or not kind.followed:
            return _receipt(table)
    page = source.page if source.private else None
    try:
        return draw_for(table, source.panel, source.subject, page, public=not source.private)
    except Refusal:  # the move took away what the panel was about
        return _receipt(table) if source.private else None


def _posted(messages: list[Message], source: Source) -> bool:
    return any(m.public and m.drawing.scene_id == source.subject for m in messages)
