"""How one sheet differs from another, in a line for each thing."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, TypeVar

from pydantic import BaseModel

from bot.core.filing import Filing
from rules.core import Document, Frozen, Thing, fold, listed

D = TypeVar("D", bound=Document)

_SHORT = 40


@dataclass(frozen=True)
class Difference:
    """`field` is the sheet's own in which it lies. What is not there is said as nothing."""

    field: str
    what: str
    was: str
    now: str
    one_of_several: bool = False

    def __str__(self) -> str:
        if self.one_of_several:
            return f"{self.what}: {'gains' if self.now else 'loses'} {self.now or self.was}"
        if max(len(self.was), len(self.now)) > _SHORT:
            return f"{self.what}: rewritten"
        return f"{self.what}: {self.was or 'none'} → {self.now or 'none'}"

    @property
    def from_the_start(self) -> str:
        """As it is said of a new character."""
        if self.one_of_several and self.now:
            return f"{self.what}: has {self.now}"
        if self.one_of_several or max(len(self.was), len(self.now)) > _SHORT:
            return str(self)
        return f"{self.what}: {self.now or 'none'}, where a new character has {self.was or 'none'}"


def _said(value: Any) -> str:
    if isinstance(value, BaseModel):
        fields = type(value).model_fields
        own = {n: v for n, v in value if v != fields[n].get_default(call_default_factory=True)}
        name, _ = _said(own.pop("name", "")), own.pop("key", None)
        facts = ", ".join(f"{n.replace('_', ' ')} {_said(v)}" for n, v in own.items())
        return f"{name} ({facts})" if name and facts else name or facts
    if isinstance(value, dict):
        return listed(f"{_said(key)} {_said(each)}" for key, each in value.items())
    if isinstance(value, tuple):
        return listed(map(_said, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Enum):
        return str(value.value).replace("_", " ")
    return "" if value is None else str(value)


def _holds_things(value: Any) -> bool:
    """Whether it is known by its place in a list, as a group of things is."""
    parts = (each for _, each in value) if isinstance(value, BaseModel) else ()
    return any(isinstance(p, tuple) and p and isinstance(p[0], Thing) for p in parts)


@dataclass(frozen=True)
class _Place:
    field: str
    what: str
    words: Mapping[str, str]

    def within(self, word: str) -> "_Place":
        return _Place(self.field, f"{self.what}, {word}".strip(", "), self.words)

    def differences(self, was: Any, now: Any) -> Iterator[Difference]:
        if was == now:
            return
        if isinstance(was, BaseModel) and isinstance(now, BaseModel):
            for name, value in (each for each in now if each[0] != "key"):
                word = self.words.get(name, name.replace("_", " "))
                inner = (
                    self.within(word) if self.field else _Place(name, _capital(word), self.words)
                )
                yield from inner.differences(getattr(was, name), value)
        elif isinstance(was, dict) and isinstance(now, dict):
            for key in {**was, **now}:
                named = self.within(str(key)) if isinstance(key, str) else self
                yield from named.differences(was.get(key), now.get(key))
        elif isinstance(was, tuple) and isinstance(now, tuple):
            yield from self._of_lists(was, now)
        else:
            yield Difference(self.field, self.what, _said(was), _said(now))

    def _of_lists(self, was: Sequence[Any], now: Sequence[Any]) -> Iterator[Difference]:
        things = all(isinstance(each, Thing) for each in (*was, *now))
        pairs = []
        if things:
            before = {fold(each.id): each for each in was}
            pairs = [(before[fold(each.id)], each) for each in now if fold(each.id) in before]
        elif any(map(_holds_things, (*was, *now))):
            pairs = list(zip(was, now, strict=False))
        for old, new in pairs:
            yield from (self.within(old.name) if things else self).differences(old, new)
        gone, come = (
            Counter(_said(each) for each in side if all(each is not pair[n] for pair in pairs))
            for n, side in enumerate((was, now))
        )
        if gained := listed((come - gone).elements()):
            yield Difference(self.field, self.what, "", gained, one_of_several=True)
        if lost := listed((gone - come).elements()):
            yield Difference(self.field, self.what, lost, "", one_of_several=True)
        if come and come == gone:
            yield Difference(self.field, self.what, "one order", "another")


def _capital(word: str) -> str:
    return word[:1].upper() + word[1:]


def differences(before: D, after: D, filing: Filing[D]) -> list[Difference]:
    def spelt_out(sheet: D) -> D:
        listings = {}
        for name, unlisted in filing.unlisted.items():
            keys, own = {**getattr(before, name), **getattr(after, name)}, getattr(sheet, name)
            listings[name] = {key: own.get(key, unlisted(sheet, key)) for key in keys}
        return sheet.model_copy(update=listings)

    return list(_Place("", "", filing.words).differences(spelt_out(before), spelt_out(after)))


def with_ids_of(before: Any, after: Any) -> Any:
    """`after`, in which a thing that has only been given a new name is still the same thing."""
    if before == after or type(before) is not type(after):
        return after
    if isinstance(after, Frozen):
        return after.but(**{n: with_ids_of(getattr(before, n), value) for n, value in after})
    if not isinstance(after, tuple):
        return after
    if not all(isinstance(each, Thing) for each in (*before, *after)):
        return (*map(with_ids_of, before, after), *after[len(before) :])
    gone = [old for old in before if fold(old.id) not in {fold(each.id) for each in after}]
    things = []
    for new in after:
        same = [old for old in gone if old.but(name=new.name, key=new.key) == new]
        if same and fold(new.id) not in {fold(each.id) for each in before}:
            gone.remove(same[0])
            new = same[0].renamed(new.name)
        things.append(new)
    return tuple(things)
