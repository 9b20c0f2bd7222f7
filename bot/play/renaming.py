"""Cards draw their names from IDs. What is stored as words has to follow a new name."""

from bot.core import Character, Table
from bot.core.catalog import catalog_of
from bot.play.notes import fetch
from bot.play.requests import REQUEST, WISH_LENGTH
from storage import Scene, Status
from storage.references import reworded, split


def _names(table: Table, *, hidden_too: bool) -> dict[int, str]:
    """What the characters that this move has changed are called now."""
    return {c.id: c.name for c in table.ledger.written(Character) if hidden_too or not c.hidden}


def _retitle(table: Table, scene: Scene) -> None:
    """A hidden NPC's new name is only for what no player can see."""
    names = _names(table, hidden_too=scene.hidden and not scene.audience)
    title, refs = split(reworded(table.scenes.title(scene), names.get))
    if title != scene.title:
        with table.record.aside(table.ledger, scene):
            table.ledger.put(scene.but(title=title, refs=refs))


def _reword_requests(table: Table) -> None:
    """They name others as the player saw them, and are played again from those names."""
    now_called = _names(table, hidden_too=False)
    in_view = (each for each in table.ledger.earlier().current(Character) if not each.hidden)
    names = {each.name: now_called.get(each.id, each.name) for each in in_view}

    def retyped(typed: str) -> str:
        parts = [part.strip() for part in ([typed] if typed in names else typed.split(","))]
        now = [names.get(part, part) for part in parts]
        return typed if now == parts else ", ".join(now)

    for scene in table.scenes.all(REQUEST):
        state = scene.state
        options = state.options and {
            key: retyped(value) if isinstance(value, str) else value
            for key, value in state.options.items()
        }
        now = state.but(wish=reworded(state.wish, now_called.get)[:WISH_LENGTH], options=options)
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
