"""Where in stored JSON the IDs are, as the types of its models say."""

from typing import Annotated, Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel

from rules.core.documents import IS_ID


class Shape:
    """One place in JSON, which holds any of `kinds`: types, or other shapes. `fields` overrule
    those of a model. A list has the shape of its items, and so a patch has that of what it mirrors.
    """

    def __init__(self, *kinds: object, **fields: object) -> None:
        self.is_id = self.keyed_by_id = False
        self._fields: dict[str, list[object]] = {}
        self._values: list[object] = []
        self._inner: dict[str, Shape] = {}
        for kind in kinds:
            self._add(kind)
        self._fields |= {name: [kind] for name, kind in fields.items()}

    @classmethod
    def by_id(cls, values: object) -> Self:
        shape = cls()
        shape.keyed_by_id, shape._values = True, [values]
        return shape

    def _add(self, kind: object) -> None:
        origin, args = get_origin(kind), get_args(kind)
        if kind is Any:
            self._add(UNDESCRIBED)
        elif isinstance(kind, Shape):
            self.is_id |= kind.is_id
            self.keyed_by_id |= kind.keyed_by_id
            self._values += kind._values
            for name, kinds in kind._fields.items():
                self._fields.setdefault(name, []).extend(kinds)
        elif origin is Annotated:
            self.is_id |= IS_ID in args[1:]
            self._add(args[0])
        elif origin is dict:
            self.keyed_by_id |= Shape(args[0]).is_id
            self._values.append(args[1])
        elif isinstance(kind, type) and issubclass(kind, BaseModel):
            for name, field in kind.model_fields.items():
                self._fields.setdefault(name, []).append(field.rebuild_annotation())
            self.keyed_by_id |= "id" in kind.model_fields  # as a patch has a list of them
        elif origin is not Literal:
            for each in args:
                self._add(each)

    def __getitem__(self, key: str) -> "Shape":
        if key not in self._fields and not self._values:
            # A record's column, a field of an older version, or a patch's word for a list's item.
            return UNDESCRIBED if key.isidentifier() else self
        name = key if key in self._fields else ""
        if name not in self._inner:
            self._inner[name] = Shape(*self._fields.get(name, ()), *self._values)
        return self._inner[name]


class _Undescribed(Shape):
    def __init__(self) -> None:
        super().__init__()
        self.is_id = self.keyed_by_id = True
        self._values = [self]

    def __getitem__(self, key: str) -> Shape:
        return self


UNDESCRIBED = _Undescribed()
"""What no model at hand describes, as in a game that the host no longer offers. Any number there
could be an ID, so that an erasure misses none.
"""
