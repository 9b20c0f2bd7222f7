"""Who may change a sheet's numbers, and who is told."""

from bot.cards import ChoiceField
from bot.core import Character, Press, Table
from bot.games.aptitude.frame import sheet_of, tell
from bot.games.aptitude.options import named_choices
from bot.shared.sheet import save_edit, side_effects
from rules.aptitude.pool import fitted
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet

RANKS = "1–4 Beginner, 5–8 Trained, 9–12 Advanced, 13+ Mastery"


def whose(sheet: Sheet) -> str:
    return "is built from the questionnaire" if sheet.draft else "is in play"


def editing(table: Table, press: Press, *, numbers: bool = True) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    if numbers and not sheet.players_own:
        table.need_gm(f"change the numbers of a sheet that {whose(sheet)}")
    return character, sheet


def save(table: Table, character: Character, sheet: Sheet, change: str) -> None:
    before = sheet_of(table, character.id)
    if not change:
        return
    if sheet.draft or character.npc:
        save_edit(table, character, sheet, change, quietly=True)
    else:
        table.characters.save(character.id, sheet)
        line = f"{character.name}: {change}.{side_effects(table, before, sheet, change)}"
        tell(table, (character, line))


def defence_field(sheet: Sheet, setup: Setup) -> ChoiceField:
    choices = named_choices(setup.names, fitted(sheet, setup).defence)
    return ChoiceField("defence", "Defends with", choices, hint="Sets the Cost of attacking them")
