"""A whole sheet in one form, as lines of text."""

from collections.abc import Callable, Iterator, Sequence

from bot.cards import TextField
from bot.cards.forms import LONGEST_ANSWER
from bot.core import Press, Table
from bot.games.aptitude.frame import AA
from bot.games.aptitude.sheets.editing import RANKS, defence_field, editing, save
from rules.aptitude import shorthand
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Named, Sheet
from rules.aptitude.shorthand import item_line, specialty_line
from rules.core import listed
from rules.core.things import with_id


def _lines(key: str, label: str, lines: Sequence[str], hint: str) -> TextField:
    return TextField(
        key, label, LONGEST_ANSWER, "\n".join(lines), required=False, long=True, hint=hint
    )


def _differences(
    before: Sequence[Named], after: Sequence[Named], line: Callable[[Named], str]
) -> Iterator[str]:
    for new in after:
        if (old := with_id(before, new.id)) != new:
            yield f"{line(old)} is now {line(new)}" if old else f"gains {line(new)}"
    yield from (f"no longer has {old.name}" for old in before if not with_id(after, old.id))


def _changes(before: Sheet, after: Sheet, setup: Setup) -> Iterator[str]:
    for name in setup.names:
        if before.score(name) != after.score(name):
            yield f"{name} {before.score(name)} → {after.score(name)}"
    for pool in (None, *setup.names):
        if before.aptitude(pool) != after.aptitude(pool):
            yield f"{after.aptitude(pool)} {pool or 'Generic'} Aptitude"
    yield from _differences(before.specialties, after.specialties, specialty_line)
    yield from _differences(before.equipment, after.equipment, item_line)
    if before.defence != after.defence:
        yield f"defends with {after.defence}"


@AA.action("write", form=True)
def write(table: Table, press: Press) -> None:
    (character, sheet), setup = editing(table, press), table.setup(AA)
    scores = shorthand.score_lines(sheet, setup)
    aptitude = shorthand.aptitude_lines(sheet, setup)
    specialties = [specialty_line(each) for each in sheet.specialties]
    items = [item_line(each) for each in sheet.equipment]
    gear = "One to a line: Bow (hands, +1 Weapon Training, 2 damage) or Salve (+2 Light, 3 uses)"
    fields = {
        _lines("scores", "Affinities", scores, RANKS): shorthand.with_scores,
        _lines(
            "aptitude", "Aptitude", aptitude, "As in: Generic 3, Air 2"
        ): shorthand.with_aptitude,
        _lines(
            "specialties",
            "Specialties",
            specialties,
            "One to a line, as in: Climbing (+2 Martial Arts)",
        ): shorthand.with_specialties,
        _lines("equipment", "Equipment", items, gear): shorthand.with_equipment,
    }
    defence = defence_field(sheet, setup)
    answers, after = press.edit(character.name, *fields, defence), sheet
    for field, read in fields.items():
        after = read(after, setup, answers[field]) if answers.changed(field) else after
    after = after.but(defence=answers.label(defence)) if answers.changed(defence) else after
    change = listed(_changes(sheet, after, setup), most=20)
    save(table, character, after, change or "lists things in a new order" * (after != sheet))
