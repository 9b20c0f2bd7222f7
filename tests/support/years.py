"""A campaign of years, made of copies of what was played; and waiting for long work on it."""

import asyncio
import json

from sqlalchemy import BigInteger, cast, func, insert, literal, select, true

from storage import Entry, Scene, Status
from storage.tables import METADATA, TABLES

_AT_ONCE = 20_000


def _copy(store, table, rows, times, campaign_id):
    """The copies are older than anything in the campaign, and keep their originals' order."""
    originals = select(table, func.row_number().over(order_by=table.c.id).label("place"))
    originals = originals.where(rows).subquery()
    count = store.connection.scalar(select(func.count()).select_from(originals))
    oldest = min(campaign_id, store.connection.scalar(select(func.min(table.c.id))) or campaign_id)
    numbers = select(cast(literal(1), BigInteger).label("n")).cte(recursive=True, nesting=True)
    numbers = numbers.union_all(select(numbers.c.n + 1).where(numbers.c.n < times))
    changes = {"id": oldest - 1 - numbers.c.n * count + originals.c.place}
    values = [changes.get(column.name, originals.c[column.name]) for column in table.c]
    copies = select(*values).select_from(numbers.join(originals, true()))
    store.connection.execute(insert(table).from_select(table.c, copies))


async def lengthen(database, campaign_id, moves, *, since=0):
    """Repeat the moves from the ID `since` on, and their closed cards, to add about so many."""
    journal, scenes = TABLES[Entry], TABLES[Scene]
    played = (journal.c.campaign_id == campaign_id) & (journal.c.id >= (since or campaign_id))
    over = (scenes.c.campaign_id == campaign_id) & (scenes.c.id >= (since or campaign_id))
    over &= scenes.c.status != Status.OPEN.value
    counting = select(func.count()).where(played)
    each_time = await database.read(lambda store: store.connection.scalar(counting))

    def add(store, times):
        _copy(store, journal, played, times, campaign_id)
        _copy(store, scenes, over, times, campaign_id)

    left = moves // each_time
    while times := min(left, max(1, _AT_ONCE // each_time)):
        await database.write(lambda store, times=times: add(store, times))
        left -= times


def long_file(moves, **more):
    """A campaign's file in which one player has rolled a 1 so many times."""
    move = {"time": "2025-01-01T00:00:00Z", "by": "@member-1", "dice": [[6, 1]]}
    log = [{**move, "text": f"Roll number {number}."} for number in range(1, moves + 1)]
    file = {"tableside": "campaign", "game": "aa", "name": "Long", "log": log, **more}
    return json.dumps(file).encode()


def row_counts(store):
    """Of the tables that have any, less the bot's own facts."""
    counts = {
        table.name: store.connection.scalar(select(func.count()).select_from(table))
        for table in METADATA.sorted_tables
    }
    return {name: rows for name, rows in counts.items() if rows and name != "fact"}


async def result_of(exchange, saying, seconds=600):
    """At the stand-in, the message with these words, past any that tell of progress."""
    for _ in range(seconds * 50):
        for message in filter(None, (exchange.original, *exchange.follow_ups)):
            assert not message.refused, message
            if saying in message.text:
                return message
        await asyncio.sleep(0.02)
    raise AssertionError(f"nothing said {saying!r}")
