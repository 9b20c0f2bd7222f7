"""Which revision of the tables a database has."""

from functools import cache

from sqlalchemy import Connection, inspect, text

from storage.errors import StorageError
from storage.tables import METADATA

# Alembic is imported only to migrate, which spares a running bot its memory.


@cache
def revisions() -> list[str]:
    """Every revision, oldest first. A migration's file name begins with its revision."""
    from pkgutil import iter_modules

    from storage.migrations import versions

    return sorted(module.name.partition("_")[0] for module in iter_modules(versions.__path__))


def newest() -> str:
    return revisions()[-1]


def known(revision: str) -> str:
    if revision not in revisions():
        raise StorageError(
            "The database comes from a newer Tableside, or from another program."
            " Upgrade, restore an earlier copy, or check DATABASE_URL."
        )
    return revision


def revision_of(connection: Connection) -> str | None:
    """None for an empty database. One from a newer release, or another program, is refused."""
    if not inspect(connection).has_table("alembic_version"):
        if taken := set(inspect(connection).get_table_names()) & set(METADATA.tables):
            problem = f"The database holds another program's table {min(taken)}."
            raise StorageError(f"{problem} Name an empty one in DATABASE_URL.")
        return None
    revision = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return known(revision) if revision else None


def upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "storage:migrations")
    command.upgrade(config, "head")
    if connection.dialect.name == "sqlite":  # which migrates with its foreign keys off
        orphans = connection.exec_driver_sql("PRAGMA foreign_key_check").scalars()
        if tables := ", ".join(sorted(set(orphans))):
            problem = f"Upgrading would leave rows of no campaign in: {tables}."
            raise StorageError(f"{problem} The database was left as it was.")
