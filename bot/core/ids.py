"""Discord's IDs, and ours, which follow them: their time, and where they occur in stored JSON."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from bot.cards.people import FIRST_SEAT
from bot.core.shapes import UNDESCRIBED, Shape

NOBODY = 1
"""Stands for a character who is not in this campaign. 0 may mean that none was ever meant."""
_EPOCH_MS = 1_420_070_400_000


def time_of(snowflake: int) -> datetime:
    return datetime.fromtimestamp(((snowflake >> 22) + _EPOCH_MS) / 1000, UTC)


def id_at(time: datetime) -> int:
    return max(0, round(time.timestamp() * 1000) - _EPOCH_MS) << 22


def map_ids(
    data: Any,
    change: Callable[[int], Any],
    text: Callable[[str], Any] = str,
    shape: Shape = UNDESCRIBED,
) -> Any:
    """JSON with each ID changed, and each string too. An object's key may be either.

    `Catalog.shape` gives the shape of a record, and `shape["state"]` that of a part.
    """

    def key(name: str) -> str:
        digits = shape.keyed_by_id and name.isascii() and name.isdigit() and len(name) <= 20
        return str(change(int(name)) if digits and int(name) >= FIRST_SEAT else text(name))

    if isinstance(data, dict):
        return {key(name): map_ids(each, change, text, shape[name]) for name, each in data.items()}
    if isinstance(data, list | tuple):
        return [map_ids(each, change, text, shape) for each in data]
    if isinstance(data, str):
        return text(data)
    return change(data) if shape.is_id and isinstance(data, int) and data >= FIRST_SEAT else data


def swap_id(data: Any, old: int, new: int, shape: Shape = UNDESCRIBED) -> Any:
    return map_ids(data, lambda found: new if found == old else found, shape=shape)


def ids_in(data: Any, shape: Shape = UNDESCRIBED) -> set[int]:
    found: set[int] = set()
    map_ids(data, found.add, shape=shape)
    return found
