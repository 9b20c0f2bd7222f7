"""PostgreSQL's errors as one line for the host. The server's own may quote a secret row."""

import os

from sqlalchemy import exc

from storage.errors import StorageBusy, StorageError, StorageFull

READ_ONLY = "It is read-only, as a standby is. Name the primary server, or allow writing again."
CREATEDB = "createdb --owner USER --encoding UTF8 --template template0 NAME"

_BUSY = ("55P03", "40P01", "40001")
_DISK_FULL = "53100"
_WITH_A_REMEDY = {
    "25006": READ_ONLY,
    "28P01": (
        "The user or the password is wrong. Correct them in the database URL, and write"
        " @ as %40 and % as %25."
    ),
    "28000": "The server does not let this user in. Check its name, and the server's pg_hba.conf.",
    "3D000": f"It does not exist. Check its name, or make it with: {CREATEDB}",
    "42501": "This user lacks a right. Make it the owner of the database and of its tables.",
    "53300": "The server has no connection to spare. Each process needs ten; see max_connections.",
    "22P05": f"Its encoding cannot hold all text. Move it to one made with: {CREATEDB}",
}
_QUOTES_NO_ROW = ("08", "25P03", "53", "57")  # classes of SQLSTATE, and one state
_DAMAGE = ("58", "XX")


def cannot_use(name: str, why: str) -> StorageError:
    return StorageError(f"Cannot use the database {name}. {why}")


def _cause(error: BaseException) -> BaseException:
    cause = getattr(error, "orig", None) or error
    return getattr(cause, "driver_exception", cause)


def _state(error: BaseException) -> str:
    return getattr(_cause(error), "sqlstate", None) or ""


def is_the_drivers(error: BaseException) -> bool:
    """As against one that the work itself raised, such as a refusal."""
    ours = isinstance(error, exc.DBAPIError | exc.PendingRollbackError | OSError)
    return ours or type(error).__module__.startswith("asyncpg")


def spoils_the_session(error: BaseException) -> bool:
    """A session stays read-only when the database no longer is, or when another server leads."""
    return is_the_drivers(error) and (_state(error) in ("", "25006") or _lost(error))


def _lost(error: BaseException) -> bool:
    return _state(error).startswith(_QUOTES_NO_ROW)


def in_words(error: Exception, name: str, *, broken: bool) -> Exception:
    """`broken` says that the connection was lost, or never made."""
    if not is_the_drivers(error):
        return error
    cause, state = _cause(error), _state(error)
    if state in _BUSY:
        return StorageBusy("Another program keeps the database locked.")
    if state == _DISK_FULL:
        return StorageFull(f"The disk of {name} is full.")
    if state in _WITH_A_REMEDY:
        return cannot_use(name, _WITH_A_REMEDY[state])
    if state.startswith(_DAMAGE):
        return cannot_use(name, f"The server failed with SQLSTATE {state}. See its log.")
    if state and not _lost(error):
        return RuntimeError(f"PostgreSQL refused a statement: SQLSTATE {state}")
    if state or isinstance(cause, OSError | ValueError):  # the latter for an option in the URL
        advice = "Check that the server runs, and the host, port and options in the database URL."
        return StorageError(f"Cannot use the database {name}: {_said(cause)}. {advice}")
    if broken or type(cause).__name__ == "InternalClientError":  # met as a server shuts down
        return cannot_use(name, f"The connection failed with {type(cause).__name__}.")
    return error


def _said(cause: BaseException) -> str:
    if isinstance(cause, ConnectionError) and cause.errno:
        return os.strerror(cause.errno).lower()
    return str(cause).partition("\n")[0].rstrip(".") or "it did not answer in time"
