"""What the forms on a sheet share: who may, and saying what changed."""

from collections.abc import Sequence

from bot.core import Character, Press, Table
from bot.games.leaf.frame import sheet_of
from bot.shared.sheet import save_edit
from rules.core import listed
from rules.core.things import Thing, retyped, with_id
from rules.leaf.circles import Circle, Entry
from rules.leaf.sheet import Sheet, keep_life

_EARNED = {"marked": "mark", "bonus": "bonus", "life_point": "Life Point"}


def editing(table: Table, press: Press, *, circles: bool = False) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    if circles and not sheet.draft:
        table.need_gm("change the circles of a sheet that is in play")
    return character, sheet


def save(table: Table, character: Character, sheet: Sheet, *changes: str) -> None:
    told = "; ".join(filter(None, changes))
    sheet = keep_life(sheet_of(table, character.id), sheet)
    save_edit(table, character, sheet, told or "nothing changed", quietly=sheet.draft or not told)


def _earned(entry: Entry, how: str) -> str:
    earned = listed(word for field, word in _EARNED.items() if getattr(entry, field))
    return f", {how} its {earned}" if earned else ""


def circle_changes(before: Circle, after: Circle) -> list[str]:
    changes = []
    for old in before.entries:
        if (new := with_id(after.entries, old.id)) is None:
            changes.append(f"removed {old.name}{_earned(old, 'with')}")
        elif new.name != old.name:
            changes.append(f"{old.name} is now {new.name}{_earned(new, 'and keeps')}")
    added = listed(new.name for new in after.entries if not with_id(before.entries, new.id))
    changes += [f"added {added}"] * bool(added)
    names = [family.name for family in after.families if family.name]
    if names != [family.name for family in before.families if family.name]:
        changes.append(f"the Families are now {listed(names) or 'unnamed'}")
    return changes or ["a new order"] * (before.entries != after.entries)


def list_changes(before: Sequence[str], after: Sequence[str]) -> str:
    told = retyped([Thing(name=name) for name in before], after, lambda n: Thing(name=n)).told
    return told or "a new order" * (tuple(before) != tuple(after))
