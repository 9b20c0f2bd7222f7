"""Moving everything from one database to another."""

import asyncio
import tempfile
from pathlib import Path

from sqlalchemy import create_engine, delete, func, insert, select

from storage.backup import back_up
from storage.database import Database
from storage.engine import OPTIONS
from storage.errors import StorageError, StorageUnsure
from storage.store import START_UP, Store
from storage.tables import METADATA

_BATCH = 1000


async def copy_database(source: Path, target: Database) -> dict[str, int]:
    """Copy an SQLite file into an empty database, all or nothing. Returns each table's rows.

    The source is read through a backup, so it is neither locked nor migrated.
    """
    with tempfile.TemporaryDirectory() as folder:
        snapshot = await asyncio.to_thread(back_up, source, Path(folder))
        current = Database(f"sqlite:///{snapshot}")
        try:
            await current.migrate()
        finally:
            await current.close()
        await target.migrate()
        await target.check()
        name = target.engine.name
        try:
            return await target.engine.alter(
                lambda c: _fill(Store(c, writing=True), snapshot, name)
            )
        except StorageUnsure as error:
            advice = "Run it again: it copies all, or finds the database filled."
            raise StorageUnsure(f"{error} {advice}") from None


def _fill(store: Store, snapshot: Path, name: str) -> dict[str, int]:
    store.lock(START_UP)

    def rows() -> dict[str, int]:
        counts = {t.name: select(func.count()).select_from(t) for t in METADATA.sorted_tables}
        return {table: store.connection.scalar(query) or 0 for table, query in counts.items()}

    store.connection.execute(delete(METADATA.tables["fact"]))  # all that a start alone leaves
    if any(rows().values()):
        raise StorageError(f"{name} is not empty, so nothing was copied. Name a new database.")
    engine = create_engine(f"sqlite:///{snapshot}", **OPTIONS)
    try:
        with engine.connect() as reader:
            for table in METADATA.sorted_tables:
                for batch in reader.execute(select(table)).mappings().partitions(_BATCH):
                    store.connection.execute(insert(table), [dict(row) for row in batch])
    finally:
        engine.dispose()
    return rows()
