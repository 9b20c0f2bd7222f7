"""What is wrong with a PostgreSQL database is said in one line, with the remedy."""

import socket

import pytest
from sqlalchemy import make_url

from storage import Campaign, Database, StorageError, schema
from tests.support.postgres import GUARDED, sql

PASSWORD = "swordfish"


def changed(url, **parts):
    return make_url(url).set(**parts).render_as_string(hide_password=False)


async def doing(url, what):
    database = Database(url)
    try:
        return await what(database)
    finally:
        await database.close()


async def complaint(url):
    """A check and a start say the same."""
    lines = set()
    for what in (Database.check, Database.migrate):
        with pytest.raises(StorageError) as refusal:
            await doing(url, what)
        lines.add(str(refusal.value))
    (line,) = lines
    assert "\n" not in line and PASSWORD not in line
    return line


def saving(database):
    campaign = Campaign(id=1, guild_id=1, server="The Lantern 🐉")
    return database.write(lambda store: store.save_campaign(None, campaign))


@pytest.fixture
async def users_url(postgres_url):
    """For a user who was granted all rights on the database, and does not own it."""
    if not await sql(postgres_url, f"SELECT count(*) FROM pg_roles WHERE rolname = '{GUARDED}'"):
        await sql(postgres_url, f"CREATE ROLE {GUARDED} LOGIN PASSWORD '{PASSWORD}'")
    await sql(
        postgres_url,
        f"GRANT ALL PRIVILEGES ON DATABASE {make_url(postgres_url).database} TO {GUARDED}",
        "REVOKE CREATE ON SCHEMA public FROM PUBLIC",  # as it is since PostgreSQL 15
    )
    return changed(postgres_url, username=GUARDED, password=PASSWORD)


async def test_the_grant_that_is_named_lets_the_user_create_tables(postgres_url, users_url):
    problem, _, remedy = (await complaint(users_url)).rpartition(": ")
    assert "guarded may not create tables" in problem
    await sql(postgres_url, remedy)
    await doing(users_url, Database.check)
    assert not await sql(postgres_url, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'")
    await doing(users_url, Database.migrate)
    assert await sql(users_url, "SELECT version_num FROM alembic_version") == schema.newest()


async def test_tables_of_another_user_need_rights_to_play_and_ownership_to_upgrade(
    postgres_url, users_url, monkeypatch
):
    await doing(postgres_url, Database.migrate)
    assert "guarded may not read and write the table" in await complaint(users_url)
    with pytest.raises(StorageError, match="lacks a right"):
        await doing(users_url, saving)
    await sql(postgres_url, f"GRANT ALL ON ALL TABLES IN SCHEMA public TO {GUARDED}")
    for what in (Database.check, Database.migrate, saving):
        await doing(users_url, what)
    await sql(postgres_url, f"GRANT CREATE ON SCHEMA public TO {GUARDED}")
    monkeypatch.setattr(schema, "newest", lambda: "next")
    assert "to upgrade it. As a superuser" in await complaint(users_url)


async def test_a_wrong_password_user_database_or_port(users_url, postgres_url):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and does not listen
        slips = {
            "The user or the password is wrong": {"password": f"{PASSWORD}2"},
            "password is wrong. Correct them": {"password": ""},
            "does not let this user in": {"username": "nobody"},
            "It does not exist. Check its name, or make it with: createdb": {"database": "none"},
            "refused. Check that the server runs": {"port": ours.getsockname()[1]},
            "`sslmode` parameter must be one of": {"query": {"sslmode": "yes"}},
        }
        for words, slip in slips.items():
            assert words in await complaint(changed(users_url, **slip))


async def test_an_encoding_must_hold_all_text(postgres_url):
    for encoding in ("latin1", "sql_ascii"):
        options = f"ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0"
        await sql(postgres_url, f"CREATE DATABASE in_{encoding} {options}")
    line = await complaint(changed(postgres_url, database="in_latin1"))
    assert "LATIN1, cannot hold all text" in line and "--encoding UTF8" in line
    plain = changed(postgres_url, database="in_sql_ascii")
    await doing(plain, Database.migrate)
    await doing(plain, saving)
    assert await sql(plain, "SELECT server FROM campaign") == "The Lantern 🐉"


async def test_a_read_only_database_is_named_and_played_on_once_it_is_not(postgres_url, caplog):
    async def read_only(value):
        setting = f"{make_url(postgres_url).database} SET default_transaction_read_only = {value}"
        await sql(
            postgres_url, "SET default_transaction_read_only = off", f"ALTER DATABASE {setting}"
        )

    await read_only("on")
    assert "It is read-only" in await complaint(postgres_url)
    await read_only("off")
    await doing(postgres_url, Database.migrate)
    await read_only("on")
    database = Database(postgres_url)
    await database.migrate()
    assert "No move can be saved" in caplog.text
    for what in (Database.check, saving):
        with pytest.raises(StorageError, match="It is read-only"):
            await what(database)
    await read_only("off")
    await saving(database)
    await database.close()
    assert await sql(postgres_url, "SELECT count(*) FROM campaign") == 1
