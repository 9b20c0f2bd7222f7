"""Backups by hand and by the day, and restoring them."""

import asyncio
import os
import shutil
import threading
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest

from storage import Database, StorageError, backup
from storage.rotation import Rotation
from tests.hosting.databases import MARK, damage, names, sql
from tests.support.platforms import needs_file_modes
from tests.support.table import open_table

DAY = 24 * 3600


def daily(day, mark=MARK):
    return f"tableside-daily-2030-01-{day:02}-{mark}.db"


@pytest.fixture
def rotation(host):
    host.has_played()
    return Rotation(host.database, None, kept=2)


def turn(rotation, day, mark=MARK):
    return rotation.turn(mark, date(2030, 1, day), lambda: False)


# By hand


def test_a_backup_of_a_damaged_database_fails_and_leaves_no_file(host):
    host.has_played()
    damage(host.database)
    status, (line,) = host("backup", "copy.db")
    assert status == 1 and "tableside.db is damaged" in line and "No copy was made" in line
    assert host.files() == ["tableside.db"]


def test_a_new_folder_is_made_and_takes_each_nights_backup(host):
    host.has_played()
    assert [host("backup", "far/backups/")[0] for _ in range(2)] == [0, 0]
    copies = list((host.folder / "far/backups").iterdir())
    assert [sql(copy, "SELECT count(*) FROM journal") for copy in copies] == [[(61,)]] * 2


def test_a_place_that_is_unclear_or_unusable_is_named(host):
    host.has_played()
    status, lines = host("backup", "backups")
    assert (
        status == 0 and "Warning: backups is a file. To name a new folder, end it with /." in lines
    )
    for arguments, says in (
        (["backup", "backups/"], "Cannot make the folder backups: a file is where a folder"),
        (["backup", "absent/copy.db"], "There is no folder absent"),
        (["restore", "."], "is a folder. Name one of the backups in it"),
    ):
        status, (line,) = host(*arguments)
        assert status == 1 and says in line
    assert host.files() == ["backups", "tableside.db"]


def test_an_interrupted_backup_is_no_success(host, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    host.has_played()
    monkeypatch.setattr(os, "fsync", interrupt)
    assert host("backup") == (130, ["Interrupted before it was done."])
    assert host.files() == ["tableside.db"]


def test_a_restore_that_breaks_off_leaves_the_database_in_place(host, monkeypatch):
    def fail(*_):
        raise OSError(5, "Input/output error")

    host.has_played()
    host("backup", "copy.db")
    sql(host.database, "DELETE FROM journal")
    monkeypatch.setattr(Path, "replace", fail)
    status, (line,) = host("restore", "copy.db")
    assert status == 1 and "Cannot restore tableside.db: Input/output error" in line
    assert sql(host.database, "SELECT count(*) FROM journal") == [(0,)]


def test_a_damaged_database_is_replaced_and_kept(host):
    host.has_played()
    host("backup", "copy.db")
    host.database.write_bytes(b"rubble" * 999)
    assert host("restore", "copy.db")[0] == 0
    (aside,) = host.folder.glob("tableside-replaced-*")
    assert aside.read_bytes() == b"rubble" * 999
    assert sql(host.database, "SELECT count(*) FROM journal") == [(61,)]


# Rotation


def test_only_its_own_oldest_are_dropped(rotation):
    rotation.folder.mkdir()
    others = [
        *("notes.txt", "mine.partial", "tableside-backup-20200101-000000-000.db"),
        *(daily(1, "ffffffff"), f"{daily(1)}.gz", f"old-{daily(1)}", daily(99), daily(31)),
    ]
    for name in others:
        (rotation.folder / name).write_text("Not the bot's, or not of a day that has come")
    assert [bool(turn(rotation, day)) for day in (2, 2, 3, 9)] == [True, False, True, True]
    assert names(rotation.folder) == sorted([*others, daily(3), daily(9)])


def test_a_backup_that_fails_its_check_pushes_out_nothing(rotation):
    turn(rotation, 1), turn(rotation, 2)
    damage(rotation.database)
    for day in (3, 4, 5):
        with pytest.raises(StorageError, match="is damaged"):
            turn(rotation, day)
    assert names(rotation.folder) == [daily(1), daily(2)]


def test_a_backup_does_not_take_the_room_that_play_needs(rotation, monkeypatch):
    turn(rotation, 1)
    free = rotation.database.stat().st_size + 49_000_000
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free))
    with pytest.raises(StorageError, match="Make room, or change BACKUP_FOLDER"):
        turn(rotation, 2)
    assert names(rotation.folder) == [daily(1)]


def test_copies_from_migrating_and_restoring_go_after_thirty_days(host, rotation):
    by_hand = backup.back_up(host.database)
    renamed = backup.back_up_before_migrating(host.database, "0001").rename("to-keep.db")
    released = backup.back_up(host.database, Path("tableside-replaced-20200101-000000-000.db"))
    spare = backup.back_up_before_migrating(host.database, "0001")
    replaced = backup.restore(host.database, by_hand)
    for days, left in ((29, True), (31, False)):
        rotation.turn(MARK, datetime.now(UTC).date() + timedelta(days), lambda: False)
        assert spare.exists() == replaced.exists() == left
    assert by_hand.exists() and renamed.exists() and released.exists()


def test_a_backup_that_is_under_way_is_not_taken_for_a_leftover(rotation):
    def meanwhile():
        backup.clear_unfinished(rotation.folder)
        return False

    assert rotation.turn(MARK, date(2030, 1, 1), meanwhile).name == daily(1)


# The running bot


async def test_the_bot_makes_one_each_day_whatever_its_restarts(database_url, tmp_path):
    folder = tmp_path / "table-backups"
    async with open_table(database_url, ["aa"], backups_kept=2) as table:
        first = table.env.now().date()
        (made,) = folder.iterdir()
        when = made.stat().st_mtime_ns
        await table.start("aa", "Quill")
        await table.restart()
        assert [path.stat().st_mtime_ns for path in folder.iterdir()] == [when]
        for _ in range(2):
            await table.env.advance_time(DAY)
            await table.restart()
    days = [(first + timedelta(days)).isoformat() for days in (1, 2)]
    assert [name[len("table-daily-") :][:10] for name in names(folder)] == days
    assert sql(max(folder.iterdir()), "SELECT name FROM character") == [("Quill",)]


async def test_a_failed_one_is_an_error_in_the_log_and_is_tried_again(database_url, tmp_path):
    (folder := tmp_path / "copies").write_text("In the way")
    async with open_table(database_url, ["aa"], backups_kept=2, backup_folder=folder) as table:
        (line,), table.errors.lines = table.errors.lines, []
        assert "The daily backup failed" in line and "change BACKUP_FOLDER" in line
        folder.unlink()
        await table.env.advance_time(3600)
        assert len(names(folder)) == 1 and not table.errors.lines


async def test_a_database_that_is_begun_again_keeps_the_lost_ones_backups(database_url, tmp_path):
    for _ in range(2):
        async with open_table(database_url, ["aa"], backups_kept=1) as table:
            await table.env.bot.backups.stop()
        (tmp_path / "table.db").unlink()
    assert len(names(tmp_path / "table-backups")) == 2


async def test_play_goes_on_during_a_backup_which_holds_one_moment(table, tmp_path, monkeypatch):
    monkeypatch.setattr(backup, "_PAGES_A_STEP", 5)
    await table.start("aa", "Quill")
    begun, played = threading.Event(), threading.Event()

    def held_up():
        begun.set()
        return not played.wait(60)

    copying = asyncio.create_task(
        asyncio.to_thread(backup.back_up, tmp_path / "table.db", stopped=held_up)
    )
    await asyncio.to_thread(begun.wait)
    await table.bo.slash("character pick", name="Brannoch")
    played.set()
    assert sql(await copying, "SELECT name FROM character") == [("Quill",)]


def test_a_backup_gives_way_when_the_bot_stops(rotation):
    with pytest.raises(StorageError, match="the bot is stopping"):
        rotation.turn(MARK, date(2030, 1, 1), lambda: True)
    assert names(rotation.folder) == []


@needs_file_modes
@pytest.mark.parametrize(("was", "becomes"), [(None, 0o600), (0o644, 0o600), (0o640, 0o640)])
async def test_the_database_is_as_private_as_its_backups(host, was, becomes):
    if was:
        host.has_played()
        host.database.chmod(was)
    database = Database("sqlite:///tableside.db")
    await database.migrate()
    await database.write(lambda store: store.connection.exec_driver_sql("PRAGMA user_version=1"))
    made = turn(Rotation(host.database, None, 1), 1)
    modes = [path.stat().st_mode & 0o777 for path in host.folder.glob("tableside.db*")]
    await database.close()
    assert modes == [becomes] * 3
    assert [path.stat().st_mode & 0o777 for path in (made, made.parent)] == [0o600, 0o700]
