"""What characters were called and whose they were, before that changed or they were deleted."""

from collections.abc import Collection
from itertools import chain
from typing import Any

from sqlalchemy import delete, select, update

from storage.records import Character, Former
from storage.store import Store
from storage.tables import OWNED, TABLES

_FORMER, _CHARACTERS = TABLES[Former], TABLES[Character]
_NEWEST = 300


def _newest(store: Store, campaign_id: int, most: int, *where: Any) -> list[Former]:
    query = select(_FORMER).where(_FORMER.c.campaign_id == campaign_id, *where)
    return store.load(Former, query.order_by(_FORMER.c.until.desc()).limit(most))


def _each_once(*found: list[Former]) -> list[Former]:
    return list({(each.id, each.until): each for each in chain(*found)}.values())


def newest(store: Store, campaign_id: int, name: str = "") -> list[Former]:
    """The newest few, but first those of this name, however old."""
    namesakes = _newest(store, campaign_id, _NEWEST, _FORMER.c.folded == name.casefold())
    return _each_once(namesakes, _newest(store, campaign_id, _NEWEST))


def players_first(store: Store, campaign_id: int, most: int) -> list[Former]:
    """The newest that were a player's, and then the newest of the others."""
    owned = _newest(store, campaign_id, most, OWNED)
    return _each_once(owned, _newest(store, campaign_id, most))[:most]


def of(store: Store, campaign_id: int, character_ids: Collection[int]) -> list[Former]:
    """Oldest first."""
    where = (_FORMER.c.campaign_id == campaign_id, _FORMER.c.id.in_(character_ids))
    found = store.load(Former, select(_FORMER).where(*where))
    return sorted(found, key=lambda each: each.until)  # SQLite would go through them all by time


def names_of(store: Store, campaign_id: int, ids: Collection[int]) -> list[tuple[int, str]]:
    """Each earlier name of these characters, once."""
    query = select(_FORMER.c.id, _FORMER.c.name).distinct()
    query = query.where(_FORMER.c.campaign_id == campaign_id, _FORMER.c.id.in_(ids))
    return [(row.id, row.name) for row in store.connection.execute(query)]


def names_at(
    store: Store, campaign_id: int, clock: int, character_ids: Collection[int]
) -> dict[int, str]:
    """What these characters were called then. IDs of anything else are left out."""
    where = (_CHARACTERS.c.campaign_id == campaign_id, _CHARACTERS.c.id.in_(character_ids))
    now = store.connection.execute(select(_CHARACTERS.c.id, _CHARACTERS.c.name).where(*where))
    since = (each for each in of(store, campaign_id, character_ids)[::-1] if each.until >= clock)
    return {row.id: row.name for row in now} | {each.id: each.name for each in since}


def names_now(store: Store, campaign_id: int) -> dict[int, str]:
    query = select(_CHARACTERS.c.id, _CHARACTERS.c.name)
    rows = store.connection.execute(query.where(_CHARACTERS.c.campaign_id == campaign_id))
    return {row.id: row.name for row in rows}


def deleted_of(store: Store, campaign_id: int, owners: Collection[int]) -> set[int]:
    """The characters that are gone, and were last these owners'."""
    later = _FORMER.alias()
    same = (later.c.campaign_id == campaign_id, later.c.id == _FORMER.c.id)
    there = (_CHARACTERS.c.campaign_id == campaign_id, _CHARACTERS.c.id == _FORMER.c.id)
    query = select(_FORMER.c.id).where(
        _FORMER.c.campaign_id == campaign_id,
        _FORMER.c.owner_id.in_(owners),
        ~select(later.c.id).where(*same, later.c.until > _FORMER.c.until).exists(),
        ~select(_CHARACTERS.c.id).where(*there).exists(),
    )
    return set(store.connection.scalars(query))


def disown(store: Store, campaign_id: int, owners: Collection[int]) -> None:
    """Forget that any character was theirs."""
    where = (_FORMER.c.campaign_id == campaign_id, _FORMER.c.owner_id.in_(owners))
    store.connection.execute(update(_FORMER).where(*where).values(owner_id=None))


def forget(store: Store, campaign_id: int, character_ids: Collection[int]) -> None:
    where = (_FORMER.c.campaign_id == campaign_id, _FORMER.c.id.in_(character_ids))
    store.connection.execute(delete(_FORMER).where(*where))
