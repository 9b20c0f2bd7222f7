"""Format 1's rows, migrated where they stand on PostgreSQL."""

import contextlib
import json
import sqlite3

from alembic import command
from alembic.config import Config
from sqlalchemy import JSON, MetaData, insert, text

from storage import Database
from tests.hosting.record_release import RELEASED

PLACES = (
    "SELECT campaign_id, id, channel_id FROM journal ORDER BY 1, 2",
    "SELECT campaign_id, id, private FROM place ORDER BY 1, 2",
)


def lay_format_1(store):
    config = Config(attributes={"connection": store.connection})
    config.set_main_option("script_location", "storage:migrations")
    command.upgrade(config, "0001")
    (tables := MetaData()).reflect(store.connection)
    address = f"{(RELEASED / '1/tableside.sqlite').as_uri()}?immutable=1"
    with contextlib.closing(sqlite3.connect(address, uri=True)) as released:
        released.row_factory = sqlite3.Row
        for table in (each for each in tables.sorted_tables if each.name != "alembic_version"):
            documents = {column.name for column in table.c if isinstance(column.type, JSON)}
            for row in map(dict, released.execute(f'SELECT * FROM "{table.name}"')):
                parsed = {name: json.loads(row[name]) for name in documents}
                store.connection.execute(insert(table), row | parsed)


def places(store):
    return [[tuple(row) for row in store.connection.execute(text(sql))] for sql in PLACES]


async def test_both_engines_give_old_moves_the_same_places(postgres_url, tmp_path):
    found = []
    for url in (postgres_url, f"sqlite:///{tmp_path / 'old.db'}"):
        database = Database(url)
        try:
            await database.write(lay_format_1)
            await database.migrate()
            found.append(await database.read(places))
        finally:
            await database.close()
    (moves, kept), on_sqlite = found
    assert [moves, kept] == on_sqlite and len(moves) == 61 and len(kept) == 5
    assert {channel for *_, channel in moves} == {None, *(channel for _, channel, _ in kept)}
