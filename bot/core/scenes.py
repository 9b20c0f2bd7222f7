"""Opening, finding and saving scenes."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from bot.core.mover import Mover
from bot.core.panels import SceneKind
from bot.core.references import title_of
from rules.core import Refusal, SceneState
from storage import Scene, Status, Summons
from storage.references import split

S = TypeVar("S", bound=SceneState)

MOST_OPEN = 100
"""The flow of play keeps to this, at the end of each move."""
_BLANK = Scene(id=0, kind="", title="", channel_id=0, state={})  # copying is the faster way


@dataclass(frozen=True)
class Open(Generic[S]):
    """A scene and its state, as they were when it was fetched."""

    id: int
    state: S
    hidden: bool
    channel_id: int


class Scenes:
    """The campaign's scenes, for the member who is moving."""

    def __init__(self, mover: Mover) -> None:
        self._mover = mover

    def open(self, kind: SceneKind[S], state: S, title: str, *, hidden: bool = False) -> Open[S]:
        """Begin a scene and post its card. If `hidden`, only the member and the GMs see it.

        `title` names it in lists, to all who may see it.
        """
        mover, ledger = self._mover, self._mover.ledger
        # Whatever a player's move sets off for a hidden NPC is for the GMs alone.
        theirs = mover.viewer.gm or all(map(mover.sight.character, state.cast if hidden else ()))
        title, refs = split(format(title))
        scene = ledger.add(
            _BLANK.but(
                id=ledger.new_id(),
                kind=kind.name,
                title=title,
                refs=refs,
                opener_id=None if mover.refereeing or kind.fleeting else mover.user_id,
                channel_id=mover.channel_id,
                status=Status.CLOSED if state.finished else Status.OPEN,
                hidden=hidden,
                audience=(mover.user_id,) if hidden and theirs and not mover.viewer.gm else (),
                state=ledger.know(kind.model.load, state.dump(), state),
                changed_at=ledger.now,
                step_at=ledger.now,
            )
        )
        if theirs:
            mover.reply.show(kind.card, scene.id, private=hidden)
        return self._opened(kind, scene)

    def get(self, kind: SceneKind[S], scene_id: int) -> Open[S]:
        scene = self._mover.ledger.get(Scene, scene_id)
        if scene is None or scene.kind != kind.name or scene.status == Status.UNDONE:
            raise Refusal("That card is no longer part of the game.")
        return self._opened(kind, scene)

    def title(self, scene: Scene) -> str:
        """For a line of the journal, where the names in it must stay their characters'."""
        return title_of(self._mover.ledger.store, scene)

    def all(self, kind: SceneKind[S]) -> list[Open[S]]:
        """The open scenes of a kind, oldest first: hidden ones too, and those that are held."""
        scenes = self._mover.ledger.current(Scene)
        return [self._opened(kind, scene) for scene in scenes if scene.kind == kind.name]

    def at_hand(self, kind: SceneKind[S]) -> list[Open[S]]:
        """`all`, less those that are played where some who are here cannot look. For what a new
        move may answer or help, and so would tell of.
        """
        mover = self._mover
        return [s for s in self.all(kind) if mover.places.within(mover.channel_id, s.channel_id)]

    def holding(self, kind: SceneKind[S], character_id: int | None) -> Open[S] | None:
        """The oldest open scene of a kind that has this character in its cast."""
        return next((scene for scene in self.all(kind) if character_id in scene.state.cast), None)

    def here(self, kind: SceneKind[S]) -> Open[S] | None:
        """The oldest open scene of a kind that was begun in this channel."""
        return next((s for s in self.all(kind) if s.channel_id == self._mover.channel_id), None)

    def repost(self, kind: SceneKind[S], scene: Open[S]) -> None:
        """Post a card anew, if it is this channel's, because others have pushed it out of sight."""
        if scene.channel_id == self._mover.channel_id and not scene.hidden:
            self._mover.reply.public(kind.card, scene.id)

    def save(self, scene: Open[S], state: S) -> Open[S]:
        """Keep a new state. If that is finished, the scene closes."""
        ledger = self._mover.ledger
        record = ledger.get(Scene, scene.id)
        assert record is not None
        moved_on = state.step != scene.state.step or (state.finished and not record.held)
        ledger.put(
            record.but(
                state=ledger.know(type(state).load, state.dump(), state),
                status=Status.CLOSED if state.finished and not record.held else Status.OPEN,
                changed_at=ledger.now,
                step_at=ledger.now if moved_on else record.step_at,
            )
        )
        return Open(scene.id, state, scene.hidden, scene.channel_id)

    def withdraw_pings(self) -> None:
        """For a campaign that is being put away."""
        ledger = self._mover.ledger
        posts = ledger.store.posts(ledger.campaign.id, [each.id for each in ledger.current(Scene)])
        self._mover.reply.withdrawn += [post for post in posts if not post.panel]
        for summons in ledger.store.every(Summons, ledger.campaign.id):
            ledger.store.remove(summons)

    def withdraw_direct(self) -> None:
        """The member wants no more direct messages, so their open cards and pings there go."""
        ledger, user = self._mover.ledger, self._mover.user_id
        posts = ledger.store.posts(ledger.campaign.id, [each.id for each in ledger.current(Scene)])
        self._mover.reply.withdrawn += [post for post in posts if post.viewer_id == user]

    def needing(self, character_id: int) -> list[Scene]:
        """The scenes under way that have this character in their cast."""
        kinds = self._mover.catalog.kinds
        return [
            scene
            for scene in self._mover.ledger.current(Scene)
            if scene.kind in kinds
            and not scene.held
            and character_id in kinds[scene.kind].model.load(scene.state).cast
        ]

    def _opened(self, kind: SceneKind[S], scene: Scene) -> Open[S]:
        self._mover.ledger.looks.append(scene.id)
        state = self._mover.ledger.parsed(kind.model.load, scene.state)
        return Open(scene.id, state, scene.hidden, scene.channel_id)
