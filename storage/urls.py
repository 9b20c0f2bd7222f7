"""Reading a database URL. No message quotes any of it, since a misread part may be a password."""

import os
import re
from pathlib import Path

from sqlalchemy import URL, exc, make_url

from storage.errors import StorageError

_SQLITE, _POSTGRES = "sqlite+aiosqlite:///tableside.db", "postgresql://user:password@host/tableside"
_LIKE = f"Write DATABASE_URL like {_SQLITE} or {_POSTGRES}"
_HOST = re.compile(r"(?:[\w:%,\[\]-]{1,63}(?:\.|$))*")
_MAY_HOLD_AN_AT = re.compile(r"[?&](user|host|options|application_name|pass\w+|ssl\w+)=[^&]*")
_NUMBERS = {
    "port": r"[0-9]{1,5}(,[0-9]{0,5})*",
    "command_timeout": r"(?=.*[1-9])[0-9]{0,9}\.?[0-9]{0,9}",
    "prepared_statement_cache_size": r"[0-9]{1,9}",
}
_ESCAPE = "In a user or password, write @ as %40, / as %2F and ? as %3F."


def read_url(text: str) -> URL | Path:
    """PostgreSQL's address, or an SQLite file."""
    text = text.strip()
    if not text.isprintable():
        raise StorageError(f"The database URL has an invisible character. {_LIKE}")
    try:
        url = make_url(re.sub(r"^[\w+]+://", lambda scheme: scheme[0].lower(), text))
    except (exc.ArgumentError, ValueError):
        raise StorageError(f"That database URL cannot be read. {_LIKE}") from None
    if url.get_backend_name() in ("postgresql", "postgres"):
        return _postgres(url, text)
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise StorageError(f"A database URL names an SQLite file or PostgreSQL. {_LIKE}")
    return _sqlite(url)


def _postgres(url: URL, text: str) -> URL:
    """A password ends at its first @, and the rest of it would be taken for the host."""
    rest = re.sub(r"^[^:]*://(?:[^:/]*(?::[^@]*)?@)?", "", text)
    if "@" in _MAY_HOLD_AN_AT.sub("", rest):
        raise StorageError(f"The database URL has an @ out of place. {_ESCAPE}")
    if url.port is not None and not 0 < url.port < 2**16:
        raise StorageError(f"The database URL's port is not from 1 to 65535. {_LIKE}")
    hosts = (url.host or "", *url.normalized_query.get("host", ()))
    if not all(host.startswith(("/", "@")) or _HOST.fullmatch(host) for host in hosts):
        raise StorageError(f"The database URL's host cannot be read. {_LIKE}")
    for name, values in url.normalized_query.items():
        if name in _NUMBERS and not all(re.fullmatch(_NUMBERS[name], each) for each in values):
            raise StorageError(f"{name} in the database URL is a number. Correct or remove it.")
    if url.host and "&" in (url.database or "") and "=" in (url.database or ""):
        raise StorageError("The database URL's parameters begin with & where they need a ?.")
    return url


def _sqlite(url: URL) -> Path:
    name = str(url.database)
    if url.host or url.username or url.password or url.port:
        raise StorageError(
            "An SQLite URL has three slashes before a relative path, and four before an absolute"
            f" one. Write DATABASE_URL like {_SQLITE}"
        )
    try:
        path = Path(name).expanduser()
        is_folder = name.endswith(("/", "\\")) or not path.name or path.is_dir()
        if not name.isprintable():
            raise ValueError
        os.fsencode(path)
    except UnicodeError:
        problem = "This locale lacks some letters of the database's path."
        raise StorageError(f"{problem} Set PYTHONUTF8=1.") from None
    except PermissionError:
        return path  # opening it says so
    except (OSError, RuntimeError, ValueError):
        raise StorageError(f"The database URL's path cannot be a file's. {_LIKE}") from None
    if is_folder:
        raise StorageError("The database URL names a folder. Add a file's name, like tableside.db")
    return path
