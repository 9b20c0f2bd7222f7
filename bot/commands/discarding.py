"""Removing a campaign, or all of a server's: out of sight at once, and then row by row."""

from bot.cards import Card
from bot.core import Feature, Table
from bot.core.catalog import Catalog
from storage import Campaign, Job, Store, jobs

DISCARDING = Feature("discarding")


def farewell(name: str, by: str = "A GM") -> Card:
    return Card(f"{by} has deleted the campaign {name}.")


@DISCARDING.job(
    "campaign", "Deleting", news=lambda job: farewell(**job.state) if job.state else None
)
def discarding(store: Store, _catalog: Catalog, job: Job) -> Job | None:
    removed = jobs.discard_some(store, job.campaign_id)
    return job.but(done=job.done + removed) if removed else None


def discard(table: Table, campaign: Campaign, where: int | None) -> None:
    """`where` is the channel in which its players are told, if any."""
    by = "A GM" if table.user_id in campaign.gms else "Someone with Manage Server"
    state = {"name": campaign.name, "by": by} if where == table.channel_id else {}
    jobs.put_away(table.ledger.store, [campaign.id])
    discarding.begin(table, campaign_id=campaign.id, state=state)
    table.reply.private(Card("The campaign has been deleted."))
    if where:
        table.channel_id = where
        table.reply.public(farewell(campaign.name, by))
