"""Erasing one member from one campaign."""

import re
from dataclasses import dataclass, field
from typing import Any

from bot.cards.people import seat
from bot.core.catalog import Catalog
from bot.core.ids import ids_in, map_ids, swap_id
from bot.play.frame import PAGE
from storage import (
    Campaign,
    Character,
    Entry,
    Ledger,
    Member,
    Post,
    Scene,
    Status,
    Store,
    Summons,
    history,
)


@dataclass
class _Theirs:
    """What the journal shows to have been a member's, renamed and deleted characters included."""

    characters: set[int] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    scenes: set[int] = field(default_factory=set)


def _find(store: Store, campaign_id: int, user_id: int) -> _Theirs:
    theirs, everyone = _Theirs(), store.every(Character, campaign_id)
    kept = {character.id for character in everyone if character.owner_id != user_id}
    sheets = [character.content() for character in everyone]
    for entry in history.moves(store, campaign_id, changes=True):
        for change in entry.changes:
            if change.kind == "character":
                states = filter(None, (change.before, change.after))
                sheets += [{**state, "sheet": None} for state in states]
            elif change.kind == "scene" and change.before is None and entry.actor_id == user_id:
                theirs.scenes.add(change.id)
    for state in sheets:
        if state["owner_id"] == user_id and state["id"] not in kept:
            theirs.characters.add(state["id"])
            theirs.names.add(state["name"])
    theirs.names -= {character.name for character in everyone if character.id in kept}
    return theirs


def _without(data: Any, user_id: int, stand_in: int) -> Any:
    """JSON less what is filed under the member's ID, and with a stand-in for other mentions."""
    if isinstance(data, dict):
        return {k: _without(v, user_id, stand_in) for k, v in data.items() if k != str(user_id)}
    if isinstance(data, list):
        return [_without(each, user_id, stand_in) for each in data]
    return swap_id(data, user_id, stand_in)


def erase_member(store: Store, catalog: Catalog, campaign: Campaign, user_id: int, at: int) -> None:
    """No earlier move can then be undone: the states that undo needs would bring them back."""
    theirs, stand_in = _find(store, campaign.id, user_id), seat(at)
    names = "|".join(map(re.escape, sorted(theirs.names, key=len, reverse=True)))
    ids = {user_id, *theirs.characters}

    def unnamed(text: str) -> str:
        return re.sub(rf"(?<!\w)(?:{names})(?!\w)", "Someone", text) if names else text

    for character in store.every(Character, campaign.id):
        if character.id in theirs.characters:
            store.remove(character)
    if member := store.get(Member, campaign.id, user_id):
        store.remove(member)
    gone = set()
    for scene in store.every(Scene, campaign.id):
        known = ids & ids_in([scene.state, scene.audience])
        over = scene.status != Status.OPEN
        state = None if over and known else _going_on(catalog, scene, theirs)
        if state is None or (over and scene.id in theirs.scenes):
            store.remove(scene)
            gone.add(scene.id)
        elif known:
            rest = tuple(each for each in scene.audience if each != user_id)
            state = _without(state, user_id, stand_in)
            store.replace(scene, scene.but(state=state, audience=rest, title=unnamed(scene.title)))
    for scene in store.every(Scene, campaign.id):
        # The story may name them, and what an act would give back may be theirs.
        play = map_ids(_without(scene.play, user_id, stand_in), int, unnamed)
        state = map_ids(scene.state, int, unnamed) if scene.kind == PAGE.name else scene.state
        part = {} if scene.host_id not in gone else {"host_id": None, "inside": False}
        store.replace(scene, scene.but(play=play, state=state, **part))
    if summons := store.get(Summons, campaign.id, user_id):
        store.remove(summons)
    for post in store.every(Post, campaign.id):
        if post.viewer_id == user_id or post.scene_id in gone:
            store.remove(post)

    for entry in history.moves(store, campaign.id):
        if entry.actor_id == user_id or entry.character_id in theirs.characters:
            store.remove(entry)
            continue
        audience = tuple(each for each in entry.audience if each != user_id)
        secret = entry.secret or (entry.hidden and entry.scene_id in gone)
        kept = entry.but(summary=unnamed(entry.summary), audience=audience, secret=secret)
        store.replace(entry, kept)

    ledger = Ledger(store, campaign, stored=True, at=at)
    gms = tuple(each for each in campaign.gms if each != user_id) or (stand_in,) * len(campaign.gms)
    ledger.campaign = campaign.but(gms=gms, setup=_without(campaign.setup, user_id, stand_in))
    history.forget_changes(store, campaign.id)
    note = Entry(
        id=ledger.new_id(),
        interaction_id=0,
        actor_id=stand_in,
        session=campaign.session,
        move="erased",
        summary="A member erased their data. Earlier moves can no longer be undone.",
        undoable=False,
    )
    ledger.flush()
    store.add(note.but(campaign_id=campaign.id, guild_id=campaign.guild_id))


def _going_on(catalog: Catalog, scene: Scene, theirs: _Theirs) -> dict[str, Any] | None:
    """A scene's state less the member's characters, unless it cannot do without them."""
    if theirs.characters.isdisjoint(ids_in(scene.state)):
        return scene.state
    if scene.kind not in catalog.kinds:
        return None
    state = catalog.kinds[scene.kind].model.load(scene.state)
    if theirs.characters.isdisjoint(state.cast):
        return scene.state
    rest = state.without(theirs.characters)
    return None if rest is None else rest.dump()
