"""Groups of NPCs: `Goblin` stands for `Goblin 1`, `Goblin 2` and so on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from rules.core import find_many, fold, loosely
from storage import Character

_HIDDEN = " (hidden)"


def listed_name(character: Character) -> str:
    """The name in a list. A player may take a hidden NPC's name, so the two must differ."""
    return character.name + _HIDDEN * character.hidden


def stem_of(character: Character) -> str:
    """The name less its number; nothing if it has none, or is a player's."""
    stem, _, number = character.name.rpartition(" ")
    return stem if character.npc and number.isascii() and number.isdigit() else ""


@dataclass(frozen=True)
class Group:
    """All whom one name could mean."""

    name: str
    own: Character | None = None
    """The one who is called just that."""
    numbered: tuple[Character, ...] = ()

    @property
    def everyone(self) -> list[Character]:
        """A player's character is never one of a group."""
        if self.own and not self.own.npc:
            return [self.own]
        return [*filter(None, [self.own]), *self.numbered]

    def meant(self, *wishes: Callable[[Character], bool]) -> list[Character]:
        """Those who meet each wish in turn, passing over a wish that nobody meets. If the one
        who is called just that is left, it is that one alone.
        """
        left = self.everyone
        for wish in wishes:
            left = list(filter(wish, left)) or left
        return [self.own] if self.own and self.own in left else left


def groups_of(characters: Sequence[Character]) -> list[Group]:
    """Every name that these characters answer to."""
    names: dict[str, str] = {}
    own: dict[str, Character] = {}
    numbered: dict[str, list[Character]] = {}
    for character in sorted(characters, key=lambda each: each.hidden):
        for mark in ("", _HIDDEN) if character.hidden else ("",):
            names.setdefault(fold(character.name + mark), character.name + mark)
            own.setdefault(fold(character.name + mark), character)
            if stem := stem_of(character):
                names.setdefault(fold(stem + mark), stem + mark)
                numbered.setdefault(fold(stem + mark), []).append(character)
    return [Group(name, own.get(key), tuple(numbered.get(key, ()))) for key, name in names.items()]


def find_groups(typed: str, characters: Sequence[Character]) -> list[Group]:
    """Names with commas between."""
    groups, parts = groups_of(characters), {loosely(part) for part in typed.split(",")}
    names = {fold(group.name): group for group in groups}
    # The beginning of a hidden NPC's name is not in doubt for fitting both of its spellings.
    twice = {
        key
        for key, group in names.items()
        if loosely(key) not in parts
        and group.everyone == names.get(fold(key + _HIDDEN), Group("")).everyone
    }
    offered = [group for key, group in names.items() if key not in twice or "," in key]
    return find_many(typed, offered, "character", lambda group: group.name)


def each_once(characters: Iterable[Character]) -> list[Character]:
    return list({character.id: character for character in characters}.values())
