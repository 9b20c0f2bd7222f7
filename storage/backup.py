"""Backing up and restoring an SQLite database, also while a bot is using it."""

import contextlib
import os
import re
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from secrets import token_hex

from storage import files, schema
from storage.errors import StorageError

SPARE_COPY_DAYS = 30
_PAGES_A_STEP = 1000
_PARTIAL = re.compile(r"tableside-unfinished-[0-9a-f]{16}\.partial")
_STAMP = r"\d{8}-\d{6}-\d{3}"

Stopped = Callable[[], bool]


def _never() -> bool:
    return False


class Unsound(StorageError):
    """A file that fails the check."""


def _stamped(path: Path, why: str) -> Path:
    stamp = datetime.now(UTC).strftime("%Y%m%d-%H%M%S-%f")[:-3]
    return path.with_name(f"{path.stem}-{why}-{stamp}{path.suffix}")


def _spare(path: Path, why: str) -> Path:
    """A copy that nobody asked for has its last day in its name, so renaming it keeps it."""
    until = datetime.now(UTC) + timedelta(days=SPARE_COPY_DAYS)
    return path.with_name(f"{_stamped(path, why).stem}-until-{until:%Y-%m-%d}{path.suffix}")


def spare_copies(path: Path) -> dict[Path, date | None]:
    """What migrating and restoring have left, each with its last day if it has one."""
    stem, suffix = re.escape(path.stem), re.escape(path.suffix)
    name = re.compile(rf"{stem}-(?:revision-\w+|replaced)-{_STAMP}(?:-until-([\d-]+))?{suffix}")
    found = {}
    for each in sorted(path.parent.iterdir()):
        if (match := name.fullmatch(each.name)) and each.is_file():
            with contextlib.suppress(ValueError):
                found[each] = date.fromisoformat(match[1]) if match[1] else None
    return found


def _open(path: Path) -> closing[sqlite3.Connection]:
    if not path.is_file():
        raise StorageError(f"There is no database at {path.absolute()}. Check the name and folder.")
    return files.look_at(path)


def _verdict(connection: sqlite3.Connection, name: Path) -> str:
    try:
        (verdict,) = connection.execute("PRAGMA integrity_check(1)").fetchone()
        if verdict != "ok":
            raise Unsound(f"{name} is damaged: {verdict.splitlines()[-1]}.")
        if connection.execute("PRAGMA table_info(alembic_version)").fetchall():
            for (revision,) in connection.execute("SELECT version_num FROM alembic_version"):
                return str(revision)
    except sqlite3.Error as error:
        _if_unsound(error, name)
        raise
    raise Unsound(f"{name} is not a sound backup or database of Tableside: it lacks the tables.")


def _if_unsound(error: Exception, name: Path) -> None:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code == sqlite3.SQLITE_CORRUPT:
        raise Unsound(f"{name} is damaged: {error}.") from error
    if code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
        raise Unsound(f"{name} is not a sound backup or database of Tableside: {error}.") from error


def check(path: Path) -> str:
    """Read every page of a database or a backup. Returns the revision of its tables."""
    try:
        with _open(path) as connection:
            return _verdict(connection, path)
    except (OSError, sqlite3.Error) as error:
        cause = files.cause_of(error)
        raise StorageError(f"Cannot read {path}: {cause}. Let this user read it.") from error


def _remove(path: Path) -> None:
    for each in reversed(files.with_side_files(path)):
        with contextlib.suppress(OSError):
            each.unlink()


def clear_unfinished(folder: Path) -> None:
    """Remove what killed backups have left. One that is under way holds a lock on its file."""
    for each in folder.glob("*.partial"):
        if _PARTIAL.fullmatch(each.name) and not files.in_use(each):
            _remove(each)


def _fill(partial: Path, source: sqlite3.Connection, name: Path, stopped: Stopped) -> None:
    """Each step is flushed, since one great flush would hold up the commits of moves."""
    with partial.open("r+b") as file, closing(sqlite3.connect(partial)) as copy:

        def step_done(*_: int) -> None:
            os.fsync(file.fileno())
            if stopped():
                raise InterruptedError("the bot is stopping")

        for pragma in ("locking_mode=EXCLUSIVE", "journal_mode=OFF", "fullfsync=ON"):
            copy.execute(f"PRAGMA {pragma}")
        source.backup(copy, pages=_PAGES_A_STEP, progress=step_done)
        source.close()  # while its snapshot lasts, the database's log cannot be emptied
        copy.set_progress_handler(stopped, 1_000_000)
        _verdict(copy, name)
        copy.execute("PRAGMA journal_mode=DELETE")


@contextlib.contextmanager
def _checked_copy(path: Path, folder: Path, stopped: Stopped = _never) -> Iterator[Path]:
    """One consistent state in a private file, which is removed unless it is renamed."""
    partial = folder / f"tableside-unfinished-{token_hex(8)}.partial"
    try:
        with _open(path) as source:
            clear_unfinished(folder)
            # In one snapshot, or each move would make the copying start again.
            source.execute("BEGIN")
            source.execute("PRAGMA schema_version")
            partial.touch(mode=0o600, exist_ok=False)
            _fill(partial, source, path, stopped)
        yield partial
        files.flush_folder(folder)
    except sqlite3.Error as error:
        _if_unsound(error, path)
        raise
    finally:
        _remove(partial)


def back_up(path: Path, to: Path | None = None, *, stopped: Stopped = _never) -> Path:
    """Copy a database into a new file, which appears whole and checked, or not at all."""
    try:
        if to is None or to.is_dir():
            to = (to or path.parent) / _stamped(path, "backup").name
        if to.exists() or to.is_symlink():
            raise StorageError(f"{to} exists already. Name a new file, or a folder.")
        if path.is_file() and not to.parent.is_dir():
            raise StorageError(f"There is no folder {to.parent}. Make it, or name another.")
        with _checked_copy(path, to.parent, stopped) as copy:
            return copy.rename(to)
    except Unsound as error:
        remedy = "No copy was made. Keep the earlier backups, and restore one if this lasts."
        raise Unsound(f"{error} {remedy}") from error
    except (OSError, sqlite3.Error) as error:
        raise StorageError(
            f"Cannot back {path} up as {to}: {files.cause_of(error)}."
            " See that the disk has room, and that this user may read the one and write the other."
        ) from error


def back_up_before_migrating(path: Path, revision: str) -> Path:
    return back_up(path, _spare(path, f"revision-{revision}"))


def _set_aside(path: Path) -> Path | None:
    """A damaged database is kept too. Its name stays in use, so a kill leaves no gap."""
    aside = _spare(path, "replaced")
    (_, *old), (_, *new) = files.with_side_files(path), files.with_side_files(aside)
    if path.exists():
        try:
            aside.hardlink_to(path)
        except OSError:
            files.create_private(aside)
            shutil.copyfile(path, aside)
    for side_file, kept in zip(old, new, strict=True):
        if side_file.exists():
            side_file.rename(kept)
    files.keep_private(aside)
    return aside if aside.exists() else None


def restore(path: Path, backup: Path) -> Path | None:
    """Put a backup in the database's place. Returns where the one that it replaces now is."""
    if backup.is_dir():
        raise StorageError(f"{backup} is a folder. Name one of the backups in it.")
    try:
        schema.known(check(backup))
    except Unsound as error:
        raise Unsound(f"{error} Nothing was changed. Name another backup.") from error
    if path.is_symlink():
        path = Path(os.path.realpath(path))
    busy = f"{path} is in use. Stop the bot first."
    try:
        if path.exists() and path.samefile(backup):
            raise StorageError(f"{backup} is the database itself. Name a backup.")
        with files.sole_use(path, busy), _checked_copy(backup, path.parent) as fresh:
            if files.in_use(path):
                raise StorageError(busy)
            files.share_owner(fresh, path)
            aside = _set_aside(path)
            fresh.replace(path)
            return aside
    except (OSError, sqlite3.Error) as error:
        raise StorageError(
            f"Cannot restore {path}: {files.cause_of(error)}."
            " See that the disk has room, and that this user may write there."
        ) from error
