"""Reading JSON that a person has edited into a model, with errors that name the field."""

import re
from collections.abc import Iterable
from enum import Enum
from functools import cache, lru_cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError

from bot.transfer.causes import cause_of
from rules.core import Document, Refusal, fold, listed, search
from rules.core.documents import IS_DIE

M = TypeVar("M", bound=BaseModel)
D = TypeVar("D", bound=Document)

_MOST_ERRORS = 5
_LIBRARYS = re.compile(r"int|str|bool|constrained-\w+|.*\[.*\]")
"""The steps of a place that name a type, and no field."""
_LONGEST_LINE = 300
_LONGEST_LIST = 50_000
_EMPTY: dict[Any, Any] = {str: "", tuple: (), dict: {}}


def wrong(path: str, cause: str) -> Refusal:
    return Refusal(f"Nothing was imported. {_at(path, cause)}")


def _at(path: str, cause: str) -> str:
    return f"In “{path.removeprefix('.')[-150:] or 'the file'}”: {cause.rstrip('.')}."


@lru_cache(maxsize=2048)
def _loose(name: str) -> str:
    return re.sub(r"[\s_-]", "", fold(name))


@cache
def _fields(model: type[BaseModel]) -> dict[str, tuple[str, Any]]:
    fields = model.model_fields.items()
    return {_loose(name): (name, field.rebuild_annotation()) for name, field in fields}


def _keyed(pairs: Iterable[tuple[Any, Any]], path: str) -> dict[Any, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise wrong(path, f"“{str(key)[:40]}” is given twice, in different spellings")
        found[key] = value
    return found


def _field(model: type[BaseModel], key: str, value: Any, path: str) -> tuple[str, Any]:
    if _loose(key[:100]) not in _fields(model):
        near = search(key[:100], model.model_fields)[:1]
        hint = f"Did you mean “{near[0]}”?" if near else f"It has {listed(model.model_fields)}."
        raise Refusal(f"{wrong(path, f'there is no field “{key[:40]}”').message} {hint}")
    name, annotation = _fields(model)[_loose(key[:100])]
    return name, _respelled(annotation, value, f"{path}.{name}")


def _respelled(kind: Any, value: Any, path: str) -> Any:
    """`value` with its keys and its fixed choices spelled as the type has them."""
    origin, args = get_origin(kind), get_args(kind)
    if value is None and (empty := _EMPTY.get(origin or kind)) is not None:
        return empty
    if origin is Annotated:
        if isinstance(value, str):
            value = _sides(value) if IS_DIE in args else value
            value = " ".join(value.split()) if "\n" in value and _is_a_line(args) else value
        return _respelled(args[0], value, path)
    if origin in (Union, UnionType):
        members = [member for member in args if member is not NoneType]
        if value is None:
            return None
        return _respelled(members[0], value, path) if len(members) == 1 else value
    if origin is dict and isinstance(value, dict):
        pairs = (
            (_respelled(args[0], key, path), _respelled(args[1], each, f"{path}.{key}"))
            for key, each in value.items()
        )
        return _keyed(pairs, path)
    if origin in (tuple, list, frozenset) and isinstance(value, list):
        if len(value) > _LONGEST_LIST:
            raise wrong(path, f"there is room for far fewer than {len(value)} here")
        fixed = origin is tuple and ... not in args and len(args) == len(value)
        kinds = args if fixed else args[:1] * len(value)
        return [_respelled(kinds[n], each, f"{path}[{n + 1}]") for n, each in enumerate(value)]
    if isinstance(kind, type) and issubclass(kind, BaseModel) and isinstance(value, dict):
        return _keyed((_field(kind, key, each, path) for key, each in value.items()), path)
    if isinstance(value, bool) and kind is not bool and kind is not Any:
        raise wrong(path, "true and false do not belong here")
    if origin is Literal:
        return next((each for each in args if _same(each, _sides(value))), value)
    if isinstance(kind, type) and issubclass(kind, Enum):
        by_value = (each.value for each in kind if _same(each.value, value))
        return next(by_value, next((e.value for e in kind if _same(e.name, value)), value))
    if kind is int and isinstance(value, str):
        return _number(value, path)
    return str(value) if kind is str and isinstance(value, int) else value


def _is_a_line(facts: Iterable[Any]) -> bool:
    """Forms and commands take short texts as one line."""
    inner = (each for fact in facts for each in getattr(fact, "metadata", [fact]))
    return any(getattr(each, "max_length", _LONGEST_LINE + 1) <= _LONGEST_LINE for each in inner)


def _sides(value: Any) -> Any:
    """A die may be written as cards write it."""
    return re.sub(r"^1?[dD](?=\d+$)", "", value) if isinstance(value, str) else value


def _same(choice: object, value: object) -> bool:
    return choice == value or fold(str(choice)).replace("_", " ") == fold(str(value)[:100])


def _number(text: str, path: str) -> str:
    if re.fullmatch(r"[-+]?\d+[.,]\d{3}", text):
        raise wrong(path, f"“{text}” could mean two numbers. Write it with digits only")
    return text.replace("\u2212", "-")


def _refusal(error: ValidationError, path: str) -> Refusal:
    causes: dict[str, str] = {}
    errors = error.errors(include_url=False)
    for each in errors[: _MOST_ERRORS * 4]:
        own = (step for step in each["loc"] if not _LIBRARYS.fullmatch(str(step)))
        steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in own)
        place = path + "".join(steps)
        # A list whose items are wrong is also reported as too short.
        if not (each["type"] == "too_short" and any(e.startswith(place) for e in causes)):
            causes.setdefault(place, cause_of(each))
    problems = [_at(place, cause) for place, cause in causes.items()][:_MOST_ERRORS]
    more = len(causes) + len(errors[_MOST_ERRORS * 4 :]) - len(problems)
    return Refusal(
        "\n".join(["Nothing was imported.", *problems, f"And {more} more." * bool(more)])
    )


def conform(model: type[M], data: Any, path: str = "") -> M:
    try:
        return model.model_validate(_respelled(model, data, path))
    except ValidationError as error:
        raise _refusal(error, path) from None


def version_of(data: dict[str, Any], newest: int, path: str) -> int:
    """Takes the version out of `data`. Without one, it is the newest."""
    given = [data.pop(key) for key in list(data) if fold(key) == "version"] or [newest]
    if len(given) > 1 or not re.fullmatch(r"[1-9][0-9]{0,5}(\.0)?", str(given[0])):
        raise wrong(f"{path}.version", "this should be one whole number, from 1 up")
    if (version := int(float(given[0]))) > newest:
        raise wrong(f"{path}.version", "this comes from a newer Tableside. Ask the host to upgrade")
    return version


def conform_document(model: type[D], stored: dict[str, Any], path: str) -> D:
    data = dict(stored)
    version = version_of(data, model.VERSION, path)
    try:
        upgraded = model.upgraded(data, version)
    except (AttributeError, LookupError, TypeError, ValueError):
        raise wrong(path, f"this is not as version {version} wrote it") from None
    return conform(model, upgraded, path)
