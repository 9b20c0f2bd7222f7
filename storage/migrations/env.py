"""Alembic's entry point.

The bot passes its own connection. To draft a migration against a migrated database:
`alembic -x db=tableside.db revision --autogenerate --rev-id 0002 -m "What changes"`.
"""

from alembic import context
from sqlalchemy import Connection, create_engine

from storage.tables import METADATA


def _migrate(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=METADATA, render_as_batch=True)
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    _migrate(given)
else:
    path = context.get_x_argument(as_dictionary=True)["db"]
    with create_engine(f"sqlite:///{path}").begin() as opened:
        _migrate(opened)
