"""What undo asks of the journal: its cost, and what it makes of format 1."""

import pytest

from storage import Campaign, Change, Database, jobs, undoing
from tests.support.journal import entry, rows_read


@pytest.fixture
async def database(database_url):
    database = Database(database_url)
    await database.migrate()
    await database.write(lambda store: store.save_campaign(None, Campaign(id=1, guild_id=1)))
    yield database
    await database.close()


@pytest.mark.both_engines
async def test_no_question_walks_the_final_and_undone_moves(database):
    first = entry(10)

    def fill(store):
        final = [entry(n, undoable=False) for n in range(11, 1500)]
        undone = [entry(n, undone=True) for n in range(1500, 3000)]
        jobs.add_rows(store, [first, *final, *undone])
        for each in final[:300]:
            undoing.note_reliance(store, each, [8])
        if store.connection.dialect.name == "postgresql":
            store.connection.exec_driver_sql("ANALYZE journal, reliance")

    def ask(store):
        assert store.last_move(1) == store.last_move(1, 5) == first
        assert store.last_move(1, 6) is None and store.last_undo(1) is None
        assert undoing.relying(store, first, [7]) == []
        assert not undoing.erased_since(store, 1, 0) and not undoing.was_lost(store, 1, 10)

    await database.write(fill)
    assert await database.read(lambda store: rows_read(store, lambda: ask(store))) < 1000


async def test_format_1s_changes_to_channels_and_gms_are_no_moves_to_undo(database):
    campaign = {"id": 1, "guild_id": 1, "setup": {}, "session": 1, "channels": [2], "gms": [5]}
    added = Change(kind="campaign", id=1, before=campaign, after={**campaign, "channels": [2, 3]})
    await database.write(lambda store: store.add(entry(10), entry(11, changes=[added])))
    assert (await database.read(lambda store: store.last_move(1))).id == 10
