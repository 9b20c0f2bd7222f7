"""`/character export` and `/campaign export`."""

import re

from anyascii import anyascii

from bot.cards import Card, File, heading, md, small
from bot.commands.campaign import CAMPAIGN
from bot.commands.character import CHARACTER
from bot.core import Table
from bot.core.errands import Errand
from bot.core.places import word_of_cut
from bot.shared.options import Whose
from bot.transfer.formats import MOST_SCENES
from bot.transfer.packing import pack_campaign, pack_character

_LONGEST_STEM = 60


def _file(name: str, otherwise: str, data: bytes) -> File:
    """A card can only refer to a file whose name is in ASCII, so the name is spelt out in that."""
    stem = "-".join(re.findall(r"[a-z0-9]+", anyascii(name).lower()))[:_LONGEST_STEM].rstrip("-")
    return File(f"{stem or otherwise}.json", data)


@CHARACTER.command("export", "Save a character as a file", reads=True)
def export_character(table: Table, character: Whose = None) -> None:
    chosen = table.characters.acting(character)
    table.reply.private(
        Card(
            heading(chosen.name),
            _file(chosen.name, "character", pack_character(table, chosen)),
            small(md("Edit it if you like. `/character import` brings it into a campaign.")),
        )
    )


@CAMPAIGN.command("export", "Save the whole campaign as a file", gm=True, reads=True)
def export_campaign(table: Table) -> Errand[None]:
    name, packed = table.ledger.campaign.name, (yield from pack_campaign(table))
    cards = "It has room for {} cards, so the oldest hidden ones are only in its log, as secrets."
    cut = "The file has room for only the newest {} moves. `/log` has transcripts of the rest."
    table.reply.private(
        Card(
            heading(name),
            _file(name, "campaign", packed.data),
            None if packed.moves is None else md(cut, packed.moves),
            None if packed.all_scenes else md(cards, MOST_SCENES),
            word_of_cut(table.places),
            small("It holds the GMs' secrets, but no play from where you cannot look."),
            small(md("`/campaign import` starts a campaign from it.")),
        )
    )
