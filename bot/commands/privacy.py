"""`/privacy` and `/campaign delete`."""

from bot.cards import Card, Style, Tone, heading, md, small
from bot.commands.campaign import CAMPAIGN
from bot.commands.discarding import discard
from bot.commands.erasing import erase_member
from bot.core import Feature, Press, Table
from bot.core.catalog import catalog_of
from bot.core.errands import Errand
from bot.play.kinds import open_fights
from bot.transfer.personal import own_data
from rules.core import count
from storage import Campaign, Ledger, Scene, Store, history, housekeeping

PRIVACY = Feature("privacy")


def _scope(table: Table) -> str:
    return (
        "this server" if table.origin.guild_id else "direct messages and every server you played in"
    )


def _campaigns(table: Table) -> list[Campaign]:
    guild_id = table.origin.guild_id or None
    return housekeeping.campaigns_knowing(table.ledger.store, table.user_id, guild_id)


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
    file = yield from own_data(table, _campaigns(table))
    table.reply.private(Card(f"Your data in {_scope(table)}.", file))


@PRIVACY.action("ask", anywhere=True, reads=True, any_time=True)
def ask_to_erase(table: Table, _press: Press) -> None:
    table.reply.private(
        Card(
            heading(f"Erase your data in {_scope(table)}?"),
            "Your characters, preferences and moves go for good, with any open card that needs"
            " your characters. You stop being a GM. In the campaigns that you played in,"
            " earlier moves can no longer be undone.",
            small("Messages that are already in Discord stay there."),
            erase.button("Erase for good", style=Style.DANGER),
            keep.button("Keep"),
            tone=Tone.MIXED,
        )
    )


@PRIVACY.action("keep", anywhere=True, reads=True)
def keep(table: Table, _press: Press) -> None:
    table.reply.private(Card("Nothing was erased."))


def _shared(store: Store, lobby: Campaign, user_id: int) -> bool:
    """Whether it is a group chat's, in which others have rolled too."""
    return any(entry.actor_id != user_id for entry in history.moves(store, lobby.id, changes=False))


@PRIVACY.action("erase", anywhere=True)
def erase(table: Table, _press: Press) -> None:
    store, origin = table.ledger.store, table.origin
    cards = [scene.id for scene in table.ledger.current(Scene)]
    pings = [post for post in store.posts(table.ledger.campaign.id, cards) if not post.panel]
    for campaign in _campaigns(table):
        store.lock(campaign.guild_id or campaign.id)
        if not campaign.guild_id and not _shared(store, campaign, origin.user_id):
            store.remove(campaign)
        elif current := store.campaign(campaign.id):
            erase_member(store, catalog_of(table), current, origin.user_id, origin.interaction_id)
    housekeeping.drop_uploads(store, origin.guild_id or None, origin.user_id)
    housekeeping.drop_drafts(store, origin.guild_id or None, origin.user_id)
    table.reply.private(Card(f"Your data in {_scope(table)} has been erased."))
    if origin.guild_id and (here := store.campaign(table.ledger.campaign.id)):
        # The card of a fight here may be waiting for them.
        table.ledger = Ledger(store, here, stored=True, at=origin.interaction_id)
        for fights, scene in open_fights(table, table.ledger):
            if scene.channel_id == table.channel_id and not scene.hidden:
                table.reply.public(fights.kind.card, scene.id)
                table.reply.withdrawn += [ping for ping in pings if ping.scene_id == scene.id]


@CAMPAIGN.command("delete", "Delete the campaign and all in it, for good", gm=True, reads=True)
def delete_campaign(table: Table) -> None:
    table.reply.private(
        Card(
            heading(f"Delete {table.ledger.campaign.name} for good?"),
            "Every character, card and move goes, and nothing brings them back.",
            md("`/campaign export` saves a copy first. `/campaign end` only puts it away."),
            confirm_delete.button("Delete for good", style=Style.DANGER),
            keep.button("Keep"),
            tone=Tone.MIXED,
        )
    )


@CAMPAIGN.action("delete", gm=True)
def confirm_delete(table: Table, _press: Press) -> None:
    campaign = table.ledger.campaign
    table.scenes.withdraw_pings()
    discard(table, campaign)
