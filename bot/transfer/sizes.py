"""The bound on whatever in a game's scene has none of its own."""

from typing import Annotated, Any, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from bot.transfer.conform import wrong
from rules.core.documents import IS_ID, IS_TOTAL

LARGEST = 9999
"""Such a number may count dice to throw or signs to draw, and play keeps it far below this."""


def _is_bounded(kind: Any) -> bool:
    if isinstance(kind, FieldInfo):
        return any(map(_is_bounded, kind.metadata))
    if get_origin(kind) is dict:
        return _is_bounded(get_args(kind)[1])
    if get_origin(kind) is Annotated or get_args(kind):
        return any(map(_is_bounded, get_args(kind)))
    return kind in (IS_ID, IS_TOTAL) or hasattr(kind, "le")


def check_sizes(value: Any, path: str, *, bounded: bool = False) -> None:
    if isinstance(value, BaseModel):
        for name, field in type(value).model_fields.items():
            own = _is_bounded(field) or _is_bounded(field.annotation)
            check_sizes(getattr(value, name), f"{path}.{name}", bounded=own)
    elif isinstance(value, dict | tuple | str) and len(value) > LARGEST:
        raise wrong(path, f"this is longer than {LARGEST}, the limit")
    elif isinstance(value, dict):
        for key, each in value.items():
            check_sizes(each, f"{path}.{key}", bounded=bounded)
    elif isinstance(value, tuple):
        for place, each in enumerate(value, 1):
            check_sizes(each, f"{path}[{place}]", bounded=bounded)
    elif isinstance(value, int) and abs(value) > LARGEST and not bounded:
        raise wrong(path, f"this is larger than {LARGEST}, the limit")
