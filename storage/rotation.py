"""The daily backups of an SQLite database: which there are, making today's, dropping the oldest."""

import contextlib
import re
import shutil
import sqlite3
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from secrets import token_hex

from storage import backup, files, housekeeping
from storage.errors import StorageError
from storage.store import Store

_MARK = "backups"
ROOM_FOR_PLAY = 50_000_000
"""The bytes that a backup leaves free on the database's own disk."""


def mark(store: Store) -> str:
    """What tells this database's backups from another's of the same name.

    So two bots can share a folder, and a database that was lost and begun again pushes out none
    of the backups that could bring it back.
    """
    if not (found := housekeeping.fact(store, _MARK)):
        housekeeping.set_fact(store, _MARK, found := token_hex(4))
    return found


def stored_state(path: Path) -> tuple[str | None, str | None]:
    """The revision and mark of a database that may be missing or damaged. It is not changed."""
    query = "SELECT version_num, (SELECT value FROM fact WHERE name = ?) FROM alembic_version"
    with contextlib.suppress(sqlite3.Error), files.look_at(path) as opened:
        for revision, found in opened.execute(query, [_MARK]).fetchall():
            return revision, found
    return None, None


@dataclass(frozen=True, order=True)
class Daily:
    """One backup. Days are UTC's."""

    day: date
    mark: str
    path: Path


class Rotation:
    """A file's name is all that is known of it, and only a checked copy ever gets such a name."""

    def __init__(self, database: Path, folder: Path | None, kept: int) -> None:
        self.database, self.kept = database, kept
        self.folder = folder or database.with_name(f"{database.stem}-backups")

    def backups(self) -> list[Daily]:
        """Those of any database of this name, oldest first."""
        stem, found = re.escape(self.database.stem), []
        for path in self.folder.iterdir() if self.folder.is_dir() else ():
            match = re.fullmatch(rf"{stem}-daily-(\d+-\d\d-\d\d)-([0-9a-f]{{8}})\.db", path.name)
            if match and path.is_file() and not path.is_symlink():
                with contextlib.suppress(ValueError):
                    found.append(Daily(date.fromisoformat(match[1]), match[2], path))
        return sorted(found)

    def check_room(self) -> None:
        """A backup must not be what fills the disk, and so stops play."""
        place = files.nearest_existing(self.folder)
        shared = place.stat().st_dev == self.database.stat().st_dev
        needed = files.size_of(self.database) + ROOM_FOR_PLAY * shared
        if (free := shutil.disk_usage(place).free) < needed:
            raise StorageError(
                f"A backup needs {files.megabytes(needed)} in {self.folder}, which has"
                f" {files.megabytes(free)}. Make room, or change BACKUP_FOLDER."
            )

    def turn(self, mark: str, today: date, stopped: backup.Stopped) -> Path | None:
        """Make today's backup if it is lacking, and only then drop old ones. Returns a new one."""
        name = f"{self.database.stem}-daily-{today.isoformat()}-{mark}.db"
        try:
            files.make_folder(self.folder)
            backup.clear_unfinished(self.folder)
            made = None
            if not any(each.path.name == name for each in self.backups()):
                self.check_room()
                made = backup.back_up(self.database, self.folder / name, stopped=stopped)
            self._drop_old(mark, today)
        except OSError as error:
            raise StorageError(
                f"Cannot use {error.filename or self.folder}: {files.cause_of(error)}."
                " Let this user write there, or change BACKUP_FOLDER."
            ) from error
        return made

    def _drop_old(self, mark: str, today: date) -> None:
        """Those of later days are left out, since it may be the clock that is wrong."""
        own = [each.path for each in self.backups() if each.mark == mark and each.day <= today]
        spare = backup.spare_copies(self.database)
        for path in (
            *own[: -self.kept],
            *(p for p, last in spare.items() if last and last < today),
        ):
            for each in reversed(files.with_side_files(path)):
                each.unlink(missing_ok=True)
