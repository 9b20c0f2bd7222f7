"""`/character import` and `/campaign import`: a preview, and then all or nothing."""

from typing import Annotated

from bot.cards import Block, Card, Listing, Style, Tone, bold, dotted, heading, md, quote, small
from bot.commands.campaign import CAMPAIGN, new_ledger
from bot.commands.character import CHARACTER
from bot.commands.checkup import warn
from bot.core import Press, Table
from bot.core.catalog import game_of
from bot.core.options import Upload
from bot.shared.newcomers import introduce, make_npcs
from bot.transfer.checking import Checked, check_file, sheet_for
from bot.transfer.formats import CampaignFile, CharacterFile
from bot.transfer.reading import MOST_BYTES
from bot.transfer.unpacking import journal_of, unpack
from rules.core import Refusal, count
from storage import housekeeping

Given = Annotated[Checked, Upload("A file from an export", MOST_BYTES, check_file)]


def _preview(table: Table, checked: Checked, title: str, *lines: Block) -> None:
    origin, data = table.origin, checked.file.model_dump_json(exclude_defaults=True).encode()
    store, upload_id = table.ledger.store, origin.interaction_id
    housekeeping.keep_upload(store, upload_id, origin.guild_id, origin.user_id, data)
    confirm = add_character if isinstance(checked.file, CharacterFile) else add_campaign
    table.reply.private(
        Card(
            heading(title),
            [quote(f"⚠️ {warning}") for warning in checked.warnings[:5]],
            f"And {len(checked.warnings) - 5} more warnings." * (len(checked.warnings) > 5),
            lines,
            confirm.button("Import", upload_id, style=Style.GO),
            cancel.button("Cancel"),
            tone=Tone.OPEN,
        )
    )


def _confirmed(table: Table, press: Press) -> bytes:
    store, origin = table.ledger.store, table.origin
    data = housekeeping.upload(store, press.arg().number, origin.guild_id, origin.user_id)
    if data is None:
        raise Refusal("That preview has been used, replaced or left too long. Send the file again.")
    housekeeping.drop_uploads(store, origin.guild_id, origin.user_id)
    return data


@CHARACTER.action("unimported", anywhere=True)
def cancel(table: Table, _press: Press) -> None:
    housekeeping.drop_uploads(table.ledger.store, table.origin.guild_id, table.user_id)
    table.reply.private(Card("Nothing was imported."))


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
    _preview(
        table,
        Checked(given, (*file.warnings, *notes, *([] if npc else game.vet(sheet)))),
        f"Import {given.name}?",
        dotted(game.title, game.glance(sheet)),
        md("This adds {} as {}. No other character changes.", bold(name), role),
    )


@CHARACTER.action("import")
def add_character(table: Table, press: Press) -> None:
    given = CharacterFile.model_validate_json(_confirmed(table, press))
    table.need_campaign(given.game)
    game = game_of(table.sight)
    sheet, _ = sheet_for(game, table.setup(game), given.sheet, "sheet")
    if given.npc and table.viewer.gm:
        make_npcs(table, given.name, sheet, 1, hidden=given.hidden)
    else:
        (name,) = table.characters.numbered(given.name, 1)
        introduce(table, table.characters.add(name, sheet, table.user_id), "from a file")


@CAMPAIGN.command(
    "import", "Start a campaign here from a file, as its GM", anywhere=True, in_servers=True
)
def import_campaign(table: Table, file: Given) -> None:
    given = file.file
    if not isinstance(given, CampaignFile):
        raise Refusal(md("That file holds one character. Use `/character import`."))
    table.characters.need_room(len(given.characters))
    unpack(table, new_ledger(table, given.game, given.name), given)  # a trial, never saved
    sizes = (len(given.characters), "character"), (len(given.scenes), "card")
    names = ", ".join(each.name for each in given.characters[:30])
    _preview(
        table,
        file,
        f"Import {given.name}?",
        dotted(table.catalog.games[given.game].title, *(count(*size) for size in sizes)),
        Listing([names + ", …" * (len(given.characters) > 30)]),
        small(f"{count(len(given.log), 'move')} in the log. They can be read, but not undone."),
        "This starts a new campaign in this channel, with you as its GM.",
    )


@CAMPAIGN.action("import", anywhere=True, in_servers=True)
def add_campaign(table: Table, press: Press) -> None:
    given = CampaignFile.model_validate_json(_confirmed(table, press))
    table.characters.need_room(len(given.characters))
    ledger = new_ledger(table, given.game, given.name)
    ids = unpack(table, ledger, given)
    ledger.flush()
    ledger.store.add(*journal_of(given, ledger, ids))
    table.ledger = ledger.reopened()
    table.log(f"The campaign {given.name} was imported.")
    table.reply.public(
        Card(
            heading(given.name),
            md("The GM gives each player their character back with `/character give`."),
            md("`/resume` posts the cards that were open."),
            tone=Tone.OPEN,
        )
    )
    warn(table)
