"""What both imports share: the file is kept while its preview awaits an answer."""

from typing import Annotated

from bot.cards import Block, Card, Tone, heading, quote
from bot.commands.character import CHARACTER
from bot.core import Press, Table
from bot.core.jobs import need_no_job
from bot.core.options import Upload
from bot.transfer.checking import Checked, check_file
from bot.transfer.reading import MOST_BYTES
from rules.core import Refusal
from storage import housekeeping

Given = Annotated[Checked, Upload("A file from an export", MOST_BYTES, check_file)]


def preview(
    table: Table, checked: Checked, confirm: Block, title: str, *lines: Block, kept: bytes = b""
) -> None:
    """The `confirm` controls have the interaction's ID as their first argument. `kept` is the
    file as it is to be stored, if that has been worked out already.
    """
    origin, data = (
        table.origin,
        kept or checked.file.model_dump_json(exclude_defaults=True).encode(),
    )
    need_no_job(table)
    store, upload_id = table.ledger.store, origin.interaction_id
    housekeeping.keep_upload(store, upload_id, origin.guild_id, origin.user_id, data)
    table.reply.private(
        Card(
            heading(title),
            [quote(f"⚠️ {warning}") for warning in checked.warnings[:5]],
            f"And {len(checked.warnings) - 5} more warnings." * (len(checked.warnings) > 5),
            lines,
            confirm,
            cancel.button("Cancel"),
            tone=Tone.OPEN,
        )
    )


def waiting(table: Table, press: Press) -> bytes:
    store, origin = table.ledger.store, table.origin
    data = housekeeping.upload(store, press.arg().number, origin.guild_id, origin.user_id)
    if data is None:
        raise Refusal("That preview has been used, replaced or left too long. Send the file again.")
    return data


def confirmed(table: Table, press: Press) -> bytes:
    data = waiting(table, press)
    housekeeping.drop_upload(table.ledger.store, press.arg().number)
    return data


@CHARACTER.action("unimported", anywhere=True)
def cancel(table: Table, _press: Press) -> None:
    need_no_job(table)
    housekeeping.drop_uploads(table.ledger.store, table.origin.guild_id, table.user_id)
    table.reply.private(Card("Nothing was imported."))
