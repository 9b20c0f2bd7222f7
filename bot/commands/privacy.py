"""`/privacy`."""

from bot.cards import Card, Style, Tone, heading, md, small
from bot.commands.erasing import erase_member
from bot.core import Feature, Press, Table
from bot.core.errands import Errand
from bot.transfer.personal import own_data
from rules.core import count

PRIVACY = Feature("privacy")


def _scope(table: Table) -> str:
    return (
        "this server" if table.origin.guild_id else "direct messages and every server you played in"
    )


@PRIVACY.command(
    "privacy", "What is stored; export or erase yours", anywhere=True, reads=True, portable=True
)
def privacy(table: Table) -> None:
    days = count(table.catalog.days_kept, "day")
    table.reply.private(
        Card(
            heading("Privacy"),
            "I store your Discord ID, your characters and preferences, and a journal of your"
            " moves with their dice and notes. I cannot read your messages.",
            md("A GM can `/campaign delete`. A server's data goes {} after I am removed.", days),
            small(f"These buttons cover {_scope(table)}."),
            small("Use this command in a direct message to cover them all.")
            if table.origin.guild_id
            else None,
            export.button("Export my data"),
            ask_to_erase.button("Erase my data…", style=Style.DANGER),
        )
    )


@PRIVACY.action("export", anywhere=True, reads=True, any_time=True)
def export(table: Table, _press: Press) -> Errand[None]:
    file = yield from own_data(table)
    table.reply.private(Card(f"Your data in {_scope(table)}.", file))


@PRIVACY.action("ask", anywhere=True, reads=True, any_time=True)
def ask_to_erase(table: Table, _press: Press) -> None:
    table.reply.private(
        Card(
            heading(f"Erase your data in {_scope(table)}?"),
            "Your characters, preferences and moves go for good, with any open card that needs"
            " your characters. You stop being a GM. Other people's moves stay, with “Someone” in"
            " place of your characters' names.",
            small("Messages that are already in Discord stay there."),
            small("The host's backups keep a copy until newer ones replace them."),
            erase.button("Erase for good", style=Style.DANGER),
            keep.button("Keep"),
            tone=Tone.MIXED,
        )
    )


@PRIVACY.action("keep", anywhere=True, reads=True)
def keep(table: Table, _press: Press) -> None:
    table.reply.private(Card("Nothing was erased."))


@PRIVACY.action("erase", anywhere=True)
def erase(table: Table, _press: Press) -> None:
    erase_member(table)
    table.reply.private(Card(f"Your data in {_scope(table)} has been erased."))
