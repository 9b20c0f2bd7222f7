"""Removing a campaign, or all of a server's: out of sight at once, and then row by row."""

from bot.cards import Card
from bot.core import Feature, Table
from bot.core.catalog import Catalog
from storage import Campaign, Job, Store, jobs

DISCARDING = Feature("discarding")


def farewell(name: str) -> Card:
    return Card(f"A GM has deleted the campaign {name}.")


@DISCARDING.job(
    "campaign", "Deleting", news=lambda job: farewell(job.state["name"]) if job.state else None
)
def discarding(store: Store, _catalog: Catalog, job: Job) -> Job | None:
    removed = jobs.discard_some(store, job.campaign_id)
    return job.but(done=job.done + removed) if removed else None


def discard(table: Table, campaign: Campaign) -> None:
    jobs.put_away(table.ledger.store, [campaign.id])
    discarding.begin(table, campaign_id=campaign.id, state={"name": campaign.name})
    table.reply.private(Card("The campaign has been deleted."))
    table.reply.public(farewell(campaign.name))
