"""The character sheet."""

from collections.abc import Iterator

from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Markup,
    Style,
    bold,
    dotted,
    join,
    md,
    quote,
    small,
    tag,
)
from bot.core import Press, Sight, Table
from bot.games.leaf.frame import BUILDER, LEAF, sheet_of
from bot.games.leaf.rolls.commands import action_from_sheet
from bot.games.leaf.sheets.glance import glance
from bot.games.leaf.sheets.picture import circles_picture, numbered
from bot.shared.sheet import has_controls, readable, title_lines
from rules.leaf import growth
from rules.leaf.circles import SECTIONS, Entry, Which
from rules.leaf.gear import Armour
from rules.leaf.sheet import Sheet

_NUMBERS = "①②③④⑤⑥"
_SIGNS = {"marked": ("✓", "marked"), "bonus": ("×2", "bonus"), "life_point": ("♡", "Life Point")}


def _entry(number: int, entry: Entry) -> str:
    signs = (sign for field, (sign, _) in _SIGNS.items() if getattr(entry, field))
    return "\u00a0".join([_NUMBERS[number - 1], entry.name, *signs])


def gear_line(sheet: Sheet) -> Markup:
    armour = "no armour" if sheet.armour == Armour.NONE else f"{sheet.armour} armour"
    return dotted(sheet.weapon or "Unarmed", sheet.ranged_weapon, armour)


def sheet_lines(sheet: Sheet) -> Iterator[str]:
    """All that is written on it, as both the sheet and the builder show it."""
    if sheet.obstacle:
        yield dotted(*(entry.name for entry in sheet.abilities.entries))
    for which in Which:
        circle = sheet.circle(which)
        if circle.entries and not sheet.obstacle:
            yield small(f"{which.upper()} · {circle.marks} of {SECTIONS} marked")
            for family, entries in zip(circle.families, numbered(circle), strict=True):
                title = md("**{}:**", family.name) if family.name else ""
                yield join(" ", [title, *(_entry(*each) for each in entries)])
    key = [" ".join(_SIGNS[f]) for f in _SIGNS if any(getattr(e, f) for _, e in sheet.entries())]
    yield small(dotted(*key))
    if not sheet.obstacle:
        yield from (small("EQUIPMENT"), gear_line(sheet), dotted(*sheet.equipment))
    for title, text in (("BACKGROUND", sheet.background), ("NOTES", sheet.notes)):
        yield from [small(title), quote(text)] if text else []


def sheet_listing(sheet: Sheet) -> Listing:
    return Listing(list(filter(None, sheet_lines(sheet))))


@LEAF.action("bonus")
def place_bonus(table: Table, press: Press) -> None:
    character, which = table.characters.controlled(press.subject), press.arg().member(Which)
    sheet = sheet_of(table, character.id)
    entry = press.pick.tagged(sheet.circle(which).entries, lambda each: each.id)
    table.characters.save(character.id, growth.place_bonus(sheet, which, entry.name))
    table.announce(f"{character.name}'s {entry.name} now counts 2.", character)


def _controls(sheet: Sheet) -> Iterator[Block]:
    for which in Which:
        choices = [Choice(e.name, tag(e.id)) for e in growth.bonus_choices(sheet, which)]
        yield place_bonus.menu(f"Give your bonus to one {which.one}…", choices, which)
    if not sheet.obstacle and (sheet.filled or not sheet.draft):
        yield action_from_sheet.button("Start an Action…", style=Style.PRIMARY)
    yield BUILDER.button("Edit")


@LEAF.sheet_panel.draws
def sheet_card(sight: Sight, character_id: int) -> Card:
    character, sheet = readable(sight, character_id, Sheet)
    return Card(
        title_lines(character, sheet.description, draft=sheet.draft),
        bold(glance(sheet)),
        circles_picture(sheet),
        sheet_listing(sheet),
        _controls(sheet) if has_controls(sight, character) else None,
    )
