"""A PostgreSQL URL as providers write it, in libpq's terms, turned into asyncpg's."""

from typing import Any
from urllib.parse import urlencode

from sqlalchemy import URL

from storage.errors import StorageError

# asyncpg takes these only as part of a connection string of its own.
_TLS = ("sslmode", "sslrootcert", "sslcert", "sslkey", "sslcrl", "sslpassword", "sslnegotiation")
_SERVER_SETTINGS = ("application_name", "options")
_AS_THEY_ARE = (
    *("host", "port", "user", "password", "database", "passfile", "service", "servicefile"),
    *("ssl", "direct_tls", "krbsrvname", "gsslib", "target_session_attrs"),
    *("command_timeout", "prepared_statement_cache_size"),
)
_REMOVE = "Remove it from the database URL."


def for_asyncpg(url: URL) -> tuple[URL, dict[str, Any]]:
    """The URL for SQLAlchemy, and the further arguments for connecting."""
    kept = {name: value for name, value in url.query.items() if name in _AS_THEY_ARE}
    given = {name: values[-1] for name, values in url.normalized_query.items() if name not in kept}
    settings = {name: given.pop(name) for name in _SERVER_SETTINGS if name in given}
    arguments: dict[str, Any] = {"server_settings": settings}
    if tls := {name: given.pop(name) for name in _TLS if name in given}:
        arguments["dsn"] = f"postgresql://?{urlencode(tls)}"
    if (seconds := given.pop("connect_timeout", None)) is not None:
        if not (seconds.isascii() and seconds.isdigit()):
            raise StorageError("connect_timeout in the database URL is a whole number of seconds.")
        arguments["timeout"] = int(seconds) or None
    if given.pop("channel_binding", None) not in (None, "prefer", "disable"):
        instead = "sslmode=verify-full with sslrootcert guards against the same attack."
        raise StorageError(f"The PostgreSQL driver cannot do channel_binding. {_REMOVE} {instead}")
    if given and {"password", "sslpassword"} & set(url.query):  # the name may be a piece of it
        unknown = "The PostgreSQL driver does not know one of the URL's parameters."
        raise StorageError(f"{unknown} Remove it or, in a password, write & as %26.")
    if given:
        raise StorageError(f"The PostgreSQL driver does not know {next(iter(given))}. {_REMOVE}")
    return url.set(drivername="postgresql+asyncpg", query=kept), arguments
