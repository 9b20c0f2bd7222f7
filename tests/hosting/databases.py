"""Looking into a host's files, and spoiling them."""

import contextlib
import sqlite3

from sqlalchemy import select

from storage import Database
from storage.tables import METADATA

MARK = "0123abcd"


def sql(path, statement):
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def damage(path):
    """One page of the journal, which nothing reads until someone asks for the log."""
    ((page,),) = sql(path, "SELECT rootpage FROM sqlite_master WHERE name = 'journal'")
    ((size,),) = sql(path, "PRAGMA page_size")
    with path.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)


def names(folder):
    return sorted(path.name for path in folder.iterdir())


async def migrated(url):
    database = Database(url)
    try:
        await database.migrate()
    finally:
        await database.close()


async def every_row(url):
    """In an order that no engine's collation decides."""

    def rows(store):
        found = {t.name: store.connection.execute(select(t)).all() for t in METADATA.sorted_tables}
        return {name: sorted(each, key=repr) for name, each in found.items()}

    database = Database(url)
    try:
        return await database.read(rows)
    finally:
        await database.close()
