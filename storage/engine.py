"""What the SQLite and PostgreSQL engines have in common."""

from collections.abc import Callable
from typing import Any, Protocol, TypeVar

from pydantic_core import from_json, to_json
from sqlalchemy import Connection

T = TypeVar("T")

LOCK_WAIT_SECONDS = 10
OPTIONS: dict[str, Any] = {
    "json_serializer": lambda value: to_json(value).decode(),
    "json_deserializer": from_json,
    "hide_parameters": True,  # or a logged error would hold players' secrets
}


class Engine(Protocol):
    """Runs transactions."""

    name: str
    """Says which database this is, without its password."""

    async def transact(self, work: Callable[[Connection], T], *, writing: bool) -> T:
        """Run `work` and commit, or roll back if it raises. A reader sees one snapshot.

        It ends in bounded time. Only after `StorageUnsure` may a write that failed have counted.
        """

    async def alter(self, work: Callable[[Connection], T]) -> T:
        """A transaction that may change the tables themselves, and take as long as it needs."""

    async def close(self) -> None: ...
