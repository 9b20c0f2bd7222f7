"""What a move brings about in a scene of another channel is played and told in that channel."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.core import Table
from storage import Scene


@contextmanager
def at_home(table: Table, scene: Scene) -> Iterator[None]:
    """Other people may be able to look there than here, and the member may not be among them."""
    here, first = table.channel_id, len(table.reply.shown)
    if scene.channel_id == here:
        yield
        return
    table.channel_id = scene.channel_id
    try:
        with table.record.aside(table.ledger, scene):
            yield
    finally:
        table.channel_id = here
    shown = (each for each in table.reply.shown[first:] if each.public or table.viewer.finds(scene))
    table.reply.shown[first:] = [each.sent_to(scene.channel_id) for each in shown]
