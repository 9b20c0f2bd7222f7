"""The builder: a sheet, the points left, and a button for each form."""

from bot.cards import BREAK, Block, Card, Choice, Listing, Style, heading, small, subheading, tag
from bot.core import Sight
from bot.games.three_d20.frame import BUILDER, D20
from bot.games.three_d20.sheets import builder, drafts, training
from bot.games.three_d20.sheets.card import sheet_lines
from bot.shared.sheet import editable
from rules.core import count
from rules.three_d20.building import POINTS, points_left
from rules.three_d20.sheet import MOST_WEAPONS, Sheet
from rules.three_d20.skills import GENERAL


def _budget(sheet: Sheet) -> str:
    left = points_left(sheet)
    return f"{left} of {POINTS} points left" if left >= 0 else f"{count(-left, 'point')} over"


def _done(sheet: Sheet) -> Block:
    if lacks := drafts.shortfalls(sheet):
        return drafts.finish_draft.button(f"Done, with {lacks}")
    return drafts.finish_draft.button("Done", style=Style.GO)


@BUILDER.draws
def builder_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    free_hand = sheet.draft or sight.viewer.gm
    if character.npc:
        advice = "An NPC has no budget and no caps."
    elif sheet.draft:
        advice = (
            "Life, Recovery, Block and each step of a skill cost a point each. Defend and a weapon"
            " matter most in a fight. Points that you keep can be spent later."
        )
    else:
        advice = "This sheet is in play. Only a GM can take points back, or go past the budget."
    removable = [Choice(name, tag(name)) for name in sheet.skills if name not in GENERAL]
    spending: Block = [
        builder.set_attributes.button("Attributes", style=Style.PRIMARY),
        builder.set_speeds.button("Speeds", style=Style.PRIMARY),
        BREAK,
        [training.set_general.button(h, tag(h), style=Style.PRIMARY) for h in training.HALVES],
        BREAK,
        training.put_weapon.button("Add a weapon") if len(sheet.weapons) < MOST_WEAPONS else None,
        training.add_specialized.button("Specialized skill"),
        training.add_magic.button("Magic"),
    ]
    weapons = [Choice(weapon.name, tag(weapon.id)) for weapon in sheet.weapons]
    specialized = [Choice(skill.name, tag(skill.name)) for skill in sheet.specialized]
    rebuild = "Let its player rebuild it" if sight.viewer.gm else "Ask the GM to rebuild it"
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(advice),
        Listing(list(sheet_lines(sheet))),
        None if character.npc else subheading(_budget(sheet)),
        spending if free_hand or points_left(sheet) > 0 else None,
        training.put_weapon.menu("Change a weapon", weapons),
        training.change_specialized.menu("Change a specialized skill", specialized),
        training.drop.menu("Remove a skill or weapon", removable if free_hand else ()),
        BREAK,
        _done(sheet) if sheet.draft else D20.sheet_panel.button("Back"),
        builder.describe.button("Concept"),
        None if sheet.draft or character.npc else drafts.rebuild.button(rebuild),
        builder.restore.button("Back to full Life")
        if sight.viewer.gm and sheet.life_lost
        else None,
    )
