"""Reading the journal back, for the log, luck and exports."""

from collections.abc import Iterator

from sqlalchemy import select, update

from storage.records import Entry, Scene
from storage.store import Store
from storage.tables import TABLES

_JOURNAL, _SCENES = TABLES[Entry], TABLES[Scene]
_FIRST_BATCH, _LARGEST_BATCH = 50, 2000


def moves(
    store: Store,
    campaign_id: int,
    *,
    before: int | None = None,
    changes: bool = False,
    **equal: int | None,
) -> Iterator[Entry]:
    """Entries from the newest back, by default without their changes.

    `equal` picks by the values of columns; None and 0 stand for any.
    """
    columns = (column for column in _JOURNAL.c if changes or column.name != "changes")
    query = select(*columns).where(_JOURNAL.c.campaign_id == campaign_id)
    query = query.where(*(_JOURNAL.c[name] == value for name, value in equal.items() if value))
    size = _FIRST_BATCH
    while True:
        page = query.where(_JOURNAL.c.id < before) if before else query
        batch = store.load(Entry, page.order_by(_JOURNAL.c.id.desc()).limit(size))
        yield from batch
        if len(batch) < size:
            return
        before, size = batch[-1].id, min(size * 4, _LARGEST_BATCH)


def undone(store: Store, campaign_id: int) -> set[int]:
    """The IDs of the moves that were taken back."""
    query = select(_JOURNAL.c.undoes).where(
        _JOURNAL.c.campaign_id == campaign_id, _JOURNAL.c.undoes.is_not(None)
    )
    return set(store.connection.scalars(query))


def unrevealed(store: Store, campaign_id: int) -> set[int]:
    """The IDs of the scenes that are hidden, undone ones too."""
    query = select(_SCENES.c.id).where(_SCENES.c.campaign_id == campaign_id, _SCENES.c.hidden)
    return set(store.connection.scalars(query))


def forget_changes(store: Store, campaign_id: int) -> None:
    """Drop every earlier state. The moves can still be read, but not undone."""
    query = update(_JOURNAL).where(_JOURNAL.c.campaign_id == campaign_id)
    store.connection.execute(query, {"changes": [], "undoable": False})
