"""Stored sentences with their marks, to put into another sentence or to reword.

See `storage.references`. Format 1 kept no spans. There, a name is taken to be a character's if the
move or the scene involved them and they were called so at the time.
"""

import re
from collections.abc import Iterable

from bot.core.ids import ids_in
from storage import Entry, Scene, Store, formerly
from storage.references import Span, rebuilt, refer

_MOST_INVOLVED = 1000


def found_in(words: str, names: Iterable[tuple[int, str]]) -> tuple[Span, ...]:
    """Where these characters' names stand as whole words. `Wolf` is no part of `Wolf 2`."""
    whose = {name: each for each, name in names if name in words}
    any_name = "|".join(map(re.escape, sorted(whose, key=len, reverse=True)))
    matches = re.finditer(rf"(?<!\w)(?:{any_name})(?!\w)", words) if whose else ()
    return tuple((*match.span(), whose[match[0]]) for match in matches)


def names_in(store: Store, campaign_id: int, clock: int, data: object) -> list[tuple[int, str]]:
    """The characters whose IDs are in this JSON, by the names that they had then."""
    involved = sorted(ids_in(data))[:_MOST_INVOLVED]
    return list(formerly.names_at(store, campaign_id, clock, involved).items())


def involved_in(store: Store, entry: Entry) -> list[tuple[int, str]]:
    """The characters in a move, by their names before and after it. It needs its `changes`."""
    states = [(change.kind, s) for change in entry.changes for s in (change.before, change.after)]
    data = [entry.character_id, [state for kind, state in states if kind != "member"]]
    own = [(state["id"], state["name"]) for kind, state in states if state and kind == "character"]
    return names_in(store, entry.campaign_id, entry.undoes or entry.id, data) + own


def quotation_of(store: Store, entry: Entry) -> str:
    """A move's summary, for a line that repeats it. It goes when the move's maker is erased."""
    refs = entry.refs
    if refs is None:
        refs = found_in(entry.summary, involved_in(store, entry))
    return refer(entry.actor_id, rebuilt(entry.summary, refs))


def title_of(store: Store, scene: Scene) -> str:
    """A scene's title, for a line that has it."""
    refs = scene.refs
    if refs is None:
        refs = found_in(scene.title, names_in(store, scene.campaign_id, scene.id, scene.state))
    return rebuilt(scene.title, refs)
