"""What is checked and told before the bot connects. `tableside doctor` makes the same checks."""

import contextlib
import logging
import os
import platform
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from bot.health import HostError
from bot.settings import Settings
from bot.version import VERSION
from storage import Database, backup, files, schema
from storage.rotation import Rotation, stored_state

log = logging.getLogger(__name__)

GET_A_TOKEN = (
    "Press Reset Token on your application's Bot page at"
    " https://discord.com/developers/applications, and put it after DISCORD_TOKEN= in .env."
)
_CERTIFICATE = r"[?&](sslrootcert|sslcert|sslkey|sslcrl)=([^&]+)"
_NO_TOKENS = {
    r"\d{17,20}": "the application's ID",
    r"[0-9a-f]{64}": "the public key",
    r"[\w-]{32}": "the client secret",
}


def release() -> str:
    return f"Tableside {VERSION} on Python {platform.python_version()}"


def token_of(settings: Settings) -> str:
    token = settings.discord_token.get_secret_value().strip() if settings.discord_token else ""
    if not token:
        no_file = f" There is no .env in {Path.cwd()}: copy .env.example to it."
        where = "" if Path(".env").exists() else no_file
        raise HostError(f"DISCORD_TOKEN is not set.{where} {GET_A_TOKEN} Or try: tableside demo")
    if not re.fullmatch(r"[!-~]+", token) or re.search(r"""["'<>]""", token):
        raise HostError(f"DISCORD_TOKEN has characters that no token has. {GET_A_TOKEN}")
    return token


def mistaken_for_token(token: str) -> str:
    """A sentence on what else of the developer portal it looks like, or nothing."""
    names = (name for shape, name in _NO_TOKENS.items() if re.fullmatch(shape, token))
    return next((f" It looks like {name}." for name in names), "")


def is_new(path: Path) -> bool:
    return not path.exists() or not files.size_of(path)


def doubts(settings: Settings, path: Path | None) -> Iterator[str]:
    """Settings that work, but hardly as they were meant. `path` is SQLite's file."""
    beat = settings.heartbeat_file
    for name, place in (("DATABASE_URL", path), ("BACKUP_FOLDER", settings.backup_folder)):
        if os.name != "nt" and re.match(r"[A-Za-z]:[\\/]", str(place)):
            yield f"{name} names a Windows drive, which is a plain name here. Change it."
    if beat and not os.access(beat if os.path.lexists(beat) else beat.parent, os.W_OK):
        yield f"HEARTBEAT_FILE cannot be written. Make {beat.parent} a folder of this user's."
    if not path:
        for name, file in re.findall(_CERTIFICATE, settings.database_url):
            if not os.path.isfile(unquote(file)):  # noqa: PTH113, since it never raises
                yield f"{name} in DATABASE_URL names no file. Give its whole path."
        if settings.model_fields_set & {"backup_folder", "backups_kept"} and settings.backups_kept:
            yield "BACKUP_FOLDER and BACKUPS_KEPT are for SQLite. Back PostgreSQL up with pg_dump."
        return
    if "?" in settings.database_url:
        yield "What follows the ? in DATABASE_URL is ignored with SQLite. Remove it."
    if settings.shard_ids and len(settings.shard_ids) < settings.shard_count:
        yield "SHARD_IDS leaves shards to other processes, which needs PostgreSQL. Remove it."
    if is_new(path):
        if not path.is_absolute() and not path.parent.exists() and ("/" / path.parent).is_dir():
            yield f"DATABASE_URL is read as {path.absolute()}. For /{path}, write four slashes."
        with contextlib.suppress(OSError):
            if earlier := Rotation(path, settings.backup_folder, settings.backups_kept).backups():
                yield (
                    "The database is new, though there are backups of an earlier one. To go on"
                    f" from there, stop the bot and run: tableside restore {earlier[-1].path}"
                )


def _announce(settings: Settings, database: Database) -> None:
    log.info(release())
    log.info("Games: %s", ", ".join(settings.games))
    if not (path := database.path):
        log.info("Database: %s", database.engine.name)
    else:
        state = "new and empty" if is_new(path) else files.megabytes(files.size_of(path))
        log.info("Database: %s (%s)", path.absolute(), state)
        folder = Rotation(path, settings.backup_folder, settings.backups_kept).folder.absolute()
        plan = f"daily in {folder}, keeping {settings.backups_kept}"
        log.info("Backups: %s", plan if settings.backups_kept else "off, since BACKUPS_KEPT is 0")
    for doubt in doubts(settings, path):
        log.warning(doubt)


@contextlib.contextmanager
def started(settings: Settings) -> Iterator[None]:
    """Say what is being run, and keep any second bot from an SQLite file for as long."""
    database = Database(settings.database_url)
    if not (path := database.path):
        _announce(settings, database)
        yield
        return
    remedy = "Stop that one first, or give this one its own DATABASE_URL."
    with files.sole_use(path, f"Another Tableside is already using {path.absolute()}. {remedy}"):
        revision, _ = stored_state(path)
        if revision in schema.revisions()[:-1] and files.in_use(path):  # release 0.1 took no lock
            raise HostError(f"Another program is using {path}, which needs upgrading. {remedy}")
        backup.clear_unfinished(path.parent)
        _announce(settings, database)
        yield
