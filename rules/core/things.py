"""Named things on a sheet, such as items and abilities. Each is known by an ID that never changes.

The ID is the thing's first name. So what was stored or posted under that name still finds it.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import count
from typing import Generic, Self, TypeVar

from pydantic import Field
from rapidfuzz import fuzz

from rules.core.documents import Frozen
from rules.core.names import Name, already, fold, look, loosely
from rules.core.refusal import Refusal
from rules.core.words import listed

_RESPELT = 70  # RapidFuzz's score, out of 100


class Thing(Frozen):
    """Buttons, open cards and counted uses refer to it by `id`, and people by `name`."""

    name: Name
    key: str = Field(default="", max_length=120)
    """Its ID, where that is not its name."""

    @property
    def id(self) -> str:
        return self.key or self.name

    def renamed(self, name: str) -> Self:
        return self.but(name=name, key="" if name == self.id else self.id)


T = TypeVar("T", bound=Thing)


def with_id(things: Iterable[T], thing_id: str) -> T | None:
    return next((thing for thing in things if fold(thing.id) == fold(thing_id)), None)


def namesake(things: Iterable[T], name: str) -> T | None:
    return already(name, things, lambda thing: thing.name)


def in_place_of(old: Thing, new: T) -> T:
    """`new` with the ID of its namesake, and with any accents that were not typed again."""
    name = new.name if look(new.name) == look(old.name) else old.name
    return new.but(name=name, key=old.key if fold(name) == fold(old.name) else old.id)


def _need_free(name: str, others: Iterable[Thing], what: str) -> None:
    for other in others:
        if look(other.name) == look(name):
            raise Refusal(
                f"The {what} “{other.name}” is there already. Change that one, or use another name."
            )


def _distinct(new: T, others: Sequence[Thing]) -> T:
    """`new`, with another ID if a thing that has been renamed began under its name."""
    if not with_id(others, new.id):
        return new
    keys = (f"{new.name} #{number}" for number in count(2))
    return new.but(key=next(key for key in keys if not with_id(others, key)))


def added(things: Sequence[T], new: T, what: str) -> tuple[T, ...]:
    """With one more at the end. A name that is taken is refused; `what` is such as “weapon”."""
    _need_free(new.name, things, what)
    return (*things, _distinct(new, things))


def replaced(things: Sequence[T], thing: T, what: str) -> tuple[T, ...]:
    """With `thing` in the place of the one that has its ID."""
    old = with_id(things, thing.id)
    if old is None:
        raise Refusal(f"The {what} “{thing.name}” is no longer on the sheet.")
    if thing.name != old.name:
        _need_free(thing.name, (other for other in things if other is not old), what)
    return tuple(thing if other is old else other for other in things)


@dataclass(frozen=True)
class Retyped(Generic[T]):
    """A list that was typed anew, and how it differs from what it was."""

    things: tuple[T, ...]
    renamed: tuple[tuple[str, str], ...]
    """Each as its name before and its name now."""
    added: tuple[T, ...]
    lost: tuple[T, ...]

    @property
    def told(self) -> str:
        """Such as “Hardy is now Tough; added Rope”. Empty if at most the order changed."""
        parts = [f"{before} is now {now}" for before, now in self.renamed]
        for did, things in (("added", self.added), ("removed", self.lost)):
            parts += [f"{did} {listed(thing.name for thing in things)}"] if things else []
        return "; ".join(parts)


def _places(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """For each new name that stands for an old one, the place of that."""
    places: dict[int, int] = {}

    def pair(was: int, now: int) -> None:
        if now not in places and was not in places.values():
            places[now] = was

    pairs = [(was, now) for was in range(len(old)) for now in range(len(new))]
    likeness = {(was, now): fuzz.ratio(loosely(old[was]), loosely(new[now])) for was, now in pairs}
    for was, now in sorted(pairs, key=lambda each: (-likeness[each], old[each[0]] != new[each[1]])):
        if likeness[was, now] >= _RESPELT:
            pair(was, now)
    as_before = [old[places[now]] if now in places else name for now, name in enumerate(new)]
    matcher = SequenceMatcher(a=old, b=as_before, autojunk=False)
    for _, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        gone = [was for was in range(old_from, old_to) if was not in places.values()]
        come = [now for now in range(new_from, new_to) if now not in places]
        for was, now in zip(gone, come, strict=True) if len(gone) == len(come) else ():
            pair(was, now)
    for place in range(len(old)) if len(old) == len(new) else ():
        pair(place, place)
    return places


def retyped(things: Sequence[T], names: Sequence[str], make: Callable[[str], T]) -> Retyped[T]:
    """The list as `names` have it. A name that is respelt, or a new one in an old one's place,
    is still that thing, with all that it had. `make` makes the others.
    """
    places = _places([fold(thing.name) for thing in things], [fold(name) for name in names])
    now, new, renamed = list[T](), list[T](), list[tuple[str, str]]()
    for place, name in enumerate(names):
        if place in places:
            old = things[places[place]]
            renamed += [(old.name, name)] if old.name != name else []
            now.append(old.renamed(name))
        else:
            new.append(_distinct(make(name), [*things, *new]))
            now.append(new[-1])
    lost = (thing for place, thing in enumerate(things) if place not in places.values())
    return Retyped(tuple(now), tuple(renamed), tuple(new), tuple(lost))
