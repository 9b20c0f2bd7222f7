"""A large database, made of copies of rows that real play wrote."""

import contextlib
import sqlite3


def fill(path, characters, moves):
    """Add campaigns of 20 characters each."""
    campaigns = characters // 20
    with contextlib.closing(sqlite3.connect(path)) as database:

        def copy(table, rows, **changes):
            columns = [row[1] for row in database.execute(f"PRAGMA table_info({table})")]
            values = ", ".join(changes.get(column, f"t.{column}") for column in columns)
            database.execute(
                "WITH RECURSIVE numbers(n) AS"
                f" (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < {rows})"
                f" INSERT INTO {table} SELECT {values} FROM numbers,"
                f" (SELECT * FROM {table} ORDER BY id DESC LIMIT 1) AS t"
            )

        other = {"campaign_id": f"1 + n % {campaigns}", "guild_id": f"1 + n % {campaigns}"}
        copy("campaign", campaigns, id="n + 1", guild_id="n + 1")
        copy("character", characters, **other, id="n + 1")
        copy("scene", moves // 4, **other, id="n + 1")
        copy("journal", moves, **other, id="n + 1", actor_id=f"n % {campaigns * 5}")
        database.commit()
