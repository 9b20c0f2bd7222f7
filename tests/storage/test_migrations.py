"""The migrations, and some that a later release might bring, on the recording of format 1."""

import contextlib
import shutil
import sqlite3
import sys

import pytest

from storage import schema
from tests.hosting.record_release import RELEASED
from tests.support.process import ROOT, spawn

MIGRATE = """
import asyncio, storage
async def main():
    database = storage.Database("sqlite:///old.db")
    try:
        await database.migrate()
    finally:
        await database.close()
asyncio.run(main())
"""


@pytest.fixture
def next_release(tmp_path):
    """A folder with the recorded database, and a copy of `storage` to add a migration to."""
    shutil.copytree(ROOT / "storage", tmp_path / "storage", ignore=lambda *_: ["__pycache__"])
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    shutil.copyfile(RELEASED / "1/tableside.sqlite", tmp_path / "old.db")
    return tmp_path


async def python(folder, *arguments):
    process = await spawn(folder, sys.executable, *arguments)
    return await process.ended(), process.log


def add_migration(folder, *lines):
    head = "import sqlalchemy as sa\nfrom alembic import op\nrevision = '9000'\n"
    body = "".join(f"    {line}\n" for line in lines)
    text = f"{head}down_revision = '{schema.newest()}'\ndef upgrade():\n{body}"
    (folder / "storage/migrations/versions/9000_next.py").write_text(text)


def query(folder, *statements):
    with contextlib.closing(sqlite3.connect(folder / "old.db")) as database:
        return [database.execute(sql).fetchall() for sql in statements][-1]


def released_rows(folder):
    """Each row of each table of format 1, in the columns that it had then."""
    address = f"{(RELEASED / '1/tableside.sqlite').as_uri()}?immutable=1"
    with contextlib.closing(sqlite3.connect(address, uri=True)) as released:
        listing = "SELECT m.name, group_concat(c.name) FROM sqlite_master m"
        listing += ", pragma_table_info(m.name) c WHERE m.type = 'table' GROUP BY m.name"
        columns = dict(released.execute(listing))
    del columns["alembic_version"]
    return {t: query(folder, f"SELECT {c} FROM {t} ORDER BY 1, 2") for t, c in columns.items()}


async def test_the_newest_format_keeps_every_row_and_adds_only_defaults(next_release):
    before = released_rows(next_release)
    status, log = await python(next_release, "-c", MIGRATE)
    assert status == 0, log
    assert released_rows(next_release) == before and before["scene"] and before["post"]
    added = "SELECT DISTINCT host_id, inside, held, play FROM scene"
    assert query(next_release, added) == [(None, 0, 0, "{}")]
    assert query(next_release, "SELECT DISTINCT play FROM campaign") == [("{}",)]
    assert query(next_release, "SELECT * FROM summons") == []


async def test_a_move_of_format_1_was_played_where_its_scene_was(next_release):
    (moved,), *_ = query(next_release, "SELECT scene_id FROM journal WHERE scene_id IS NOT NULL")
    with contextlib.closing(sqlite3.connect(next_release / "old.db")) as database, database:
        database.execute("UPDATE scene SET channel_id = 77 WHERE id = ?", [moved])
    assert (await python(next_release, "-c", MIGRATE))[0] == 0
    assert query(next_release, "SELECT DISTINCT scene_id FROM journal WHERE channel_id = 77") == [
        (moved,)
    ]
    unplaced = "SELECT DISTINCT scene_id FROM journal WHERE channel_id IS NULL"
    assert query(next_release, unplaced) == [(None,)]
    assert query(next_release, "SELECT id FROM place WHERE private") == [(77,)]


async def test_rebuilding_tables_keeps_every_row_and_the_cascade(next_release):
    before = released_rows(next_release)
    assert (len(before["character"]), len(before["journal"])) == (30, 61)
    add_migration(
        next_release,
        "for table in ('campaign', 'character'):",
        "    with op.batch_alter_table(table, recreate='always') as batch:",
        "        batch.add_column(sa.Column('paused', sa.Boolean(), server_default=sa.false()))",
    )
    status, log = await python(next_release, "-c", MIGRATE)
    assert status == 0, log
    assert released_rows(next_release) == before
    assert query(next_release, "SELECT DISTINCT paused FROM campaign") == [(0,)]
    deleting = ("PRAGMA foreign_keys=ON", "DELETE FROM campaign", "SELECT count(*) FROM character")
    assert query(next_release, *deleting) == [(0,)]


async def test_a_migration_that_orphans_rows_is_rolled_back(next_release):
    before = released_rows(next_release)
    add_migration(next_release, "op.execute(\"DELETE FROM campaign WHERE game = 'aa'\")")
    status, log = await python(next_release, "-c", MIGRATE)
    assert status == 1 and "rows of no campaign in: channel, character" in log
    assert released_rows(next_release) == before


async def test_a_drafted_migration_with_a_text_column_runs(next_release):
    assert (await python(next_release, "-c", MIGRATE))[0] == 0
    records, field = next_release / "storage/records.py", "    ended: bool = False\n"
    records.write_text(records.read_text().replace(field, f"{field}    topic: str | None = None\n"))
    draft = ("-x", "db=old.db", "revision", "--autogenerate", "--rev-id", "9000", "-m", "Topic")
    for arguments in (("-m", "alembic", *draft), ("-c", MIGRATE)):
        status, log = await python(next_release, *arguments)
        assert status == 0, log
    assert query(next_release, "SELECT topic FROM campaign") == [(None,)] * 5


async def test_a_move_that_format_1_had_undone_stays_undone(next_release):
    first, second = query(next_release, "SELECT id FROM journal ORDER BY id LIMIT 2")
    undo = f"UPDATE journal SET undoes = {first[0]} WHERE id = {second[0]}"
    query(next_release, undo, "COMMIT")
    undone = query(next_release, "SELECT undoes FROM journal WHERE undoes ORDER BY 1")
    status, log = await python(next_release, "-c", MIGRATE)
    assert status == 0, log
    assert query(next_release, "SELECT id FROM journal WHERE undone ORDER BY 1") == undone
    assert first in undone
