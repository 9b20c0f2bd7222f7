"""Long work that is under way, and the rows that it adds and removes a few at a time."""

from collections.abc import Sequence

from sqlalchemy import delete, insert, select, tuple_, update

from storage.records import Campaign, Job, Owned
from storage.store import Store
from storage.tables import CHANNELS, METADATA, TABLES

_JOBS, _CAMPAIGNS = TABLES[Job], TABLES[Campaign]
_OWNED = [
    t for t in METADATA.sorted_tables if any(k.references(_CAMPAIGNS) for k in t.foreign_keys)
]
_AT_ONCE = 100


def add(store: Store, job: Job) -> None:
    store.connection.execute(insert(_JOBS), vars(job))


def get(store: Store, job_id: int) -> Job | None:
    return next(iter(store.load(Job, select(_JOBS).where(_JOBS.c.id == job_id))), None)


def every(store: Store) -> list[Job]:
    """Oldest first. There are only ever a few."""
    return store.load(Job, select(_JOBS).order_by(_JOBS.c.id))


def of_member(store: Store, guild_id: int, user_id: int) -> list[Job]:
    """In a server or, for 0, anywhere."""
    query = select(_JOBS).where(_JOBS.c.user_id == user_id)
    return store.load(Job, query.where(_JOBS.c.guild_id == guild_id) if guild_id else query)


def add_rows(store: Store, records: Sequence[Owned]) -> None:
    """Records of one kind, in one statement."""
    store.connection.execute(insert(TABLES[type(records[0])]), [vars(each) for each in records])


def put_away(store: Store, campaign_ids: Sequence[int]) -> None:
    """From now on no query finds these campaigns, though their rows are yet to be removed."""
    store.connection.execute(delete(CHANNELS).where(CHANNELS.c.campaign_id.in_(campaign_ids)))
    blank = vars(Campaign(id=0, guild_id=0, limbo=True))
    values = {name: blank[name] for name in blank.keys() - {"id", "guild_id", "clock"}}
    store.connection.execute(update(_CAMPAIGNS).where(_CAMPAIGNS.c.id.in_(campaign_ids)), values)


def discard_some(store: Store, campaign_id: int) -> int:
    """Remove a few of a campaign's rows, and say how many. With 0, the campaign's own has gone."""
    for table in _OWNED:
        key = table.primary_key.columns
        # Without an order, PostgreSQL would go through all that it has emptied again each time.
        some = select(*key).where(table.c.campaign_id == campaign_id).order_by(*key).limit(_AT_ONCE)
        if removed := store.connection.execute(
            delete(table).where(tuple_(*key).in_(some))
        ).rowcount:
            return removed
    store.connection.execute(delete(_CAMPAIGNS).where(_CAMPAIGNS.c.id == campaign_id))
    return 0


def discard_some_forsaken(store: Store) -> bool:
    """Whether any campaign was in limbo with no job to see to it."""
    forsaken = _CAMPAIGNS.c.limbo & _CAMPAIGNS.c.id.not_in(select(_JOBS.c.campaign_id))
    campaign_id = store.connection.scalar(select(_CAMPAIGNS.c.id).where(forsaken).limit(1))
    if campaign_id is not None:
        discard_some(store, campaign_id)
    return campaign_id is not None
