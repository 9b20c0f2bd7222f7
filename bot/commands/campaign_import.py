"""`/campaign import`: a preview, and then all or nothing.

The new campaign is in limbo while a job fills it, and takes its channel in the last step.
"""

from functools import partial
from typing import Annotated

from bot.cards import Card, Listing, Style, Tone, channel, dotted, heading, md, small
from bot.commands.campaign import CAMPAIGN, new_ledger
from bot.commands.checkup import warn
from bot.commands.discarding import discarding
from bot.commands.previews import preview, waiting
from bot.core import Press, Table
from bot.core.catalog import Catalog
from bot.core.characters import MOST_IN_A_SERVER
from bot.core.jobs import Step
from bot.core.options import Upload
from bot.core.places import places_of
from bot.core.room import lack_of_room
from bot.transfer.arriving import Arrival, Tried, heading_of, try_file
from bot.transfer.formats import CampaignFile
from bot.transfer.reading import MOST_BYTES
from rules.core import Refusal, count
from storage import Campaign, Character, Entry, Job, Ledger, Store, housekeeping, jobs

_ONE_CHARACTER = "That file holds one character. Use `/character import`."


@CAMPAIGN.command(
    "import", "Start a campaign here from a file, as its GM", anywhere=True, in_servers=True
)
def import_campaign(
    table: Table, file: Annotated[Tried, Upload("A file from an export", MOST_BYTES, try_file)]
) -> None:
    given = file.checked.file
    if not isinstance(given, CampaignFile):
        raise Refusal(md(_ONE_CHARACTER))
    begun, store = new_ledger(table, given.game, given.name).campaign, table.ledger.store
    if problem := lack_of_room(store, begun, len(given.characters), MOST_IN_A_SERVER):
        raise Refusal(problem)
    sizes = (len(given.characters), "character"), (len(given.scenes), "card")
    names = ", ".join(each.name for each in given.characters[:30])
    preview(
        table,
        file.checked,
        add_campaign.button("Import", table.origin.interaction_id, style=Style.GO),
        f"Import {given.name}?",
        dotted(table.catalog.games[given.game].title, *(count(*size) for size in sizes)),
        Listing([names + ", …" * (len(given.characters) > 30)]),
        small(f"{count(file.moves, 'move')} in the log. They can be read, but not undone."),
        "This starts a new campaign in this channel, with you as its GM.",
        kept=file.kept,
    )


@CAMPAIGN.action("import", anywhere=True, in_servers=True)
def add_campaign(table: Table, press: Press) -> None:
    if (named := heading_of(waiting(table, press))) is None:
        raise Refusal(md(_ONE_CHARACTER))
    if named[0] not in table.catalog.games:
        raise Refusal("This bot's host no longer offers that game.")
    begun = new_ledger(table, *named).campaign
    begun = begun.but(id=press.arg().number, clock=table.origin.interaction_id)
    filling.begin(table, campaign_id=begun.id, state={"campaign": begun.model_dump(mode="json")})
    empty = Campaign(id=begun.id, guild_id=begun.guild_id, clock=begun.clock, limbo=True)
    table.ledger.store.save_campaign(None, empty.but(founder_id=begun.founder_id))
    ledger = Ledger(table.ledger.store, begun, stored=True)
    places_of(ledger, table.user_id).remember(table.channel_id)
    table.reply.private(Card(small(f"✓ {_imported(begun)}")))
    table.reply.public(_welcome(begun))
    warn(table)


def _imported(campaign: Campaign) -> str:
    return f"The campaign {campaign.name} was imported."


def _welcome(campaign: Campaign) -> Card:
    return Card(
        heading(campaign.name),
        md("The GM gives each player their character back with `/character give`."),
        md("`/resume` posts the cards that were open."),
        tone=Tone.OPEN,
    )


def _begun(job: Job) -> Campaign:
    return Campaign.model_validate(job.state["campaign"])


def _given_up(store: Store, job: Job, why: str) -> Job:
    housekeeping.drop_upload(store, job.campaign_id)
    refusal = md("Nothing was imported. {}", why)
    return job.but(kind=discarding.name, state={}, done=0, total=0, refusal=refusal)


def _fill(arrival: Arrival, store: Store, _catalog: Catalog, job: Job) -> Job | None:
    if rows := arrival.rows_after(job.done):
        jobs.add_rows(store, rows)
        if isinstance(rows[0], Character) and (
            problem := lack_of_room(store, arrival.campaign, 0, MOST_IN_A_SERVER)
        ):
            return _given_up(store, job, problem)
        return job.but(done=job.done + len(rows), total=arrival.total)
    if store.campaign_in(job.guild_id, [job.channel_id]):
        return _given_up(
            store, job, md("A campaign began in {} meanwhile.", channel(job.channel_id))
        )
    campaign = arrival.campaign.but(clock=arrival.campaign.clock + 1)
    store.save_campaign(Campaign(id=campaign.id, guild_id=job.guild_id, limbo=True), campaign)
    entry = Entry(
        id=campaign.clock,
        interaction_id=job.id,
        actor_id=job.user_id,
        as_gm=True,
        session=campaign.session,
        move=add_campaign.name,
        summary=_imported(campaign),
        undoable=False,
    )
    store.add(entry.but(campaign_id=campaign.id, guild_id=campaign.guild_id))
    housekeeping.drop_upload(store, job.campaign_id)
    return None


def _prepare(catalog: Catalog, job: Job, kept: bytes) -> Step:
    try:
        return partial(_fill, Arrival(catalog, _begun(job), kept))
    except (Refusal, KeyError):  # the host has changed the games or the release since the preview
        return filling.step


@CAMPAIGN.job("import", "Importing", prepare=_prepare, news=lambda job: _welcome(_begun(job)))
def filling(store: Store, _catalog: Catalog, job: Job) -> Job:
    return _given_up(store, job, "I can no longer read that file. Send it again.")
