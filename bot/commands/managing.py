"""Ending and deleting campaigns, for their GMs and for Manage Server; and who may start one."""

from typing import Annotated

from bot.cards import Card, Style, Tone, channel, dotted, heading, join, md, mention, small
from bot.commands.campaign import CAMPAIGN
from bot.commands.channels import choices_of
from bot.commands.claiming import runs, who_may_start
from bot.commands.discarding import discard
from bot.core import Pick, Press, Table
from bot.core.options import Role
from rules.core import Refusal, count
from storage import Campaign, Character, Ledger, places

_WHO = Pick("Who may, besides Manage Server", {"Anyone": "anyone", "Nobody else": "nobody"})
_NOT_THEIRS = (
    "Only a GM, or someone with Manage Server, can {} a campaign. `/campaign status` shows the GMs."
)


def _meant(table: Table, campaign_id: int, to: str) -> Campaign:
    """A campaign of this server that the member may put away. 0 is the channel's."""
    table.need_guild()
    if not campaign_id:
        table.need_campaign()
    campaign = table.ledger.store.campaign(campaign_id) if campaign_id else table.ledger.campaign
    if campaign is None or campaign.game is None or campaign.guild_id != table.origin.guild_id:
        raise Refusal("That campaign has been deleted.")
    if not runs(table, campaign):
        raise Refusal(md(_NOT_THEIRS, to))
    return campaign


def _enter(table: Table, campaign: Campaign) -> int | None:
    """Make it the move's campaign. Returns where its players can be told, if anywhere."""
    if campaign.id == table.ledger.campaign.id:
        return table.channel_id
    at = table.origin.interaction_id
    table.ledger = Ledger(table.ledger.store, campaign, stored=True, at=at)
    channels = () if campaign.ended else campaign.channels
    return next((each for each in channels if table.places.view(each, past=True).hears_bot), None)


def _list(table: Table) -> None:
    table.need_guild()
    store, origin = table.ledger.store, table.origin
    theirs = [each for each in store.campaigns_of(origin.guild_id) if runs(table, each)]
    none = "This server has no campaign." if origin.manages_server else "You are a GM of none here."
    starters = who_may_start(places.starters(store, origin.guild_id))
    table.reply.private(
        Card(
            heading("This server's campaigns" if origin.manages_server else "Your campaigns"),
            "Pick one to end or delete. The latest is first." if theirs else none,
            look_at.menu("Pick a campaign", choices_of(theirs)),
            small(md("Who can start one: {}. `/campaign starters` sets that.", starters)),
        )
    )


@CAMPAIGN.command(
    "manage",
    "End or delete any campaign of yours; with Manage Server, any in the server",
    anywhere=True,
    in_servers=True,
    reads=True,
)
def manage(table: Table) -> None:
    _list(table)


@CAMPAIGN.action("look_at", anywhere=True, reads=True, any_time=True)
def look_at(table: Table, press: Press) -> None:
    campaign = _meant(table, press.pick.number or -1, "manage")
    game = table.catalog.games.get(campaign.game or "")
    characters = count(len(table.ledger.store.current(Character, campaign.id)), "character")
    table.reply.private(
        Card(
            heading(campaign.name),
            small(dotted(game.title if game else "", f"session {campaign.session}", characters)),
            md("**GMs** {}", join(", ", map(mention, campaign.gms)) or "none"),
            "It has ended."
            if campaign.ended
            else md("**Channels** {}", join(", ", map(channel, campaign.channels))),
            None if campaign.ended else ask_to_end.button("End it…", campaign.id),
            ask_to_delete.button("Delete it…", campaign.id, style=Style.DANGER),
        )
    )


def _is_lost(table: Table) -> bool:
    """Whether no campaign runs here, though the member has one to put away."""
    campaigns = table.ledger.store.campaigns_of(table.origin.guild_id)
    return table.ledger.campaign.game is None and any(runs(table, each) for each in campaigns)


def _ask_to_end(table: Table, campaign_id: int) -> None:
    campaign = _meant(table, campaign_id, "end")
    table.reply.private(
        Card(
            heading(f"End {campaign.name}?"),
            md("Its channels become free. Everything is kept, for `/campaign reopen`."),
            confirm_end.button("End the campaign", campaign.id, style=Style.DANGER),
            tone=Tone.MIXED,
        )
    )


@CAMPAIGN.command(
    "end", "End the campaign; it can be reopened", anywhere=True, in_servers=True, reads=True
)
def end(table: Table) -> None:
    if _is_lost(table):
        _list(table)
    else:
        _ask_to_end(table, 0)


@CAMPAIGN.action("ask_to_end", anywhere=True, reads=True, any_time=True)
def ask_to_end(table: Table, press: Press) -> None:
    _ask_to_end(table, press.arg().number)


@CAMPAIGN.action("end", anywhere=True)
def confirm_end(table: Table, press: Press) -> None:
    campaign = _meant(table, press.arg().number if press.args else 0, "end")
    if campaign.ended:
        raise Refusal("That campaign has ended already.")
    where, line = _enter(table, campaign), f"The campaign {campaign.name} has ended."
    table.channel_id = where or campaign.channels[0]
    table.ledger.campaign = table.ledger.campaign.but(ended=True)
    table.scenes.withdraw_pings()
    table.record.undoable = False
    table.log(line)
    if where:
        table.reply.public(Card(line))


def _ask_to_delete(table: Table, campaign_id: int) -> None:
    campaign = _meant(table, campaign_id, "delete")
    table.reply.private(
        Card(
            heading(f"Delete {campaign.name} for good?"),
            "Every character, card and move goes, and nothing brings them back.",
            md("`/campaign export` saves a copy first. `/campaign end` only puts it away."),
            confirm_delete.button("Delete for good", campaign.id, style=Style.DANGER),
            keep.button("Keep"),
            tone=Tone.MIXED,
        )
    )


@CAMPAIGN.command(
    "delete",
    "Delete the campaign and all in it, for good",
    anywhere=True,
    in_servers=True,
    reads=True,
)
def delete(table: Table) -> None:
    if _is_lost(table):
        _list(table)
    else:
        _ask_to_delete(table, 0)


@CAMPAIGN.action("ask_to_delete", anywhere=True, reads=True, any_time=True)
def ask_to_delete(table: Table, press: Press) -> None:
    _ask_to_delete(table, press.arg().number)


@CAMPAIGN.action("keep", anywhere=True, reads=True)
def keep(table: Table, _press: Press) -> None:
    table.reply.private(Card("Nothing was deleted."))


@CAMPAIGN.action("delete", anywhere=True)
def confirm_delete(table: Table, press: Press) -> None:
    campaign = _meant(table, press.arg().number if press.args else 0, "delete")
    where = _enter(table, campaign)
    table.scenes.withdraw_pings()
    discard(table, campaign, where)


@CAMPAIGN.command(
    "starters",
    "Who may start or import a campaign in this server; Manage Server sets it",
    anywhere=True,
    in_servers=True,
)
def starters(
    table: Table,
    who: Annotated[str | None, _WHO] = None,
    role: Annotated[int | None, Role("Only members with this role, and Manage Server")] = None,
) -> None:
    table.need_guild()
    store, guild_id = table.ledger.store, table.origin.guild_id
    if who and role:
        raise Refusal(md("Give either `who` or `role`."))
    if who or role:
        if not table.origin.manages_server:
            raise Refusal("Only someone with Manage Server can say who may start a campaign.")
        everyone = who == "anyone" or role == guild_id
        places.set_starters(store, guild_id, None if everyone else role or 0)
    template = "In this server, {} can start or import a campaign."
    note = "Campaigns that have begun go on either way. `/campaign manage` ends or deletes them."
    line = md(template, who_may_start(places.starters(store, guild_id)))
    table.reply.private(Card(line, small(md(note))))
