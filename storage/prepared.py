"""Running a fixed statement straight on SQLite's driver.

SQLAlchemy still writes the SQL and converts the values, but only once for each statement. Its work
for each execution would be a third of a move's time.
"""

import sqlite3
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from sqlalchemy import ClauseElement, Connection, Dialect, Select
from sqlalchemy.sql.compiler import SQLCompiler

Row = dict[str, Any]
_Convert = Callable[[Any], Any] | None


class _Prepared:
    def __init__(self, statement: ClauseElement, dialect: Dialect, keys: tuple[str, ...]) -> None:
        compiled = statement.compile(dialect=dialect, column_keys=list(keys))
        assert isinstance(compiled, SQLCompiler)
        self.sql = str(compiled)
        binds = [(name, compiled.binds[name]) for name in compiled.positiontup or ()]
        self.binds: list[tuple[str, Any, _Convert]] = [
            (name, bind.value, bind.type.dialect_impl(dialect).bind_processor(dialect))
            for name, bind in binds
        ]
        columns = statement.selected_columns if isinstance(statement, Select) else ()
        self.columns: list[tuple[str, _Convert]] = [
            (str(column.key), column.type.dialect_impl(dialect).result_processor(dialect, None))
            for column in columns
        ]

    def run(self, driver: sqlite3.Connection, values: Mapping[str, Any]) -> list[Row]:
        given = [
            convert(values.get(name, fixed)) if convert else values.get(name, fixed)
            for name, fixed, convert in self.binds
        ]
        return [
            {
                name: convert(value) if convert else value
                for (name, convert), value in zip(self.columns, row, strict=True)
            }
            for row in driver.execute(self.sql, given).fetchall()
        ]


_prepared = lru_cache(maxsize=512)(_Prepared)


def run(connection: Connection, statement: Any, values: Mapping[str, Any]) -> list[Row]:
    """Execute a statement that is built once, and so is worth preparing. Returns any rows."""
    if connection.dialect.name == "sqlite":
        driver = connection.connection.driver_connection
        assert isinstance(driver, sqlite3.Connection)
        return _prepared(statement, connection.dialect, tuple(values)).run(driver, values)
    result = connection.execute(statement, values)
    return [dict(row) for row in result.mappings()] if result.returns_rows else []
