"""A sheet's lists as lines of text, which read as the sheet shows them and can be typed back."""

import re
from collections.abc import Callable, Iterator, Sequence

from rules.aptitude.affinities import ARMS
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import (
    HIGHEST_BONUS,
    MOST_ITEMS,
    MOST_POINTS,
    MOST_SPECIALTIES,
    SLOT_LENGTH,
    Item,
    Named,
    Sheet,
    Specialty,
    one_to_a_slot,
    set_aptitude,
    set_scores,
)
from rules.core import Refusal, clean_name, count, find, fold, within
from rules.core.things import added, retyped

_GENERIC = "Generic"
_NUMBERED = re.compile(r"(.*?\S)[\s:=]+(\d{1,9})")
_BRACKETED = re.compile(r"(.+)\(([^()]*)\)")
_BONUS = re.compile(r"\+\s*(\d{1,9})\s*(.*)")
_COUNTED = re.compile(r"(\d{1,9}) ?(damage|use)s?(?: left)?", re.IGNORECASE)


def specialty_line(specialty: Specialty) -> str:
    return f"{specialty.name} (+{specialty.dice} {specialty.affinity})"


def item_line(item: Item, *, counted: bool = True) -> str:
    left = f"{count(item.uses or 0, 'use')} left" if counted else "limited uses"
    rolled_with = item.weapon and item.affinity not in (None, ARMS)
    facts = (
        item.slot,
        f"+{item.bonus} {item.affinity}" if item.bonus or rolled_with else "",
        f"{item.damage} damage" if item.weapon else "",
        "" if item.uses is None else left,
        "" if item.in_use else "put away",
    )
    details = ", ".join(filter(None, facts))
    return f"{item.name} ({details})" if details else item.name


def score_lines(sheet: Sheet, setup: Setup) -> list[str]:
    return [f"{name} {sheet.score(name)}" for name in setup.names]


def aptitude_lines(sheet: Sheet, setup: Setup) -> list[str]:
    held = (f"{name} {sheet.aptitude(name)}" for name in setup.names if sheet.aptitude(name))
    return [f"{_GENERIC} {sheet.generic}", *held]


def _numbers(text: str, setup: Setup, names: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Each name with its number: one to a line, or with commas between."""
    known, seen = set(map(fold, names)), set()
    for line in text.splitlines():
        whole = (found := _NUMBERED.fullmatch(line.strip())) and fold(found[1]) in known
        for part in filter(None, map(str.strip, [line] if whole else line.split(","))):
            if not (found := _NUMBERED.fullmatch(part)):
                raise Refusal(
                    f"“{part[:60]}” needs a name and then a number, as in “{names[0]} 3”."
                )
            if (name := find(setup.spelled(found[1]), names, "Affinity")) in seen:
                raise Refusal(f"{name} is given twice.")
            seen.add(name)
            yield name, int(found[2])


def with_scores(sheet: Sheet, setup: Setup, text: str) -> Sheet:
    """An Affinity that is left out keeps its score."""
    typed = _numbers(text, setup, setup.names)
    return set_scores(sheet, {name: score for name, score in typed if score != sheet.score(name)})


def with_aptitude(sheet: Sheet, setup: Setup, text: str) -> Sheet:
    """What is left out has none."""
    typed = dict(_numbers(text, setup, [_GENERIC, *setup.names]))
    for pool in (None, *setup.names):
        if (points := typed.get(pool or _GENERIC, 0)) != sheet.aptitude(pool):
            sheet = set_aptitude(sheet, pool, points)
    return sheet


def _parts(line: str) -> tuple[str, list[str]]:
    """A name, and the facts that follow it in brackets or after a colon."""
    found = _BRACKETED.fullmatch(line)
    name, facts = (found[1], found[2]) if found else line.partition(":")[::2]
    return clean_name(name), list(filter(None, map(str.strip, facts.split(","))))


def _specialty(line: str, setup: Setup) -> Specialty:
    name, facts = _parts(line)
    if len(facts) != 1 or not (bonus := _BONUS.fullmatch(facts[0])) or not bonus[2]:
        raise Refusal(
            f"{name} needs its dice and its Affinity, as in “Climbing (+2 Martial Arts)”."
        )
    dice = within(int(bonus[1]), 1, HIGHEST_BONUS, f"The dice of {name}")
    return Specialty(name=name, affinity=setup.find(bonus[2]), dice=dice)


def _item(line: str, setup: Setup) -> Item:
    name, facts = _parts(line)
    item = Item(name=name)
    for fact in facts:
        if bonus := _BONUS.fullmatch(fact):
            dice = within(int(bonus[1]), 0, HIGHEST_BONUS, f"The bonus of {name}")
            item = item.but(bonus=dice, affinity=setup.find(bonus[2]) if bonus[2] else None)
        elif counted := _COUNTED.fullmatch(fact):
            field = "damage" if fold(counted[2]) == "damage" else "uses"
            number = within(int(counted[1]), 0, MOST_POINTS, f"The {field} of {name}")
            item = item.but(**{field: number})
        elif fold(fact) == "put away":
            item = item.but(in_use=False)
        elif item.slot or any(map(str.isdigit, fact)):
            example = "“Bow (hands, +1 Weapon Training, 2 damage, 9 uses)”"
            raise Refusal(f"“{fact[:60]}” is not understood of {name}. Write it as in {example}.")
        else:
            item = item.but(slot=clean_name(fact, "A slot", SLOT_LENGTH))
    if item.weapon and item.affinity is None:
        item = item.but(affinity=setup.first_of(ARMS))
    if item.bonus and item.affinity is None:
        raise Refusal(f"Name the Affinity to which {name} adds its bonus, as in “+2 Acuity”.")
    return item


def _things(
    held: Sequence[Named], text: str, shown: Callable[[Named], str], read: Callable[[str], Named]
) -> list[Named]:
    """A line that is as it was is not read again. A reworded thing keeps its ID."""
    same = {shown(each): each for each in held}
    typed: Sequence[Named] = ()
    for line in filter(None, map(str.strip, text.splitlines())):
        typed = added(typed, (same.get(line) or read(line)).but(key=""), "entry")
    by_name = {each.name: each for each in typed}
    known = retyped(held, list(by_name), by_name.__getitem__).things
    return [new.but(key=old.key) for new, old in zip(typed, known, strict=True)]


def _need_room(text: str, most: int, what: str) -> None:
    if sum(bool(line.strip()) for line in text.splitlines()) > most:
        raise Refusal(f"A sheet holds {most} {what} at most.")


def with_specialties(sheet: Sheet, setup: Setup, text: str) -> Sheet:
    _need_room(text, MOST_SPECIALTIES, "Specialties")
    typed = _things(sheet.specialties, text, specialty_line, lambda line: _specialty(line, setup))
    return sheet.but(specialties=typed)


def with_equipment(sheet: Sheet, setup: Setup, text: str) -> Sheet:
    _need_room(text, MOST_ITEMS, "pieces of Equipment")
    typed = _things(sheet.equipment, text, item_line, lambda line: _item(line, setup))
    return one_to_a_slot(sheet.but(equipment=typed))
