"""What a PostgreSQL database must be like, each with its remedy. Nothing is written to find out."""

from sqlalchemy import Connection, text

from storage import schema
from storage.postgres_errors import CREATEDB, READ_ONLY
from storage.tables import METADATA

_HOLD_ANY_TEXT = ("UTF8", "SQL_ASCII")
_FACTS = text(
    "SELECT current_setting('server_encoding'), current_setting('transaction_read_only') = 'on',"
    " coalesce(has_schema_privilege(current_schema(), 'CREATE'), false),"
    " quote_ident(current_user), quote_ident(coalesce(current_schema(), 'public'))"
)
_TABLES = text(
    "SELECT relname, pg_has_role(relowner, 'USAGE'),"
    " has_table_privilege(oid, 'SELECT') AND has_table_privilege(oid, 'INSERT')"
    " AND has_table_privilege(oid, 'UPDATE') AND has_table_privilege(oid, 'DELETE')"
    " OR relname = 'alembic_version' AND has_table_privilege(oid, 'SELECT')"
    " FROM pg_class WHERE relname = ANY(:names) AND pg_table_is_visible(oid) ORDER BY relname"
)


def problem(connection: Connection) -> str | None:
    """The first thing that is in the way. Upgrading takes more rights than playing does."""
    encoding, read_only, may_create, user, space = connection.execute(_FACTS).one()
    if encoding not in _HOLD_ANY_TEXT:
        return f"Its encoding, {encoding}, cannot hold all text. Use one made with: {CREATEDB}"
    tables = connection.execute(_TABLES, {"names": [*METADATA.tables, "alembic_version"]}).all()
    hand_over = f"As a superuser, run for each table: ALTER TABLE NAME OWNER TO {user}"
    if barred := [name for name, _, may_use in tables if not may_use]:
        return f"{user} may not read and write the table {barred[0]}. {hand_over}"
    if schema.revision_of(connection) != schema.newest():
        if not may_create:
            grant = f"GRANT USAGE, CREATE ON SCHEMA {space} TO {user}"
            return f"{user} may not create tables in it. As its owner, run in it: {grant}"
        if foreign := [name for name, owns, _ in tables if not owns]:
            return f"{user} must own the table {foreign[0]} to upgrade it. {hand_over}"
    return READ_ONLY if read_only else None
