"""Marks, and the bonus that a full circle of them gives."""

from collections.abc import Hashable

from pydantic import Field

from rules.core import Id, Refusal, SceneState
from rules.core.things import with_id
from rules.leaf.circles import SECTIONS, Entry, Which
from rules.leaf.claims import CIRCLES, Used
from rules.leaf.sheet import Sheet


def _without_bonus(sheet: Sheet, which: Which) -> list[Entry]:
    return [entry for entry in sheet.circle(which).entries if not entry.bonus]


def mark(sheet: Sheet, which: Which, name: str) -> Sheet:
    """The sixth mark clears the circle, and earns a bonus on the other one."""
    entry = sheet.circle(which).entry(name)
    if entry is None or entry.marked:
        raise Refusal(f"{name} cannot be marked. Choose an entry that has no mark.")
    circle = sheet.circle(which).with_entry(entry.but(marked=True))
    if circle.marks < SECTIONS:
        return sheet.with_circle(which, circle)
    sheet = sheet.with_circle(which, circle.with_each(lambda each: each.but(marked=False)))
    rewarded = sheet.circle(which.other)
    due = min(rewarded.bonuses_due + 1, len(_without_bonus(sheet, which.other)))
    return sheet.with_circle(which.other, rewarded.but(bonuses_due=due))


def bonus_choices(sheet: Sheet, which: Which) -> list[Entry]:
    """The entries that could take a bonus that is due on this circle. Each takes only one."""
    return _without_bonus(sheet, which) if sheet.circle(which).bonuses_due else []


def place_bonus(sheet: Sheet, which: Which, name: str) -> Sheet:
    circle = sheet.circle(which)
    entry = circle.entry(name)
    if not circle.bonuses_due:
        raise Refusal(f"No bonus is due on the {which.label}. Mark all six {which.other.label}.")
    if entry is None or entry.bonus:
        raise Refusal(f"{name} cannot take the bonus. Choose one of the {which.label} without one.")
    circle = circle.with_entry(entry.but(bonus=True))
    return sheet.with_circle(which, circle.but(bonuses_due=circle.bonuses_due - 1))


class Growth(SceneState):
    """The one mark that a contest earns a character, and any bonus that follows from it."""

    character: Id
    used: Used
    marked: str = ""
    circle: Which | None = None
    """Where the mark went."""
    marks: int = Field(default=0, ge=0, le=SECTIONS)
    """How many that made."""
    bonus: str = ""
    declined: bool = False
    over: bool = False
    by_gm: bool = False
    """A GM played the contest in secret, and chooses in the player's place."""

    @property
    def finished(self) -> bool:
        return self.over

    @property
    def step(self) -> Hashable:
        return self.circle

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.character,)


def choices(growth: Growth, sheet: Sheet) -> list[tuple[Which, str]]:
    """The entries that could take the mark or, after that, the bonus."""
    if growth.over:
        return []
    if growth.circle is None:
        used = ((CIRCLES[claim.source], claim.id) for claim in growth.used)
        found = ((which, with_id(sheet.circle(which).entries, key)) for which, key in used)
        return [(which, entry.name) for which, entry in found if entry and not entry.marked]
    return [(growth.circle.other, each.name) for each in bonus_choices(sheet, growth.circle.other)]


def choose(growth: Growth, sheet: Sheet, which: Which, name: str) -> tuple[Growth, Sheet]:
    if (which, name) not in choices(growth, sheet):
        raise Refusal(f"{name} is not among the choices on this card.")
    if growth.circle:
        return growth.but(bonus=name, over=True), place_bonus(sheet, which, name)
    marks = sheet.circle(which).marks + 1
    growth = growth.but(marked=name, circle=which, marks=marks, over=marks < SECTIONS)
    return growth, mark(sheet, which, name)


def proceed(growth: Growth, sheet: Sheet) -> tuple[Growth, Sheet]:
    """Take each step that has only one choice, and end where there is none."""
    while len(offered := choices(growth, sheet)) == 1:
        growth, sheet = choose(growth, sheet, *offered[0])
    return growth.but(over=not offered), sheet
