"""`/character import`: a preview, and then all or nothing."""

from bot.cards import bold, dotted, md
from bot.commands.character import CHARACTER
from bot.commands.previews import Given, confirmed, preview
from bot.core import Press, Table
from bot.core.catalog import game_of
from bot.shared.newcomers import introduce, make_npcs
from bot.transfer.checking import Checked, sheet_for
from bot.transfer.formats import CharacterFile
from rules.core import Refusal


@CHARACTER.command("import", "Bring in a character from a file", anywhere=True, in_servers=True)
def import_character(table: Table, file: Given) -> None:
    given = file.file
    if not isinstance(given, CharacterFile):
        raise Refusal(md("That file holds a whole campaign. Use `/campaign import`."))
    table.need_campaign(given.game)
    game, npc = game_of(table.sight), given.npc and table.viewer.gm
    sheet, notes = sheet_for(game, table.setup(game), given.sheet, "sheet")
    (name,) = table.characters.numbered(given.name, 1, hidden=npc and given.hidden)
    role = f"{'a hidden' if given.hidden else 'an'} NPC" if npc else "your character"
    preview(
        table,
        Checked(given, (*file.warnings, *notes, *([] if npc else game.vet(sheet)))),
        add_character,
        f"Import {given.name}?",
        dotted(game.title, game.glance(sheet)),
        md("This adds {} as {}. No other character changes.", bold(name), role),
    )


@CHARACTER.action("import")
def add_character(table: Table, press: Press) -> None:
    given = CharacterFile.model_validate_json(confirmed(table, press))
    table.need_campaign(given.game)
    game = game_of(table.sight)
    sheet, _ = sheet_for(game, table.setup(game), given.sheet, "sheet")
    if given.npc and table.viewer.gm:
        make_npcs(table, given.name, sheet, 1, hidden=given.hidden)
    else:
        (name,) = table.characters.numbered(given.name, 1)
        introduce(table, table.characters.add(name, sheet, table.user_id), "from a file")
