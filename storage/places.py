"""Where campaigns are played, and who may start one in a server."""

from collections.abc import Sequence

from sqlalchemy import BigInteger, bindparam, delete, func, insert, select

from storage import prepared
from storage.records import Campaign, Character, Entry, Place
from storage.store import Store
from storage.tables import GAMES, SERVERS, TABLES

_JOURNAL, _CAMPAIGNS, _CHARACTERS = TABLES[Entry], TABLES[Campaign], TABLES[Character]
_LAST_MOVE = (
    select(_JOURNAL.c.id)
    .where(
        *(
            _JOURNAL.c[name] == bindparam(name, type_=BigInteger)
            for name in ("campaign_id", "channel_id", "actor_id")
        )
    )
    .order_by(_JOURNAL.c.id.desc())
    .limit(1)
)


def last_move(store: Store, campaign_id: int, channel_id: int, actor_id: int) -> int:
    """The ID of a member's newest move in a channel, or 0."""
    values = {"campaign_id": campaign_id, "channel_id": channel_id, "actor_id": actor_id}
    return next((row["id"] for row in prepared.run(store.connection, _LAST_MOVE, values)), 0)


def doubtful(store: Store, campaign_id: int) -> list[Place]:
    """Private threads, and what is not known to be any other thread."""
    table = TABLES[Place]
    unsure = table.c.private | table.c.parent_id.is_(None)
    query = select(table).where(table.c.campaign_id == campaign_id, unsure, ~table.c.deleted)
    return store.load(Place, query)


def keep(store: Store, place: Place) -> None:
    if was := store.get(Place, place.campaign_id, place.id):
        store.replace(was, place)
    else:
        store.add(place)


def starters(store: Store, guild_id: int) -> int | None:
    """The role that may start campaigns besides Manage Server: 0 for none, None for anyone."""
    query = select(SERVERS.c.starters).where(SERVERS.c.guild_id == guild_id)
    role_id: int | None = store.connection.scalar(query)
    return role_id


def set_starters(store: Store, guild_id: int, role_id: int | None) -> None:
    store.connection.execute(delete(SERVERS).where(SERVERS.c.guild_id == guild_id))
    if role_id is not None:
        store.connection.execute(insert(SERVERS), {"guild_id": guild_id, "starters": role_id})


def characters_of(
    store: Store, guild_id: int, *, founders: Sequence[int] = (), owner_id: int = 0
) -> int:
    """How many a server holds in the campaigns that these began, or that one member owns."""
    whose = (
        _CAMPAIGNS.c.founder_id.in_(founders) if founders else _CHARACTERS.c.owner_id == owner_id
    )
    query = select(func.count()).select_from(_CHARACTERS.join(_CAMPAIGNS))
    query = query.where(_CAMPAIGNS.c.guild_id == guild_id, GAMES, whose)
    return store.connection.scalar(query) or 0
