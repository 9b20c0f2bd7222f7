import contextlib

import pytest

from storage import Database, StorageError


async def test_a_providers_postgres_url_is_translated(postgres_url):
    query = "sslmode=prefer&connect_timeout=10&application_name=Tableside&channel_binding=prefer"
    database = Database(f"{postgres_url}?{query}&options=-c%20work_mem%3D7MB")

    def settings(store):
        names = ("application_name", "work_mem", "lock_timeout")
        return [store.connection.exec_driver_sql(f"SHOW {name}").scalar() for name in names]

    assert await database.read(settings) == ["Tableside", "7MB", "10s"]
    await database.close()


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("sslmode=require", "rejected SSL upgrade"),
        ("sslmode=always", "sslmode"),
        ("sslmode=verify-full", "root certificate"),
        ("sslmode=require&channel_binding=require", "cannot do channel_binding. Remove it"),
        ("connect_timeout=soon", "whole number of seconds"),
        ("pgbouncer=true", "does not know pgbouncer. Remove it"),
    ],
)
async def test_a_postgres_url_that_cannot_be_honoured_is_refused_in_words(
    postgres_url, query, cause
):
    with pytest.raises(StorageError, match=cause):
        async with contextlib.AsyncExitStack() as stack:
            database = Database(f"{postgres_url}?{query}")
            stack.push_async_callback(database.close)
            await database.migrate()
