"""What a player's file may do to a sheet."""

from bot.core import Character, Table
from bot.core.filing import Filing
from bot.games.leaf.sheets.gear import fighting
from rules.core import Refusal
from rules.core.things import with_id
from rules.leaf.circles import SECTIONS, Circle, Entry, Which
from rules.leaf.setup import Setup
from rules.leaf.sheet import CHARACTER_LIFE, Sheet, keep_life

_WORDS = ("description", "background", "notes", "equipment")
_ARMS = ("weapon", "ranged_weapon", "armour")


def adopt(sheet: Sheet, _setup: Setup) -> tuple[Sheet, list[str]]:
    if any(sheet.circle(which).marks == SECTIONS for which in Which):
        raise Refusal("A circle has five marks at most, since the sixth clears it.")
    return sheet, []


def _unearned(before: Circle, wanted: Circle) -> Circle:
    """The circle as it is wanted, with only the marks and bonuses that it had."""

    def earned(entry: Entry) -> Entry:
        old = with_id(before.entries, entry.id) or Entry(name=entry.name)
        return entry.but(marked=old.marked, bonus=old.bonus)

    return wanted.with_each(earned).but(bonuses_due=before.bonuses_due)


def by_hand(table: Table, who: Character | None, before: Sheet | None, wanted: Sheet) -> Sheet:
    start = before or Sheet(draft=True, base_life=min(wanted.base_life, CHARACTER_LIFE))
    made = start.but(**wanted.taking(*_WORDS))
    if not (who and fighting(table, who.id)):
        made = made.but(**wanted.taking(*_ARMS))
    if not start.draft or start.obstacle:
        return made
    circles = {which.value: _unearned(start.circle(which), wanted.circle(which)) for which in Which}
    made = keep_life(start, made.but(**circles, draft=wanted.draft))
    return made if before or wanted.defeated else made.but(damage=wanted.damage)


FILING = Filing(
    by_hand,
    words={
        "families": "",
        "entries": "",
        "base_life": "Base Life Points",
        "life_point": "gives a Life Point",
        "usual": "usually claimed",
    },
)
