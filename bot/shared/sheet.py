"""`/sheet`."""

from typing import Annotated, TypeVar

from bot.core import Character, Feature, Flag, Sight, Table, Text
from bot.shared.options import anyone
from rules.core import Document, Refusal

D = TypeVar("D", bound=Document)

SHEETS = Feature("sheets")


def readable(sight: Sight, character_id: int, model: type[D]) -> tuple[Character, D]:
    """A character and its sheet for a panel, or a refusal if the viewer may not read it."""
    character, sheet = sight.character(character_id), sight.sheet(character_id, model)
    if character is None:
        raise Refusal("That character is no longer in the campaign.")
    if sheet is None:
        raise Refusal(f"{character.name} is an NPC, and NPCs' sheets are for GMs' eyes only.")
    return character, sheet


@SHEETS.command("sheet", "Open a character sheet", reads=True)
def show_sheet(
    table: Table,
    character: Annotated[str | None, Text("Whose (default: yours)", suggest=anyone)] = None,
    public: Annotated[bool, Flag("Show it to the whole channel")] = False,
) -> None:
    chosen = table.characters.find(character) if character else table.characters.acting()
    if public and chosen.npc:
        raise Refusal("NPCs' sheets are for GMs' eyes only, so they are never shown in public.")
    show = table.reply.public if public else table.reply.private
    show(table.sight.game.sheet_panel, chosen.id)
