"""A campaign as one viewer may see it. Cards and autocomplete are given this and nothing else."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from bot.cards import Choice
from bot.core.erased import staying
from bot.core.facts import GameFacts, HasSetup, KindFacts, Offered
from bot.core.groups import each_once, find_groups
from bot.core.groups import listed_name as listed_name
from bot.core.places import places_of
from bot.core.reliance import RULES
from rules.core import Document, Refusal, called, find, fold
from storage import Character, Ledger, Member, Post, Scene, Status

D = TypeVar("D", bound=Document)

_HIDDEN_LISTED = 100


@dataclass(frozen=True)
class Viewer:
    """One member or, without an ID, the whole channel."""

    id: int | None = None
    gm: bool = False
    _ledger: Ledger | None = field(default=None, compare=False, repr=False)

    def controls(self, character: Character) -> bool:
        return self.gm or (self.id is not None and character.owner_id == self.id)

    def sees(self, scene: Scene) -> bool:
        return (not scene.hidden or self.gm or self.id in scene.audience) and self.finds(scene)

    def finds(self, scene: Scene) -> bool:
        """Whether they can look where it is played."""
        ledger = self._ledger
        return self.id is None or ledger is None or places_of(ledger, self.id).shows(scene)


def _heading(scene: Scene) -> Scene:
    return scene.but(state={}, play={})


class Sight:
    """Read-only. Hidden NPCs, NPCs' sheets and hidden scenes show only to those who may see."""

    def __init__(
        self, ledger: Ledger, catalog: Offered, viewer_id: int | None, *, all_seeing: bool = False
    ) -> None:
        self._ledger = ledger
        self.catalog = catalog
        self.campaign = ledger.campaign
        self.viewer = Viewer(viewer_id, all_seeing or viewer_id in ledger.campaign.gms, ledger)

    @property
    def game(self) -> GameFacts:
        """The campaign's game."""
        return self.catalog.game_of(self.campaign)

    def setup(self, game: HasSetup[D]) -> D:
        """House rules and shared pools; the defaults where another game, or none, is played."""
        self._ledger.looks.append(RULES)
        stored = self.campaign.setup if self.campaign.game == game.key else {}
        return self._ledger.parsed(game.setup.load, stored)

    def _may_see(self, character: Character) -> bool:
        return self.viewer.gm or not character.hidden

    def characters(self) -> list[Character]:
        """The characters in view, players' first."""
        everyone = self._ledger.current(Character)
        return [self._masked(c) for c in sorted(everyone, key=lambda c: c.npc) if self._may_see(c)]

    def player_characters(self) -> list[Character]:
        """Those that a member owns, oldest first."""
        return [c for c in self._ledger.current(Character) if not c.npc and self._may_see(c)]

    def party(self) -> list[Character]:
        """Each player's active character; of a GM who is voicing an NPC, their newest own."""
        newest = {c.owner_id: c for c in self.player_characters() if c.owner_id}
        actives = ((self._active_of(owner), own) for owner, own in newest.items())
        return [active if active and not active.npc else own for active, own in actives]

    def controlled(self) -> list[Character]:
        """The characters that the viewer may act for."""
        return [character for character in self.characters() if self.viewer.controls(character)]

    def character(self, character_id: int | None) -> Character | None:
        found = None if character_id is None else self._ledger.get(Character, character_id)
        return self._masked(found) if found and self._may_see(found) else None

    def _masked(self, character: Character) -> Character:
        masked = character.owner_id is None and not self.viewer.gm
        return character.but(sheet={}) if masked else character

    def is_npc(self, character_id: int) -> bool:
        """Of any character, in view or not."""
        character = self._ledger.get(Character, character_id)
        return character is None or character.npc

    def name(self, character_id: int | None) -> str:
        """A name to print. A deleted character and a hidden one read the same."""
        character = None if character_id is None else self._ledger.get(Character, character_id)
        return character.name if character and self._may_see(character) else "Someone"

    def choices(self, character_ids: Iterable[int | None]) -> list[Choice]:
        """A menu's lines for those of these characters who are in view."""
        return [Choice(listed_name(c), c.id) for c in map(self.character, character_ids) if c]

    def find(self, typed: str) -> Character:
        everyone = self.characters()
        exact = called(typed, everyone, lambda character: character.name)
        if len({fold(character.name) for character in exact}) == 1:
            return min(exact, key=lambda character: character.hidden)
        return find(typed, everyone, "character", listed_name)

    def find_many(self, typed: str) -> list[Character]:
        """Names with commas between. `Goblin` also stands for `Goblin 1`, `Goblin 2` and so on:
        for those in view, if any are.
        """
        groups = find_groups(typed, self.characters())
        return each_once(each for group in groups for each in group.meant(lambda c: not c.hidden))

    def active(self) -> Character | None:
        """The character that the viewer plays unless they name another."""
        return None if self.viewer.id is None else self._active_of(self.viewer.id)

    def _active_of(self, user_id: int) -> Character | None:
        member = self._ledger.get(Member, user_id)
        chosen = self.character(member.active_id) if member else None
        if chosen and (chosen.owner_id == user_id or (chosen.npc and user_id in self.campaign.gms)):
            return chosen
        return next((c for c in reversed(self.player_characters()) if c.owner_id == user_id), None)

    def sheet(self, character_id: int | None, model: type[D]) -> D | None:
        """A sheet, or None if the viewer may not read it."""
        character = self.character(character_id)
        return self.peek(character.id, model) if character and character.sheet else None

    def peek(self, character_id: int, model: type[D]) -> D:
        """Any sheet, secret or not: for a projection that passes on only what play makes public."""
        character = self._ledger.get(Character, character_id)
        if character is None:
            raise Refusal("That character is no longer in the campaign.")
        self._ledger.looks.append(character_id)
        return self._ledger.parsed(model.load, character.sheet)

    def players(self, character_ids: Iterable[int]) -> list[int]:
        """The members who decide for these characters: the owners, or the GMs for an NPC."""
        people: list[int] = []
        for character in filter(None, map(self.character, character_ids)):
            people += self.campaign.gms if character.owner_id is None else [character.owner_id]
        return list(dict.fromkeys(people))

    def prefers(self, preference: str) -> bool:
        member = None if self.viewer.id is None else self._ledger.get(Member, self.viewer.id)
        return bool(member and member.preferences.get(preference))

    def scene(self, scene_id: int) -> Scene | None:
        """A scene's heading, without its state: that is reached through a projection."""
        scene = self._ledger.get(Scene, scene_id)
        return _heading(scene) if scene and self.viewer.sees(scene) else None

    def open_scenes(self) -> list[Scene]:
        """Those that have a card of their own, less any that could only still be amended."""
        scenes = (s for s in self._ledger.current(Scene) if self.viewer.sees(s) and not s.inside)
        return [_heading(scene) for scene in scenes if not scene.held or self.awaited(scene.id)]

    def is_in(self, kind: KindFacts, character_id: int) -> bool:
        """Whether an open scene of this kind, in view, has the character in its cast."""
        scenes = (s for s in self._ledger.current(Scene) if s.kind == kind.name)
        states = ((s, self._ledger.parsed(kind.model.load, s.state)) for s in scenes)
        holding = (scene for scene, state in states if character_id in state.cast)
        return any(not scene.hidden and self.viewer.finds(scene) for scene in holding)

    def awaited(self, scene_id: int) -> tuple[int, ...]:
        """The members whom a scene's card says that it waits for."""
        scene = self._ledger.get(Scene, scene_id)
        if scene is None or not self.viewer.sees(scene) or scene.kind not in self.catalog.kinds:
            return ()
        kind = self.catalog.kinds[scene.kind]
        return kind.drawn(self, scene, self._ledger.parsed(kind.model.load, scene.state)).waiting

    def post_of(self, scene_id: int) -> Post | None:
        """The newest public message that shows a scene."""
        posts = self._ledger.store.posts(self.campaign.id, [scene_id])
        return next((p for p in reversed(posts) if p.viewer_id is None and p.panel), None)

    def hidden_scenes(self, before: int = 0) -> list[Scene]:
        """The newest hidden scenes that the viewer could reveal, finished ones too."""
        reader = 0 if self.viewer.gm else self.viewer.id or 0
        stored = self._ledger.store.hidden_scenes(
            self.campaign.id, before=before, most=_HIDDEN_LISTED, reader=reader
        )
        stored = staying(self._ledger.store, self.campaign.id, stored)
        scenes = filter(None, (self._ledger.get(Scene, scene.id) for scene in stored))
        return [
            _heading(scene)
            for scene in scenes
            if scene.hidden and scene.status != Status.UNDONE and self.viewer.sees(scene)
        ]


def behind(sight: Sight) -> Ledger:
    """All that a sight screens off. For the flow of play, which draws one scene within another."""
    return sight._ledger
