"""Reading the journal back, for the log, luck and exports."""

from collections.abc import Collection, Iterator
from typing import Any

from sqlalchemy import ColumnElement, Select, String, cast, literal, select

from storage.records import Entry, Scene
from storage.store import Store
from storage.tables import TABLES

_JOURNAL, _SCENES = TABLES[Entry], TABLES[Scene]
_FIRST_BATCH, _LARGEST_BATCH = 50, 2000
PAGE, _WINDOW = 100, 1000
_HEAVIEST = 4000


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


def pages(
    store: Store,
    campaign_id: int,
    *,
    before: int,
    actors: Collection[int] = (),
    only_dice: bool = False,
    **equal: int | None,
) -> Iterator[tuple[list[Entry], int]]:
    """As `moves`, a page at a time, each with the number of moves that have been passed by then.

    A page costs little however few moves are wanted, and so may be empty. With `only_dice`, moves
    without any are left out, and so are all summaries.
    """
    columns = {c.name: c for c in _JOURNAL.c if c.name != "changes"}
    wanted: list[ColumnElement[bool]] = [_JOURNAL.c[k] == v for k, v in equal.items() if v]
    wanted += [_JOURNAL.c.actor_id.in_(actors)] if actors else []
    wanted += [cast(_JOURNAL.c.dice, String) != "[]"] if only_dice else []
    blank = {"summary": literal("").label("summary")} if only_dice else {}
    query = select(*{**columns, **blank}.values()).where(*wanted).order_by(_JOURNAL.c.id.desc())
    ids, size, passed = select(_JOURNAL.c.id).order_by(_JOURNAL.c.id.desc()), _FIRST_BATCH, 0

    def older() -> ColumnElement[bool]:
        return (_JOURNAL.c.campaign_id == campaign_id) & (_JOURNAL.c.id < before)

    while True:
        last = store.connection.scalar(ids.where(older()).offset(_WINDOW - 1).limit(1))
        found, more = 0, True
        while more:
            page, more = _page(store, query.where(older(), _JOURNAL.c.id >= (last or 0)), size)
            found, size = found + len(page), PAGE
            yield page, passed + found
            before = page[-1].id if page else before
        if last is None:
            return
        before, passed = last, passed + _WINDOW


def _page(store: Store, query: Select[Any], most: int) -> tuple[list[Entry], bool]:
    """Fewer if they hold many dice or much text. Says whether there may be more."""
    page, weight = list[Entry](), 0
    with store.connection.execute(query.limit(most)) as rows:
        for row in rows.mappings():
            page.append(entry := Entry.from_row(dict(row)))
            if (weight := weight + len(entry.dice) + len(entry.summary) // 20) > _HEAVIEST:
                return page, True
    return page, len(page) == most


def made_since(store: Store, campaign_id: int, clock: int, move: str) -> bool:
    own = (_JOURNAL.c.campaign_id == campaign_id, _JOURNAL.c.id > clock, _JOURNAL.c.move == move)
    return store.connection.scalar(select(_JOURNAL.c.id).where(*own).limit(1)) is not None


def unrevealed(store: Store, campaign_id: int, among: Collection[int]) -> set[int]:
    """Those of these scenes that are hidden, undone ones too."""
    query = select(_SCENES.c.id).where(_SCENES.c.campaign_id == campaign_id, _SCENES.c.hidden)
    return set(store.connection.scalars(query.where(_SCENES.c.id.in_(among))))
