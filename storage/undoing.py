"""What undo and redo ask of the journal. Each query costs the same however long that is."""

from collections.abc import Collection

from sqlalchemy import BigInteger, bindparam, insert, select, update

from storage import prepared
from storage.records import Entry
from storage.store import Store
from storage.tables import ERASURES, RELIANCE, TABLES

_JOURNAL = TABLES[Entry]
_OWNER, _KEY = bindparam("owner", type_=BigInteger), bindparam("key", type_=BigInteger)
_OWN = _JOURNAL.c.campaign_id == _OWNER
_LOOKED_AT = 50
_MOST_ASIDES = 10_000

_RELY = insert(RELIANCE)
_NEXT = (
    select(_JOURNAL.c.id, _JOURNAL.c.follows)
    .where(_OWN, _JOURNAL.c.id >= _KEY)
    .order_by(_JOURNAL.c.id)
    .limit(1)
)


def note_reliance(store: Store, entry: Entry, subjects: Collection[int]) -> None:
    """The move has read or written these."""
    move = {"campaign_id": entry.campaign_id, "entry_id": entry.id}
    rows = [{**move, "subject": subject} for subject in subjects]
    if rows and store.connection.dialect.name != "sqlite":
        store.connection.execute(_RELY, rows)  # in one trip to the server
        return
    for row in rows:
        prepared.run(store.connection, _RELY, row)


def relying(store: Store, entry: Entry, subjects: Collection[int]) -> list[int]:
    """The first few later moves that stand, and that have read or written any of these.

    A move that has been erased stands: nothing says otherwise.
    """
    undone = select(_JOURNAL.c.undone).where(_OWN, _JOURNAL.c.id == RELIANCE.c.entry_id)
    query = (
        select(RELIANCE.c.entry_id)
        .where(RELIANCE.c.campaign_id == _OWNER, RELIANCE.c.subject == _KEY)
        .where(RELIANCE.c.entry_id > entry.id, undone.scalar_subquery().is_not(True))
        .order_by(RELIANCE.c.entry_id)
        .limit(_LOOKED_AT)
    )
    each = ({"owner": entry.campaign_id, "key": subject} for subject in subjects)
    found = {later for values in each for later in store.connection.scalars(query, values)}
    return sorted(found)[:_LOOKED_AT]


def followed_untraced(store: Store, entry: Entry) -> bool:
    """Whether a later move stands of which nobody noted what it read, as in format 1."""
    if entry.follows is not None:
        return False
    columns = (_JOURNAL.c[name] for name in ("follows", "undone", "undoes", "undoable"))
    query = select(*columns).where(_OWN, _JOURNAL.c.id > entry.id).order_by(_JOURNAL.c.id)
    later = store.connection.execute(query.limit(_LOOKED_AT), {"owner": entry.campaign_id})
    untraced = [row for row in later if row.follows is None]
    return len(untraced) == _LOOKED_AT or any(r.undoable and not r.undone for r in untraced)


def erased_since(store: Store, campaign_id: int, clock: int) -> bool:
    """Whether an erasure has taken effect in the campaign after this time."""
    query = select(_JOURNAL.c.id).where(_OWN, _JOURNAL.c.id > _KEY, ERASURES).limit(1)
    return store.connection.scalar(query, {"owner": campaign_id, "key": clock}) is not None


def set_undone(store: Store, entry: Entry, *, undone: bool) -> None:
    """With its asides, whose IDs follow its own and whose `surface` names it."""
    near = _JOURNAL.c.id.between(entry.id, entry.id + _MOST_ASIDES)
    parts = (_JOURNAL.c.id == entry.id) | (_JOURNAL.c.surface == str(entry.id))
    query = update(_JOURNAL).where(_JOURNAL.c.campaign_id == entry.campaign_id, near, parts)
    store.connection.execute(query, {"undone": undone})


def was_lost(store: Store, campaign_id: int, clock: int) -> bool:
    """Whether the campaign's clock leapt over this time, which a restored backup has lost."""
    rows = prepared.run(store.connection, _NEXT, {"owner": campaign_id, "key": clock})
    return any(row["follows"] is not None and row["follows"] < clock < row["id"] for row in rows)
