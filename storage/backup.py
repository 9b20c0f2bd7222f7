"""Backing up and restoring an SQLite database, also while a bot is using it."""

import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from storage import schema
from storage.errors import StorageError


def _stamped(path: Path, why: str) -> Path:
    stamp = datetime.now(UTC).strftime("%Y%m%d-%H%M%S-%f")[:-3]
    return path.with_name(f"{path.stem}-{why}-{stamp}{path.suffix}")


def _open(path: Path) -> closing[sqlite3.Connection]:
    if not path.is_file():
        raise StorageError(f"There is no database at {path}.")
    return closing(sqlite3.connect(path, isolation_level=None))


def back_up(path: Path, to: Path | None = None) -> Path:
    """Copy one consistent state into a new file, which appears whole or not at all."""
    if to is None or to.is_dir():
        to = (to or path.parent) / _stamped(path, "backup").name
    if to.exists():
        raise StorageError(f"{to} exists already. Name a new file.")
    partial = to.with_name(f"{to.name}.partial")
    try:
        with _open(path) as source:
            partial.unlink(missing_ok=True)
            partial.touch(mode=0o600)
            with closing(sqlite3.connect(partial)) as copy:
                source.backup(copy)
                copy.execute("PRAGMA journal_mode=DELETE")
        return partial.rename(to)
    except (OSError, sqlite3.Error) as error:
        partial.unlink(missing_ok=True)
        raise StorageError(f"Cannot back {path} up as {to}: {error}.") from error


def back_up_before_migrating(path: Path, revision: str) -> Path:
    return back_up(path, _stamped(path, f"revision-{revision}"))


def _check(backup: sqlite3.Connection, name: Path) -> None:
    try:
        (verdict,) = backup.execute("PRAGMA integrity_check(1)").fetchone()
        (revision,) = backup.execute("SELECT version_num FROM alembic_version").fetchone()
    except (sqlite3.Error, TypeError) as error:
        raise StorageError(f"{name} is not a sound backup of Tableside: {error}.") from error
    if verdict != "ok":
        raise StorageError(f"{name} is damaged: {verdict}")
    schema.known(revision)


def _in_use(path: Path) -> bool:
    """Leaving WAL mode succeeds only for a database's sole connection."""
    try:
        with closing(sqlite3.connect(path, timeout=0)) as connection:
            connection.execute("PRAGMA journal_mode=DELETE")
    except sqlite3.Error as error:
        return error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY
    return False


def restore(path: Path, backup: Path) -> Path | None:
    """Put a backup in the database's place. Returns where the one that it replaces now is."""
    with _open(backup) as source:
        _check(source, backup)
    if path.exists() and path.samefile(backup):
        raise StorageError(f"{backup} is the database itself. Name a backup.")
    if path.exists() and _in_use(path):
        raise StorageError(f"{path} is in use. Stop the bot first.")
    path.parent.mkdir(parents=True, exist_ok=True)
    fresh, aside = back_up(backup, _stamped(path, "restoring")), _stamped(path, "replaced")
    for suffix in ("", "-wal", "-shm"):  # a damaged database is kept too
        if (old := Path(f"{path}{suffix}")).exists():
            old.rename(f"{aside}{suffix}")
    fresh.rename(path)
    return aside if aside.exists() else None
