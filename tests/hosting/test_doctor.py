"""`tableside doctor`."""

import asyncio
import os
import shutil
import subprocess
import sys
import time
from datetime import UTC, date, datetime
from types import SimpleNamespace

import pytest

from storage.rotation import Rotation
from tests.hosting.databases import MARK, damage, migrated, sql
from tests.support.platforms import needs_file_modes

TOKEN = "DISCORD_TOKEN=Hunter2.Hunter2.Hunter2\n"


@pytest.fixture
def doctor(host):
    """The exit status, and the lines that are not "ok". It changes no file, and shows no secret."""

    def ask():
        before = {name: (host.folder / name).read_bytes() for name in host.files()}
        status, lines = host("doctor")
        assert {name: (host.folder / name).read_bytes() for name in host.files()} == before
        assert "Hunter2" not in "".join(lines)
        return status, [line for line in lines if line.startswith(("warning", "problem"))]

    host.writes(TOKEN)
    return ask


def back_up(host, day=None, mark=MARK):
    sql(host.database, f"INSERT OR REPLACE INTO fact VALUES ('backups', '{MARK}')")
    day = day or datetime.now(UTC).date()
    return Rotation(host.database, None, 7).turn(mark, day, lambda: False)


def test_all_is_well_and_the_backups_are_listed(host, doctor):
    host.has_played()
    made = back_up(host)
    assert doctor() == (0, [])
    text = "\n".join(host("doctor")[1])
    assert f"Backup: {made} is sound" in text and "The next start upgrades it" in text


def test_before_the_first_start_it_makes_no_database(doctor):
    status, (line,) = doctor()
    assert status == 0 and "tableside.db is new" in line


def test_every_problem_is_told_in_one_run(host, doctor, monkeypatch):
    host.has_played()
    damage(made := back_up(host))
    damage(host.database)
    host.writes("GAME=leaf")
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=2_000_000))
    status, lines = doctor()
    expected = [
        "warning  Line 1 of .env: GAME is no setting",
        "problem  DISCORD_TOKEN is not set",
        f"problem  {host.database} is damaged",
        "problem  Disk: 2.0 MB are free",
        f"problem  {made} is damaged",
        "problem  A backup needs",
    ]
    assert status == 1 and all(map(str.startswith, lines, expected)) and len(lines) == 6, lines


def test_backups_are_overdue_only_if_the_bot_has_played_since(host, doctor):
    host.has_played()
    back_up(host, date(2020, 1, 1))
    status, (line,) = doctor()
    assert status == 1 and "The last daily backup is of 2020-01-01" in line
    os.utime(host.database, (time.time(), datetime(2020, 1, 1, 22, tzinfo=UTC).timestamp()))
    assert doctor() == (0, [])


def test_the_log_of_a_crashed_bot_is_read_and_left_as_it_is(host):
    host.has_played()
    script = "PRAGMA journal_mode=WAL; UPDATE alembic_version SET version_num = '9999'"
    crash = f"(d := sqlite3.connect('tableside.db')).executescript({script!r}); os._exit(0)"
    subprocess.run([sys.executable, "-c", f"import os, sqlite3; {crash}"], check=True)
    before = host.database.read_bytes()
    assert "newer Tableside" in "".join(host("doctor")[1])
    assert host.database.read_bytes() == before


def test_what_rotation_will_never_delete_is_named(host, doctor):
    host.has_played()
    back_up(host)
    other, ahead = back_up(host, mark="ffffffff"), back_up(host, date(2999, 1, 1))
    (old := host.folder / "tableside-revision-0001-20200101-000000-000.db").touch()
    status, lines = doctor()
    assert status == 0 and [line.split()[1] for line in lines] == [*map(str, (other, old, ahead))]


def test_a_lost_database_is_told_of_its_backups(host, doctor):
    host.has_played()
    made = back_up(host)
    host.database.unlink()
    assert doctor()[1][0].endswith(f"tableside restore {made.relative_to(host.folder)}")


@pytest.mark.parametrize(
    ("env", "status", "says"),
    [
        ("DISCORD_TOKEN=123456789012345678", 0, "It looks like the application's ID"),
        ("BACKUPS_KEPT=0", 0, "Daily backups are off"),
        ("BACKUP_FOLDER=.env/copies", 1, ".env is a file, and no folder. Change BACKUP_FOLDER"),
        ("DATABASE_URL=sqlite:///.env", 1, "not a sound backup or database of Tableside"),
        ("DATABASE_URL=sqlite:///t.db?mode=ro", 0, "is ignored with SQLite"),
        ("HEARTBEAT_FILE=absent/beat", 0, "HEARTBEAT_FILE cannot be written"),
        ("SHARD_COUNT=4\nSHARD_IDS=0-1", 0, "needs PostgreSQL"),
        (
            "DATABASE_URL=postgres://127.0.0.1:1/t?sslkey=a.pem",
            1,
            "sslkey in DATABASE_URL names no",
        ),
        ("GAMES=chess", 1, "problem  A setting is wrong. GAMES"),
    ],
)
def test_a_setting_that_will_not_do_what_was_meant(host, doctor, env, status, says):
    host.writes(f"{TOKEN}{env}")
    found = doctor()
    assert found[0] == status and says in "\n".join(found[1]), found


@needs_file_modes
def test_slips_that_only_posix_has(host, doctor):
    host.writes(f"{TOKEN}DATABASE_URL=sqlite://{host.database}\nBACKUP_FOLDER=D:\\copies")
    (host.folder / ".env").chmod(0o644)
    text = "\n".join(doctor()[1])
    assert "chmod 600 .env" in text and "BACKUP_FOLDER names a Windows drive" in text
    assert f"For {host.database}, write four slashes" in text


def test_postgres_is_reached_and_left_as_it_is(host, doctor, postgres_url):
    url = postgres_url.replace("tableside@", "tableside:Hunter2@")
    host.writes(f"{TOKEN}DATABASE_URL={url}\nBACKUPS_KEPT=3")
    for _ in range(2):
        status, lines = doctor()
        assert status == 0 and "are for SQLite" in lines[0] and " is new." in lines[1]
    asyncio.run(migrated(url))
    assert "is up to date" in "".join(host("doctor")[1])
    host.writes(f"{TOKEN}DATABASE_URL={url}-absent")
    status, (line,) = doctor()
    assert status == 1 and "-absent" in line
