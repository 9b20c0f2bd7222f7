"""Removing a campaign a few rows at a time."""

from storage import Campaign, Database, jobs
from tests.support.journal import entry, rows_read


async def test_a_step_on_postgresql_does_not_walk_other_campaigns_moves(postgres_url):
    def fill(store):
        for each in (1, 2):
            store.save_campaign(None, Campaign(id=each, guild_id=each))
            moves = [entry(n, campaign_id=each, summary="A move. " * 200) for n in range(10, 3010)]
            jobs.add_rows(store, moves)
        store.connection.exec_driver_sql("ANALYZE journal")

    def step(store):
        assert jobs.discard_some(store, 2) == 100

    database = Database(postgres_url)
    try:
        await database.migrate()
        await database.write(fill)
        assert await database.write(lambda store: rows_read(store, lambda: step(store))) < 1000
    finally:
        await database.close()
