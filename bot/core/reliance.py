"""What a move relies on, so that undo knows which earlier moves it rests on.

A *subject* is a number: the ID of a character or a scene, one pool, or one of the two below.
"""

import zlib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

from bot.core.facts import Offered
from storage import Change, Character, Ledger, Scene, Status
from storage.records import Json

RULES = 1
"""The house rules, and all else of the campaign that is no pool."""
PARTY = 2
"""Who is in the party. Only a move that acts on all of it relies on that."""
_FIRST_POOL = 2**16


@contextmanager
def searching(ledger: Ledger) -> Iterator[None]:
    """For a look round for anything to do. Unless something is done, the move has read nothing."""
    looks, memo, campaign = len(ledger.looks), ledger.memo, ledger.campaign
    yield
    if ledger.memo is memo and ledger.campaign is campaign:
        del ledger.looks[looks:]


def _pool(holder: object) -> int:
    """Too short a checksum to tell who the holder is. A clash only makes undo more careful."""
    return _FIRST_POOL + zlib.crc32(str(holder).encode()) % 2**16


def _pools_of(ledger: Ledger, catalog: Offered) -> Collection[str]:
    game = catalog.games.get(ledger.campaign.game or "")
    return getattr(game.flow, "pools", ()) if game else ()


def _differing(before: Json, after: Json) -> set[str]:
    return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


def _of_campaign(before: Json, after: Json, pools: Collection[str]) -> Iterator[int]:
    if before.get("play", {}) != after.get("play", {}):
        yield RULES
    for name in _differing(before["setup"], after["setup"]) - {"version"}:
        was, now = before["setup"].get(name), after["setup"].get(name)
        if name not in pools:
            yield RULES
        elif isinstance(was, dict) and isinstance(now, dict):
            yield from map(_pool, _differing(was, now))
        else:
            yield _pool(None)


def _written(ledger: Ledger, catalog: Offered, changes: Iterable[Change]) -> Iterator[int]:
    for change in changes:
        if change.kind == "campaign" and change.before and change.after:
            yield from _of_campaign(change.before, change.after, _pools_of(ledger, catalog))
        elif change.kind != "member":
            yield change.id


def _cast(ledger: Ledger, catalog: Offered, kind: str, state: Json) -> set[int]:
    known = catalog.kinds.get(kind)
    return set(ledger.parsed(known.model.load, state).cast) if known else set()


def relied_on(ledger: Ledger, catalog: Offered, changes: Iterable[Change]) -> set[int]:
    """What the move under way has read or written, of all that was there before it.

    Rules search all open scenes and are handed all pools. Of those, they have read the ones that
    concern a character whom they have read.
    """
    looks, earlier = set(ledger.looks), ledger.earlier()
    characters = [c for c in ledger.loaded(Character) if c.id in looks]
    found = {character.id for character in characters}
    for scene in (s for s in ledger.loaded(Scene) if s.id in looks):
        cast = _cast(earlier, catalog, scene.kind, scene.state)
        if any(each.id in cast for each in characters) or (characters and not cast):
            found.add(scene.id)
    if RULES in looks and _pools_of(ledger, catalog):
        found.update(_pool(character.owner_id) for character in characters)
    found.update(looks & {RULES, PARTY}, _written(ledger, catalog, changes))
    return {subject for subject in found if subject < ledger.now}


def changed_by(ledger: Ledger, catalog: Offered, changes: Collection[Change]) -> set[int]:
    """What a later move must not have relied on, if these changes are to be taken back.

    A move may also rely on a character's being out of a scene, so whoever left one counts too.
    """
    found = set(_written(ledger, catalog, changes))
    for change in changes:
        before, after = change.before or {}, change.after or {}
        if change.kind == "scene":
            was, now = (
                _cast(ledger, catalog, each["kind"], each["state"])
                if each.get("status") == Status.OPEN
                else set()
                for each in (before, after)
            )
            found |= was - now
        elif any(before.get(name) != after.get(name) for name in ("owner_id", "active_id")):
            found.add(PARTY)
    return found


def is_apart(ledger: Ledger, catalog: Offered, changes: Iterable[Change]) -> bool:
    """Whether these only open scenes that concern no character, as a plain roll does."""
    return all(
        change.kind == "scene"
        and change.before is None
        and change.after
        and not _cast(ledger, catalog, change.after["kind"], change.after["state"])
        for change in changes
    )
