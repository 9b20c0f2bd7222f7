"""`tableside doctor`. It changes nothing, works beside a running bot, and never calls Discord."""

import contextlib
import os
import shutil
import stat
from collections.abc import Callable, Iterator
from datetime import UTC, date, datetime
from pathlib import Path

from bot import starting
from bot.health import HostError
from bot.settings import Settings
from rules.core import count
from storage import Database, StorageError, backup, files, schema
from storage.rotation import ROOM_FOR_PLAY, Daily, Rotation, stored_state


class _Report:
    """Prints each finding as it is made, since reading a large database takes a while."""

    def __init__(self) -> None:
        self.problems = 0

    def fine(self, text: str) -> None:
        print(f"ok       {text}", flush=True)

    def doubt(self, text: str) -> None:
        print(f"warning  {text}", flush=True)

    def problem(self, text: str) -> None:
        self.problems += 1
        print(f"problem  {text}", flush=True)

    @contextlib.contextmanager
    def going_on(self) -> Iterator[None]:
        try:
            yield
        except (HostError, StorageError) as error:
            for line in str(error).splitlines():
                self.problem(line)
        except OSError as error:
            self.problem(f"Cannot use {error.filename}: {files.cause_of(error)}. Check its rights.")


def _check_token(report: _Report, settings: Settings) -> None:
    token = starting.token_of(settings)
    if token.count(".") != 2:
        shape = f"DISCORD_TOKEN lacks a token's three parts.{starting.mistaken_for_token(token)}"
        report.doubt(f"{shape} {starting.GET_A_TOKEN}")
    else:
        report.fine("DISCORD_TOKEN is set. Only Discord can tell whether it is right.")


def _check_private(report: _Report, path: Path) -> None:
    if os.name == "posix" and path.is_file() and path.stat().st_mode & stat.S_IROTH:
        report.doubt(f"Every user of this machine can read {path}. Run: chmod 600 {path}")


def _check_writable(folder: Path, setting: str) -> None:
    nearest = files.nearest_existing(folder)
    if not nearest.is_dir():
        raise HostError(f"{nearest} is a file, and no folder. Change {setting}.")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise HostError(f"This user cannot write to {nearest}. Let them, or change {setting}.")


def _tell_revision(report: _Report, name: str, revision: str | None) -> None:
    if revision is None:
        report.doubt(f"Database: {name} is new. The first start sets it up, with no campaigns.")
    elif schema.known(revision) != schema.newest():
        report.fine(f"Database: {name} is from an earlier release. The next start upgrades it.")
    else:
        report.fine(f"Database: {name} is up to date.")


def _check_sqlite(report: _Report, path: Path) -> None:
    _check_writable(path.parent, "DATABASE_URL")
    if starting.is_new(path):
        return _tell_revision(report, str(path), None)
    if not os.access(path, os.R_OK | os.W_OK):
        raise HostError(f"This user cannot read and write {path}. Give it to the bot's user.")
    try:
        revision = backup.check(path)
    except backup.Unsound as error:
        raise HostError(f"{error} Check DATABASE_URL, or restore a sound backup.") from None
    _tell_revision(report, f"{path} ({files.megabytes(files.size_of(path))}, sound)", revision)
    return _check_private(report, path)


def _check_disk(report: _Report, path: Path) -> None:
    free = shutil.disk_usage(files.nearest_existing(path.parent)).free
    found = f"Disk: {files.megabytes(free)} are free beside the database."
    if free < ROOM_FOR_PLAY:
        raise HostError(f"{found} Make room, since moves are refused once it is full.")
    report.fine(found)


def _last_written(path: Path) -> date:
    """An empty log tells only that the database was opened."""
    written = [f for f in files.with_side_files(path)[:2] if f.exists() and f.stat().st_size]
    return datetime.fromtimestamp(max(f.stat().st_mtime for f in written), UTC).date()


def _check_age(report: _Report, rotation: Rotation, own: list[Daily]) -> None:
    """A bot that was off has missed nothing, so they are held against the last change."""
    today = datetime.now(UTC).date()
    if not (past := [each.day for each in own if each.day <= today]):
        report.doubt(f"There is no daily backup in {rotation.folder} yet. Running makes one.")
    elif (min(_last_written(rotation.database), today) - past[-1]).days > 1:
        report.problem(
            f"The last daily backup is of {past[-1]}, and the database has changed since."
            " Start the bot, and see what its log says of the backup."
        )
    if len(past) < len(own):
        report.doubt(f"{own[-1].path} is dated after today. Check the clock, or delete it.")


def _check_backups(report: _Report, rotation: Rotation) -> None:
    path, (_, mark) = rotation.database, stored_state(rotation.database)
    found = rotation.backups()
    for each in found:
        try:
            backup.check(each.path)
        except StorageError as error:
            report.problem(f"{error} Do not count on it.")
        else:
            if mark in (None, each.mark):
                report.fine(f"Backup: {each.path} is sound.")
            else:
                report.doubt(f"{each.path} is of another database, and stays until you delete it.")
    for copy, last in backup.spare_copies(path).items() if path.parent.is_dir() else ():
        if last and rotation.kept:
            report.fine(f"Copy: {copy} is kept until {last}.")
        else:
            report.doubt(f"{copy} may hold erased data, and stays until you delete it.")
    if not rotation.kept:
        return report.doubt("Daily backups are off, since BACKUPS_KEPT is 0. Make your own.")
    _check_writable(rotation.folder, "BACKUP_FOLDER")
    report.fine(f"Backups: daily in {rotation.folder}, keeping {rotation.kept}.")
    if not starting.is_new(path):
        _check_age(report, rotation, [each for each in found if mark in (None, each.mark)])
        rotation.check_room()
    return None


async def _check_postgres(report: _Report, database: Database) -> None:
    try:
        await database.check()
        revision = await database.read(lambda store: schema.revision_of(store.connection))
    finally:
        await database.close()
    _tell_revision(report, database.engine.name, revision)
    report.doubt("PostgreSQL's disk and backups are not looked at. Back it up with pg_dump.")


async def _check_all(report: _Report, settings: Settings) -> None:
    report.fine(f"Games: {', '.join(settings.games)}.")
    with report.going_on():
        _check_token(report, settings)
    _check_private(report, Path(".env"))
    database = Database(settings.database_url)
    for doubt in starting.doubts(settings, database.path):
        report.doubt(doubt)
    if not database.path:
        return await _check_postgres(report, database)
    path = database.path.absolute()
    for check in (_check_sqlite, _check_disk):
        with report.going_on():
            check(report, path)
    return _check_backups(report, Rotation(path, settings.backup_folder, settings.backups_kept))


async def examine(read_settings: Callable[[Callable[[str], None]], Settings]) -> None:
    """`read_settings` is given the function that takes its doubts."""
    report = _Report()
    report.fine(f"{starting.release()}.")
    with report.going_on():
        await _check_all(report, read_settings(report.doubt))
    if report.problems:
        raise HostError(f"{count(report.problems, 'problem')} to mend.")
