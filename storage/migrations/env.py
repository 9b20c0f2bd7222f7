"""Alembic's entry point.

The bot passes its own connection. To draft a migration against a migrated database:
`alembic -x db=tableside.db revision --autogenerate --rev-id 0002 -m "What changes"`.
"""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection, create_engine
from sqlmodel import AutoString

from storage.tables import METADATA


def _render(kind: str, item: Any, _context: Any) -> str | Literal[False]:
    """A draft names only SQLAlchemy's types, which are all that it imports."""
    return f"sa.{item.impl!r}" if kind == "type" and isinstance(item, AutoString) else False


def _migrate(connection: Connection) -> None:
    context.configure(
        connection=connection, target_metadata=METADATA, render_as_batch=True, render_item=_render
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    _migrate(given)
else:
    path = context.get_x_argument(as_dictionary=True)["db"]
    with create_engine(f"sqlite:///{path}").begin() as opened:
        _migrate(opened)
