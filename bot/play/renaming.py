"""Cards draw their names from IDs. What is stored as words has to follow a new name."""

import re
from collections.abc import Callable, Iterable, Mapping

from bot.core import Character, Table
from bot.core.catalog import catalog_of
from bot.play.notes import fetch
from bot.play.requests import REQUEST, WISH_LENGTH
from storage import Scene, Status


def _rewording(names: Mapping[str, str]) -> Callable[[str], str]:
    """All at once, and the longest first: `Wolf` is no part of `Wolf 2`."""
    any_name = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pattern = re.compile(rf"(?<!\w)(?:{any_name})(?!\w)")
    return lambda text: pattern.sub(lambda found: names[found[0]], text) if names else text


def _names(table: Table, ids: Iterable[int], *, hidden_too: bool) -> dict[str, str]:
    """By their names before the move, what these characters are called now."""
    earlier = table.ledger.earlier()
    pairs = ((earlier.get(Character, each), table.ledger.get(Character, each)) for each in ids)
    return {
        was.name: now.name for was, now in pairs if was and now and (hidden_too or not now.hidden)
    }


def _retitle(table: Table, scene: Scene) -> None:
    """A hidden NPC's new name is only for what no player can see."""
    cast = catalog_of(table).kind(scene.kind).model.load(scene.state).cast
    names = _names(table, cast, hidden_too=scene.hidden and not scene.audience)
    if (title := _rewording(names)(scene.title)) != scene.title:
        with table.record.aside(table.ledger, scene):
            table.ledger.put(scene.but(title=title))


def _reword_requests(table: Table) -> None:
    """They name others as the player saw them, and are played again from those names."""
    in_view = [each.id for each in table.ledger.earlier().current(Character) if not each.hidden]
    names = _names(table, in_view, hidden_too=False)

    def retyped(typed: str) -> str:
        parts = [part.strip() for part in ([typed] if typed in names else typed.split(","))]
        now = [names.get(part, part) for part in parts]
        return typed if now == parts else ", ".join(now)

    for scene in table.scenes.all(REQUEST):
        state = scene.state
        others = _names(table, set(in_view) - {state.who}, hidden_too=False)
        options = state.options and {
            key: retyped(value) if isinstance(value, str) else value
            for key, value in state.options.items()
        }
        now = state.but(wish=_rewording(others)(state.wish)[:WISH_LENGTH], options=options)
        if now != state:
            with table.record.aside(table.ledger, fetch(table.ledger, scene.id)):
                table.scenes.save(scene, now)


def follow_new_names(table: Table) -> None:
    """Also in what is over but could be revealed, where an NPC's old number would tell of more."""
    ledger, earlier = table.ledger, table.ledger.earlier()
    written = ((earlier.get(Character, now.id), now) for now in ledger.written(Character))
    renamed = [was for was, now in written if was and was.name != now.name]
    if not renamed:
        return
    scenes = earlier.current(Scene)
    if any(was.hidden for was in renamed):
        scenes += ledger.store.hidden_scenes(ledger.campaign.id)
    for scene_id in {s.id for s in scenes if any(was.name in s.title for was in renamed)}:
        scene = fetch(ledger, scene_id)
        if scene.kind in catalog_of(table).kinds and scene.status != Status.UNDONE:
            _retitle(table, scene)
    _reword_requests(table)
