"""Finding what is kept of one member. Each query costs the same however much there is to search."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import (
    ColumnElement,
    String,
    Table,
    bindparam,
    cast,
    delete,
    false,
    func,
    or_,
    select,
)

from storage.records import (
    Campaign,
    Character,
    Entry,
    Erasure,
    Former,
    Member,
    Post,
    Scene,
    Summons,
)
from storage.store import Store
from storage.tables import TABLES

Row = TypeVar("Row", Scene, Entry)

LAST_ID = 2**63 - 1
_CAMPAIGNS, _JOURNAL, _SCENES, _POSTS = (TABLES[kind] for kind in (Campaign, Entry, Scene, Post))
_CAMPAIGNS_AT_ONCE = 200
SEARCHES_AT_ONCE = 400
"""Rows times needles."""
LOADED_AT_ONCE = 10
MOST_NEEDLES = SEARCHES_AT_ONCE // LOADED_AT_ONCE
_DROP_SCENES = [
    delete(key.table).where(
        key.table.c.campaign_id == bindparam("owner"), key.in_(bindparam("ids", expanding=True))
    )
    for key in (_POSTS.c.scene_id, _SCENES.c.id)
]


def _holds(store: Store, needles: Sequence[str], *columns: Any) -> ColumnElement[bool]:
    find = func.instr if store.connection.dialect.name == "sqlite" else func.strpos
    return or_(false(), *(find(cast(c, String), each) > 0 for c in columns for each in needles))


# Campaigns


def _knows(store: Store, user_id: int) -> ColumnElement[bool]:
    owners = (TABLES[kind].c.owner_id for kind in (Character, Former))
    columns = (_JOURNAL.c.actor_id, *owners, TABLES[Member].c.id, TABLES[Summons].c.id)
    rows = (
        select(c).where(c.table.c.campaign_id == _CAMPAIGNS.c.id, c == user_id) for c in columns
    )
    own = _holds(store, [str(user_id)], _CAMPAIGNS.c.gms, _CAMPAIGNS.c.setup)
    return or_(own, _CAMPAIGNS.c.founder_id == user_id, *(each.exists() for each in rows))


def knows(store: Store, campaign_id: int, user_id: int) -> bool:
    """Whether they have moved, run it or had a character there. If not, it can only be that
    someone else's move has their ID.
    """
    query = select(_CAMPAIGNS.c.id).where(_CAMPAIGNS.c.id == campaign_id, _knows(store, user_id))
    return store.connection.scalar(query) is not None


def campaigns(
    store: Store, user_id: int, guild_id: int, after: int, *, doubtful: bool = False
) -> tuple[list[int], int]:
    """Of the next few campaigns and lobbies of a server or, for 0, of all, those that `knows`
    them; and the `after` with which to go on, or 0 at the end. `doubtful` adds all in which another
    may have named them, which in a lobby takes a card.
    """
    cards = select(_SCENES.c.id).where(_SCENES.c.campaign_id == _CAMPAIGNS.c.id).exists()
    anyway = _CAMPAIGNS.c.game.is_not(None) | cards if doubtful else false()
    query = select(_CAMPAIGNS.c.id, anyway | _knows(store, user_id)).order_by(_CAMPAIGNS.c.id)
    query = query.where(_CAMPAIGNS.c.id > after, ~_CAMPAIGNS.c.limbo).limit(_CAMPAIGNS_AT_ONCE)
    query = query.where(_CAMPAIGNS.c.guild_id == guild_id) if guild_id else query
    rows = store.connection.execute(query).all()
    found = [each for each, wanted in rows if wanted]
    return found, rows[-1][0] if len(rows) == _CAMPAIGNS_AT_ONCE else 0


def playing_in(store: Store, user_id: int, guild_id: int, most: int) -> list[Campaign]:
    """The campaigns in which they have a character, the most recently played first."""
    characters = TABLES[Character]
    theirs = select(characters.c.campaign_id).where(characters.c.owner_id == user_id)
    query = select(_CAMPAIGNS).where(_CAMPAIGNS.c.id.in_(theirs), ~_CAMPAIGNS.c.limbo)
    query = query.where(_CAMPAIGNS.c.guild_id == guild_id) if guild_id else query
    return store.load(Campaign, query.order_by(_CAMPAIGNS.c.clock.desc()).limit(most))


def next_erasure(store: Store, job_id: int) -> Erasure | None:
    table = TABLES[Erasure]
    query = select(table).where(table.c.id == job_id).order_by(table.c.campaign_id).limit(1)
    return next(iter(store.load(Erasure, query)), None)


def has_moves_but(store: Store, campaign_id: int, move: str) -> bool:
    where = (_JOURNAL.c.campaign_id == campaign_id, _JOURNAL.c.move != move)
    return store.connection.scalar(select(_JOURNAL.c.id).where(*where).limit(1)) is not None


# Scenes and moves


class Stretch(NamedTuple):
    """The IDs from `first` up to `before`. Where `first` is 0, nothing older is left."""

    first: int
    before: int
    rows: int
    """About how many there are."""


def _search(
    store: Store,
    kind: type[Row],
    where: tuple[int, int],
    needles: Sequence[str],
    wanted: ColumnElement[bool],
) -> tuple[list[Row], Stretch]:
    table, (campaign_id, before) = TABLES[kind], where
    older = (table.c.campaign_id == campaign_id, table.c.id < before)
    size = max(SEARCHES_AT_ONCE // len(needles), LOADED_AT_ONCE)
    ids = select(table.c.id).where(*older).order_by(table.c.id.desc())
    first = store.connection.scalar(ids.offset(size - 1).limit(1)) or 0
    query = select(table).where(*older, table.c.id >= first).order_by(table.c.id.desc())
    query = query.where(wanted) if len(needles) <= MOST_NEEDLES else query
    found = store.load(kind, query.limit(LOADED_AT_ONCE))
    if len(found) == LOADED_AT_ONCE:
        return found, Stretch(found[-1].id, before, len(found))
    return found, Stretch(first, before, size)


def scenes(store: Store, erasure: Erasure, needles: Sequence[str]) -> tuple[list[Scene], Stretch]:
    """Of the next few scenes, at least those that they opened or that hold any of these texts."""
    documents = (_SCENES.c[name] for name in ("refs", "audience", "state", "play"))
    wanted = _SCENES.c.opener_id.in_(erasure.members) | _holds(
        store, needles[:MOST_NEEDLES], *documents
    )
    return _search(store, Scene, (erasure.campaign_id, erasure.scenes_before), needles, wanted)


def moves(store: Store, erasure: Erasure, needles: Sequence[str]) -> tuple[list[Entry], Stretch]:
    """Of the next few moves, at least those of others that hold any of these texts or, having no
    references, could tell of them. Some of their own may come too.
    """
    own = _own(erasure)
    first_own = store.connection.scalar(select(func.min(_JOURNAL.c.id)).where(*own)) or LAST_ID
    documents = (_JOURNAL.c[name] for name in ("refs", "audience", "changes"))
    wanted = or_(
        _JOURNAL.c.character_id.in_(erasure.characters),
        _JOURNAL.c.refs.is_(None) & (_JOURNAL.c.id > (0 if erasure.characters else first_own)),
        _holds(store, needles[:MOST_NEEDLES], *documents),
    )
    others = _JOURNAL.c.actor_id.not_in(erasure.members) | (_JOURNAL.c.id >= erasure.before)
    where = (erasure.campaign_id, erasure.moves_before)
    return _search(store, Entry, where, needles, others & wanted)


def _own(erasure: Erasure) -> tuple[ColumnElement[bool], ...]:
    return (
        _JOURNAL.c.campaign_id == erasure.campaign_id,
        _JOURNAL.c.actor_id.in_(erasure.members),
        _JOURNAL.c.id < erasure.before,
    )


def _within(table: Table, column: str, stretch: Stretch) -> ColumnElement[bool]:
    return (table.c[column] >= stretch.first) & (table.c[column] < stretch.before)


def drop_moves(store: Store, erasure: Erasure, stretch: Stretch) -> None:
    store.connection.execute(
        delete(_JOURNAL).where(*_own(erasure), _within(_JOURNAL, "id", stretch))
    )


def drop_scenes(store: Store, campaign_id: int, ids: Collection[int]) -> None:
    if ids:
        for query in _DROP_SCENES:
            store.connection.execute(query, {"owner": campaign_id, "ids": list(ids)})


def drop_direct_cards(store: Store, erasure: Erasure, stretch: Stretch) -> None:
    """The record of what they were sent about these scenes, before they asked to be erased."""
    theirs = (_POSTS.c.viewer_id.in_(erasure.members), _POSTS.c.id < erasure.id)
    where = (_POSTS.c.campaign_id == erasure.campaign_id, _within(_POSTS, "scene_id", stretch))
    store.connection.execute(delete(_POSTS).where(*where, *theirs))


def actor_of(store: Store, campaign_id: int, entry_id: int) -> int | None:
    where = (_JOURNAL.c.campaign_id == campaign_id, _JOURNAL.c.id == entry_id)
    found: int | None = store.connection.scalar(select(_JOURNAL.c.actor_id).where(*where))
    return found


def scenes_left(store: Store, campaign_id: int, among: Collection[int], but_kind: str) -> set[int]:
    where = (_SCENES.c.campaign_id == campaign_id, _SCENES.c.id.in_(among))
    query = select(_SCENES.c.id).where(*where, _SCENES.c.kind != but_kind)
    return set(store.connection.scalars(query)) if among else set()
