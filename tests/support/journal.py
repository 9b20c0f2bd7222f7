"""Made-up moves, and what a query on them costs."""

from storage import Change, Entry

PLAYED = Change(kind="character", id=7, before=None, after={})


def entry(number, **fields):
    plain = {"campaign_id": 1, "interaction_id": 0, "actor_id": 5, "move": "", "summary": ""}
    return Entry.from_row({**plain, "id": number, "changes": [PLAYED], "follows": 0, **fields})


def rows_read(store, ask):
    """On PostgreSQL; on SQLite, steps of its machine."""
    if store.connection.dialect.name == "sqlite":
        steps, driver = [], store.connection.connection.driver_connection
        driver.set_progress_handler(lambda: steps.append(1), 1)
        ask()
        driver.set_progress_handler(None, 1)
        return len(steps)
    query = "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE relname LIKE ANY"
    query += " ('{journal%%,ix_journal%%,reliance%%}')"
    before = store.connection.exec_driver_sql(query).scalar()
    ask()
    return store.connection.exec_driver_sql(query).scalar() - before
