"""`/campaign channel` and `/campaign reopen`: where a campaign is played."""

from typing import Annotated

from bot.cards import Card, Choice, channel, join, md
from bot.commands.campaign import CAMPAIGN, Remove
from bot.commands.checkup import warn
from bot.commands.claiming import may_take, need_channel, runs, with_channel, without
from bot.core import Channel, Press, Table
from bot.core.outlook import View
from bot.core.reply import Shown
from bot.core.whereabouts import arrival
from rules.core import Refusal
from storage import Campaign, Ledger

MOST_CHANNELS = 50


def _take(table: Table, channel_id: int, view: View) -> None:
    """Those who are there are told: at once, or else with the first move."""
    campaign = with_channel(table.ledger.campaign, channel_id, view)
    if channel_id != table.origin.channel_id:
        if view.hears_bot:
            table.reply.shown.append(
                Shown(arrival(campaign, channel_id), 0, True, None, channel_id)
            )
        else:
            campaign = campaign.but(unannounced=(*campaign.unannounced, channel_id))
    table.ledger.campaign = campaign
    table.places.remember(channel_id)


@CAMPAIGN.command("channel", "Play this campaign in another channel too, or stop")
def add_channel(
    table: Table,
    where: Annotated[int, Channel("The channel; its threads and posts come with it")],
    remove: Remove = False,
) -> None:
    campaign = table.ledger.campaign
    if not (remove and table.origin.manages_server):
        table.need_gm()
    table.log(f"A channel was {'removed' if remove else 'added'}.")
    news = "no longer" if remove else "now also"
    table.reply.public(Card(md("This campaign is {} played in {}.", news, channel(where))))
    if not remove:
        view = need_channel(table, where)
        if len(campaign.channels) >= MOST_CHANNELS:
            raise Refusal(f"A campaign has {MOST_CHANNELS} channels at most. Remove one first.")
        _take(table, where, view)
    elif where not in campaign.channels:
        raise Refusal(md("{} is not one of this campaign's channels.", channel(where)))
    elif len(campaign.channels) == 1:
        raise Refusal(md("That is the only channel. Add another, or use `/campaign end`."))
    else:
        table.ledger.campaign = without(campaign, where)


def _reopenable(table: Table) -> list[Campaign]:
    campaigns = table.ledger.store.campaigns_of(table.origin.guild_id)
    return [each for each in campaigns if runs(table, each)]


def _take_back(table: Table, channel_id: int) -> bool:
    """An ended campaign's channels have been free, so each is asked for like any other."""
    ledger, view = table.ledger, table.places.view(channel_id, past=True)
    if may_take(view) and not ledger.store.campaign_in(table.origin.guild_id, [channel_id]):
        _take(table, channel_id, view)
        return True
    ledger.campaign = without(ledger.campaign, channel_id)
    return False


def _reopen(table: Table, campaign: Campaign, view: View) -> None:
    ledger = Ledger(table.ledger.store, campaign, stored=True, at=table.origin.interaction_id)
    table.ledger, here = ledger, table.origin.channel_id
    others = [each for each in campaign.channels if each != here]
    for each in others[MOST_CHANNELS - 1 :]:
        ledger.campaign = without(ledger.campaign, each)
    table.announce(f"The campaign {campaign.name} goes on here.")
    lost = [c for c in others[: MOST_CHANNELS - 1] if campaign.ended and not _take_back(table, c)]
    now = with_channel(ledger.campaign, here, view)
    ledger.campaign = now.but(ended=False, channels=(here, *now.channels[:-1]))
    table.record.undoable = False
    if lost:
        template = "It is no longer played in {}: gone, taken, or not yours to write in."
        table.reply.private(Card(md(template, join(", ", map(channel, lost)))))
    warn(table)


@CAMPAIGN.command(
    "reopen", "Bring here a campaign that ended or lost its channel", anywhere=True, in_servers=True
)
def reopen(table: Table) -> None:
    table.need_server()
    need_channel(table, table.channel_id)
    offered = _reopenable(table)
    if not offered:
        template = "You are a GM of no campaign in this server. `/campaign start` begins one."
        raise Refusal(md(template))
    question = "Which campaign should be played in this channel? The latest is first."
    table.reply.private(Card(question, reopen_picked.menu("Pick a campaign", choices_of(offered))))


def choices_of(campaigns: list[Campaign]) -> list[Choice]:
    states = ("Running", "Ended")
    return [Choice(c.name, c.id, f"{states[c.ended]}, session {c.session}") for c in campaigns]


@CAMPAIGN.action("reopen", anywhere=True, in_servers=True)
def reopen_picked(table: Table, press: Press) -> None:
    table.need_server()
    view = need_channel(table, table.channel_id)
    picked = [each for each in _reopenable(table) if each.id == press.pick.number]
    if not picked:
        raise Refusal("Only one of its GMs, or someone with Manage Server, can reopen a campaign.")
    _reopen(table, picked[0], view)
