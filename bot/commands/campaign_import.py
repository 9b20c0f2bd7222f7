"""`/campaign import`: a preview, and then all or nothing."""

from bot.cards import Card, Listing, Tone, dotted, heading, md, small
from bot.commands.campaign import CAMPAIGN, new_ledger
from bot.commands.checkup import warn
from bot.commands.previews import Given, confirmed, preview
from bot.core import Press, Table
from bot.transfer.formats import CampaignFile
from bot.transfer.unpacking import journal_of, unpack
from rules.core import Refusal, count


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
    preview(
        table,
        file,
        add_campaign,
        f"Import {given.name}?",
        dotted(table.catalog.games[given.game].title, *(count(*size) for size in sizes)),
        Listing([names + ", …" * (len(given.characters) > 30)]),
        small(f"{count(len(given.log), 'move')} in the log. They can be read, but not undone."),
        "This starts a new campaign in this channel, with you as its GM.",
    )


@CAMPAIGN.action("import", anywhere=True, in_servers=True)
def add_campaign(table: Table, press: Press) -> None:
    given = CampaignFile.model_validate_json(confirmed(table, press))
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
