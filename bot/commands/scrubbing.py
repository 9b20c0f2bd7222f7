"""Taking an erased member out of records, and out of the earlier states that the journal keeps."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from bot.cards.people import seat
from bot.commands.filed import FILED
from bot.core.catalog import Catalog
from bot.core.erased import Erased
from bot.core.ids import ids_in, map_ids
from bot.core.references import found_in, names_in, title_of
from bot.core.room import NO_FOUNDER
from bot.core.shapes import Shape
from bot.play.requests import REQUEST
from rules.core import Refusal, SceneState
from storage import Campaign, Change, Character, Entry, Scene, Status, jobs, traces
from storage.records import Json
from storage.references import opening, rebuilt, split

_REMAINS = "erased"
"""The kind of what is left of a hidden scene, by which the moves in it stay secret."""
_PATCHES = ("paid", "landed")


def _remains(scene: Scene) -> Scene:
    place = {name: getattr(scene, name) for name in ("campaign_id", "id", "guild_id")}
    blank = {"kind": _REMAINS, "title": "", "refs": (), "state": {}, "channel_id": 0}
    return Scene.from_row({**place, **blank, "status": Status.UNDONE, "hidden": True})


class Scrubber:
    """Each method returns its record without the member, or None if it has to go with them."""

    def __init__(self, catalog: Catalog, campaign: Campaign, erased: Erased) -> None:
        self._catalog, self._campaign, self._erased = catalog, campaign, erased
        self._members, self._characters = erased.members, erased.characters
        self._keys = {str(each) for each in erased.members}
        self._openings = tuple(map(opening, erased.members))
        self.stand_in = seat(erased.erasure.id)

    def _json(self, data: Any, shape: Shape) -> Any:
        """Less what is filed under their ID and the lines that their moves told; with a stand-in
        wherever else they are mentioned.
        """

        def rest(part: Any) -> Any:
            if isinstance(part, dict):
                return {key: rest(each) for key, each in part.items() if key not in self._keys}
            if isinstance(part, list):
                return [rest(each) for each in part if not self._is_their_line(each)]
            return part

        def swapped(found: int) -> int:
            return self.stand_in if found in self._members else found

        if not self._erased.may_be_in(data):
            return data
        return map_ids(rest(data), swapped, self._erased.sentence, shape)

    def _is_their_line(self, part: object) -> bool:
        return isinstance(part, str) and part.startswith(self._openings)

    def campaign(self, campaign: Campaign) -> Campaign:
        shape = self._catalog.shape(campaign, campaign)
        gms = tuple(each for each in campaign.gms if each not in self._members)
        return campaign.but(
            gms=gms or (self.stand_in,) * len(campaign.gms),
            founder_id=NO_FOUNDER if campaign.founder_id in self._members else campaign.founder_id,
            setup=self._json(campaign.setup, shape["setup"]),
            play=self._json(campaign.play, shape["play"]),
        )

    def character(self, character: Character) -> Character:
        """For another's. One that they gave away was a stand-in's until then."""
        if character.owner_id in self._members:
            character = character.but(owner_id=self.stand_in)
        game = self._catalog.games.get(self._campaign.game or "")
        if game and self._characters and self._erased.may_be_in(character.sheet):
            sheet = game.sheet.load(character.sheet)
            if (rest := sheet.forgetting(self._erased.names)) != sheet:
                return character.but(sheet=rest.dump())
        return character

    # Scenes

    def _has_their_characters(self, scene: Scene, data: Json) -> bool:
        shape = self._catalog.shape(self._campaign, scene)
        found = self._characters and self._erased.may_be_in(data)
        return bool(found) and not self._characters.isdisjoint(ids_in(data, shape))

    def could_bring_back(self, scene: Scene) -> bool:
        """Whether what it keeps, to take its result back, is about their characters."""
        patches = {name: scene.play.get(name) for name in _PATCHES}
        return self._has_their_characters(scene, {"play": patches})

    def _is_their_own(self, scene: Scene) -> bool:
        """An open one stays if others play in it, or a GM made it for the table."""
        if scene.kind in (REQUEST.name, FILED.name):  # what it asks for is kept as it was sent
            named = {
                scene.state.get("over"),
                *(s[2] for s in split(scene.state.get("wish", ""))[1]),
            }
            return scene.state["member"] in self._members or not named.isdisjoint(self._characters)
        if scene.opener_id not in self._members:
            return False
        kind = self._catalog.kinds.get(scene.kind)
        if scene.status != Status.OPEN or kind is None:
            return True
        return scene.opener_id not in self._campaign.gms and not kind.model.load(scene.state).cast

    def _going_on(self, scene: Scene) -> Json | None:
        """Its state less their characters, unless it cannot do without them."""
        if not self._has_their_characters(scene, {"state": scene.state}):
            return scene.state
        if (kind := self._catalog.kinds.get(scene.kind)) and scene.status == Status.OPEN:
            state: SceneState = kind.model.load(scene.state)
            with suppress(Refusal):
                if rest := state.without(self._characters):
                    return rest.dump()
            if self._characters.isdisjoint(state.cast):
                return scene.state
        return None

    def scene(self, scene: Scene) -> Scene | None:
        state = None if self._is_their_own(scene) else self._going_on(scene)
        if state is None:
            return None
        if self.could_bring_back(scene):
            play = {name: part for name, part in scene.play.items() if name not in _PATCHES}
            scene = scene.but(play={**play, "sealed": True}, held=False)
        return self._reworded(scene, state)

    def _reworded(self, scene: Scene, state: Json) -> Scene:
        store, shape = self._erased.store, self._catalog.shape(self._campaign, scene)
        if scene.refs is None and state.get("notes") and self._characters:
            names = names_in(store, scene.campaign_id, scene.id, scene.state)
            state = {**state, "notes": [self._old_note(each, names) for each in state["notes"]]}
        title, refs = split(self._erased.sentence(title_of(store, scene)))
        return scene.but(
            **({"title": title, "refs": refs} if title != scene.title else {}),
            opener_id=None if scene.opener_id in self._members else scene.opener_id,
            audience=tuple(each for each in scene.audience if each not in self._members),
            state=self._json(state, shape["state"]),
            play=self._json(scene.play, shape["play"]),
        )

    def _old_note(self, note: str, names: list[tuple[int, str]]) -> str:
        """Format 1's had no marks."""
        theirs = (span for span in found_in(note, names) if span[2] in self._characters)
        return self._erased.sentence(rebuilt(note, theirs))

    def bury(self, scenes: Sequence[Scene]) -> None:
        """Remove them, and the record of their cards."""
        store = self._erased.store
        traces.drop_scenes(store, self._campaign.id, [scene.id for scene in scenes])
        if remains := [_remains(scene) for scene in scenes if scene.hidden]:
            jobs.add_rows(store, remains)

    # Moves

    def entry(self, entry: Entry) -> Entry | None:
        """Its undo leaves out what was theirs. It has none left if it was played in a scene that
        had their characters, since nothing says how that stood without them.
        """
        if (kept := self._erased.move(entry)) is None:
            return None
        scenes = {change.id for change in entry.changes if change.kind == "scene"}
        left = traces.scenes_left(self._erased.store, entry.campaign_id, scenes, _REMAINS)
        states = (
            Scene.model_validate(state)
            for change in entry.changes
            for state in (change.before, change.after)
            if state and change.kind == "scene"
        )
        if left != scenes or any(map(self._is_spoilt, states)):
            return kept.but(changes=(), undoable=False)
        if entry.id >= self._erased.erasure.before or not self._erased.may_be_in(entry.changes):
            return kept
        changes = tuple(filter(None, map(self._change, entry.changes)))
        undoable = entry.undoable and any(change.of_play for change in changes)
        return kept.but(changes=changes, undoable=undoable)

    def _is_spoilt(self, scene: Scene) -> bool:
        return self._has_their_characters(scene, {"state": scene.state, "play": scene.play})

    def _change(self, change: Change) -> Change | None:
        if change.id in (self._members if change.kind == "member" else self._characters):
            return None
        before, after = (
            each and self._state(change.kind, each) for each in (change.before, change.after)
        )
        return Change(kind=change.kind, id=change.id, before=before, after=after)

    def _state(self, kind: str, state: Json) -> Json:
        if kind == "campaign":
            return self.campaign(Campaign.model_validate(state)).content()
        if kind == "character":
            return self.character(Character.model_validate(state)).content()
        if kind == "scene":
            scene = Scene.model_validate(state)
            return self._reworded(scene, scene.state).content()
        return state
