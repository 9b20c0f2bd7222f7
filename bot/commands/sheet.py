"""`/sheet`."""

from typing import Annotated

from bot.core import Feature, Flag, Table, Text
from bot.core.catalog import game_of
from bot.shared.options import anyone
from rules.core import Refusal

SHEETS = Feature("sheets")


@SHEETS.command("sheet", "Open a character sheet", reads=True)
def show_sheet(
    table: Table,
    character: Annotated[str | None, Text("Whose (default: yours)", suggest=anyone)] = None,
    public: Annotated[bool, Flag("Show it to the whole channel")] = False,
) -> None:
    chosen = table.characters.find(character) if character else table.characters.acting()
    if public and chosen.npc:
        raise Refusal("NPCs' sheets are for GMs' eyes only, so they are never shown in public.")
    table.reply.show(game_of(table.sight).sheet_panel, chosen.id, private=not public)
