"""What is kept outside any campaign, and finding all that is kept of a server."""

from typing import Any

from sqlalchemy import (
    delete,
    func,
    insert,
    select,
)

from storage import jobs
from storage.records import Campaign, Job, Summons
from storage.store import Store
from storage.tables import DEPARTURES, DRAFTS, FACTS, SERVERS, TABLES, UPLOADS

_CAMPAIGNS = TABLES[Campaign]


def fact(store: Store, name: str) -> str | None:
    found: str | None = store.connection.scalar(select(FACTS.c.value).where(FACTS.c.name == name))
    return found


def set_fact(store: Store, name: str, value: str) -> None:
    store.connection.execute(delete(FACTS).where(FACTS.c.name == name))
    store.connection.execute(insert(FACTS), {"name": name, "value": value})


# A file that awaits its member's confirmation


def keep_upload(store: Store, upload_id: int, guild_id: int, user_id: int, data: bytes) -> None:
    drop_uploads(store, guild_id, user_id)
    row = {"id": upload_id, "guild_id": guild_id, "user_id": user_id, "data": data}
    store.connection.execute(insert(UPLOADS), row)


def upload(store: Store, upload_id: int, guild_id: int, user_id: int) -> bytes | None:
    own = (UPLOADS.c.id == upload_id, UPLOADS.c.guild_id == guild_id, UPLOADS.c.user_id == user_id)
    data: bytes | None = store.connection.scalar(select(UPLOADS.c.data).where(*own))
    return data


def drop_uploads(store: Store, guild_id: int | None, user_id: int) -> None:
    """A member's in one server or, for None, in all."""
    where = [] if guild_id is None else [UPLOADS.c.guild_id == guild_id]
    store.connection.execute(delete(UPLOADS).where(UPLOADS.c.user_id == user_id, *where))


def drop_upload(store: Store, upload_id: int) -> None:
    store.connection.execute(delete(UPLOADS).where(UPLOADS.c.id == upload_id))


def drop_an_upload_before(store: Store, upload_id: int) -> bool:
    """Whether there was one. Those that a job is importing stay."""
    in_use = select(TABLES[Job].c.campaign_id)
    old = select(UPLOADS.c.id).where(UPLOADS.c.id < upload_id, UPLOADS.c.id.not_in(in_use))
    dropping = delete(UPLOADS).where(UPLOADS.c.id.in_(old.limit(1)))
    return bool(store.connection.execute(dropping).rowcount)


# The answers of a refused form


def keep_draft(
    store: Store, campaign_id: int, user_id: int, draft_id: int, content: dict[str, Any]
) -> None:
    if campaign := store.campaign(campaign_id):
        store.lock(campaign.guild_id or campaign.id)
    if store.campaign(campaign_id):
        own = (DRAFTS.c.campaign_id == campaign_id, DRAFTS.c.user_id == user_id)
        store.connection.execute(delete(DRAFTS).where(*own))
        row = {"campaign_id": campaign_id, "user_id": user_id, "id": draft_id, "content": content}
        store.connection.execute(insert(DRAFTS), row)


def draft(store: Store, campaign_id: int, user_id: int, draft_id: int) -> dict[str, Any] | None:
    own = (DRAFTS.c.campaign_id == campaign_id, DRAFTS.c.user_id == user_id)
    query = select(DRAFTS.c.content).where(*own, DRAFTS.c.id == draft_id)
    content: dict[str, Any] | None = store.connection.scalar(query)
    return content


def drop_drafts(store: Store, guild_id: int | None, user_id: int) -> None:
    """A member's in one server or, for None, in all."""
    server = select(_CAMPAIGNS.c.guild_id).where(_CAMPAIGNS.c.id == DRAFTS.c.campaign_id)
    where = [] if guild_id is None else [server.scalar_subquery() == guild_id]
    store.connection.execute(delete(DRAFTS).where(DRAFTS.c.user_id == user_id, *where))


def drop_some_drafts_before(store: Store, draft_id: int) -> bool:
    """Whether there were any."""
    old = select(DRAFTS.c.id).where(DRAFTS.c.id < draft_id).limit(100)
    return bool(store.connection.execute(delete(DRAFTS).where(DRAFTS.c.id.in_(old))).rowcount)


def pings_due(store: Store) -> list[Summons]:
    """In all campaigns, the members who are yet to be pinged."""
    table = TABLES[Summons]
    return store.load(Summons, select(table).where(table.c.due > 0))


# Servers


def guilds(store: Store) -> set[int]:
    """Every server of which something is kept."""
    query = select(_CAMPAIGNS.c.guild_id).union(select(SERVERS.c.guild_id))
    return set(store.connection.scalars(query)) - {0}


def departures(store: Store) -> dict[int, int]:
    """The servers that the bot has left, each with the Unix time at which that was noticed."""
    return {row.guild_id: row.noticed for row in store.connection.execute(select(DEPARTURES))}


def set_departure(store: Store, guild_id: int, noticed: int | None) -> None:
    store.lock(guild_id)
    store.connection.execute(delete(DEPARTURES).where(DEPARTURES.c.guild_id == guild_id))
    if noticed is not None:
        store.connection.execute(insert(DEPARTURES), {"guild_id": guild_id, "noticed": noticed})


def last_played(store: Store, guild_id: int) -> int:
    """The ID of a server's newest move."""
    query = select(func.max(_CAMPAIGNS.c.clock)).where(_CAMPAIGNS.c.guild_id == guild_id)
    return store.connection.scalar(query) or 0


def erase_some_of_guild(store: Store, guild_id: int) -> bool:
    """Whether there is more. The first call puts all its campaigns out of sight."""
    store.lock(guild_id)
    own = select(_CAMPAIGNS.c.id).where(_CAMPAIGNS.c.guild_id == guild_id)
    if games := store.connection.scalars(own.where(_CAMPAIGNS.c.game.is_not(None))).all():
        jobs.put_away(store, games)
    if (campaign_id := store.connection.scalar(own.limit(1))) is not None:
        jobs.discard_some(store, campaign_id)
        return True
    erase_guild(store, guild_id)
    return False


def erase_guild(store: Store, guild_id: int) -> None:
    store.lock(guild_id)
    for table in (_CAMPAIGNS, UPLOADS, SERVERS, DEPARTURES):
        store.connection.execute(delete(table).where(table.c.guild_id == guild_id))
