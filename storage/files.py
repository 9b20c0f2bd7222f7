"""An SQLite database as files: who may read them, and who is using them."""

import contextlib
import os
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from storage.errors import StorageError

SIDE_FILES = ("-wal", "-shm", "-journal")


def with_side_files(path: Path) -> list[Path]:
    return [path, *(Path(f"{path}{suffix}") for suffix in SIDE_FILES)]


def size_of(path: Path) -> int:
    """In bytes, with the log that holds the newest moves."""
    return sum(each.stat().st_size for each in with_side_files(path) if each.exists())


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.1f} MB"


def nearest_existing(path: Path) -> Path:
    return next(each for each in (path, *path.parents) if each.exists())


def make_folder(folder: Path) -> None:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)


def create_private(path: Path) -> None:
    """SQLite gives its side files the mode of the database.

    A file that exists is not opened, since closing it would drop this process's locks on it.
    """
    make_folder(path.parent)
    with contextlib.suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)


def keep_private(path: Path) -> None:
    """Close a database that is open to all. One that only a group may read was meant so."""
    for each in with_side_files(path):
        with contextlib.suppress(OSError):  # it is absent, or not ours to change
            if (mode := each.stat().st_mode) & stat.S_IRWXO:
                each.chmod(mode & stat.S_IRWXU)


def share_owner(new: Path, old: Path) -> None:
    """What is made with `sudo` must not lock the bot's own user out."""
    if os.name == "posix" and os.geteuid() == 0:
        with contextlib.suppress(OSError):
            os.chown(new, old.stat().st_uid, old.stat().st_gid)


def flush_folder(folder: Path) -> None:
    """Make a new name outlast a power cut, where the system can."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def look_at(path: Path) -> closing[sqlite3.Connection]:
    """A connection that leaves the files as they are.

    One that may write would fold a crashed bot's log into the database as it closes, and one that
    may not would leave an empty log behind where there was none.
    """
    mode = "ro" if Path(f"{os.path.realpath(path)}-wal").exists() else "rw"
    return closing(sqlite3.connect(_address(path, mode), isolation_level=None, uri=True))


def _address(path: Path, mode: str) -> str:
    """Unlike a plain name, it makes no file where there is none."""
    return f"{path.absolute().as_uri()}?mode={mode}"


def _is_busy(error: Exception) -> bool:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY


def in_use(path: Path) -> bool:
    """Whether any other connection has the database open. Only the sole one gets this lock."""
    try:
        with closing(sqlite3.connect(_address(path, "rw"), timeout=0, uri=True)) as connection:
            connection.execute("PRAGMA locking_mode=EXCLUSIVE")
            connection.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:
        return _is_busy(error)
    return False


@contextlib.contextmanager
def sole_use(path: Path, otherwise: str) -> Iterator[None]:
    """Keep out other processes that ask the same, by a lock that ends with this one.

    It is SQLite's own lock, which every system has, on an empty file beside the database.
    """
    lock = Path(f"{os.path.realpath(path)}.lock")
    with contextlib.ExitStack() as holding:
        try:
            if not lock.exists():
                create_private(lock)
                share_owner(lock, path)
            connection = holding.enter_context(closing(sqlite3.connect(lock, timeout=0.5)))
            connection.execute("PRAGMA journal_mode=OFF")
            connection.execute("BEGIN IMMEDIATE")
        except (OSError, sqlite3.Error) as error:
            if _is_busy(error):
                raise StorageError(otherwise) from None
            if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_NOTADB:
                raise StorageError(f"{lock} should be an empty file. Delete it.") from None
            raise StorageError(
                f"Cannot use the database {path}: {cause_of(error)}."
                f" Let this user write to {lock.parent}, or change DATABASE_URL."
            ) from None
        yield


def cause_of(error: Exception) -> str:
    """The system's words, without its numbers."""
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file is where a folder should be"
    return (getattr(error, "strerror", None) or str(error)).rstrip(".")
