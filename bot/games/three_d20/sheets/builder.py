"""The builder's forms for attributes, Speeds and the concept."""

from typing import Any

from bot.cards import Choice, ChoiceField, Field
from bot.core import Press, Table
from bot.games.three_d20.frame import D20
from bot.games.three_d20.options import step_in
from bot.games.three_d20.sheets.card import AFFORDS
from bot.games.three_d20.sheets.editing import concept_field, editing
from rules.core import count, listed
from rules.three_d20.attributes import Size, Speed, Speeds, Wealth
from rules.three_d20.building import BLOCK_CAP, LIFE_CAP, RECOVERY_CAP
from rules.three_d20.health import set_life, set_max_life
from rules.three_d20.sheet import MOST_BLOCK, MOST_LIFE


def _priced(key: str, label: str, now: Size | Speed | Wealth, notes: dict[Any, str]) -> ChoiceField:
    choices = [
        Choice(f"{each.label} · {count(each.cost, 'point')}", each, note, each == now)
        for each, note in notes.items()
    ]
    return ChoiceField(key, label, choices)


@D20.action("attributes", form=True)
def set_attributes(table: Table, press: Press) -> None:
    now = editing(table, press)
    sheet, high = now.sheet, MOST_LIFE + 1
    life = now.attribute("Maximum Life", sheet.max_life, range(1, LIFE_CAP + 1), range(1, high))
    recovery = now.attribute("Recovery", sheet.recovery, range(1, RECOVERY_CAP + 1), range(high))
    block = now.attribute("Block", sheet.block, range(BLOCK_CAP + 1), range(MOST_BLOCK + 1))
    wealth = _priced("wealth", "Wealth", sheet.wealth, AFFORDS)
    size = _priced("size", "Size", sheet.size, {each: f"Scale {each.scale} ft" for each in Size})
    answers = now.edit("Attributes", life, recovery, block, wealth, size)
    sheet = set_max_life(sheet, answers[life]).but(
        recovery=answers[recovery],
        block=answers[block],
        wealth=step_in(answers, wealth, Wealth),
        size=step_in(answers, size, Size),
    )
    said: list[tuple[Field[Any], str]] = [
        *((field, f"{field.label} {answers[field]}") for field in (life, recovery, block)),
        (wealth, f"{sheet.wealth.label} Wealth"),
        (size, f"{sheet.size.label} Size"),
    ]
    now.save(sheet, listed(words for field, words in said if answers.changed(field)))


@D20.action("speeds", form=True)
def set_speeds(table: Table, press: Press) -> None:
    now = editing(table, press)
    feet = {each: f"{each.feet(now.sheet.size)} ft a turn" for each in Speed}
    fields = [_priced(way, way.title(), at, feet) for way, at in now.sheet.speeds.by_name.items()]
    answers = now.edit("Speeds", *fields)
    speeds = {field.key: step_in(answers, field, Speed) for field in fields}
    change = listed(f"{f.label} speed {speeds[f.key].label}" for f in fields if answers.changed(f))
    now.save(now.sheet.but(speeds=Speeds(**speeds)), change)


@D20.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    now = editing(table, press)
    concept = concept_field(now.sheet.concept)
    typed = press.edit(now.character.name, concept)[concept]
    sheet = now.sheet.but(concept=typed)
    now.save(sheet, typed or "no concept", reworded=sheet)


@D20.action("full_life", gm=True)
def restore(table: Table, press: Press) -> None:
    """For a sheet whose Maximum Life has been raised, which gives none."""
    now = editing(table, press)
    now.save(set_life(now.sheet, now.sheet.max_life), "back to full Life")
