"""What the flow of play keeps on a scene, beside the game's own state."""

from typing import Annotated, Any

from pydantic import Field

from rules.core import Frozen, Id
from storage import Ledger, Scene

Patch = dict[str, Any]
LINE_LENGTH = 4000
Line = Annotated[str, Field(max_length=LINE_LENGTH)]
Tape = tuple[tuple[Annotated[int, Field(ge=1)], Annotated[int, Field(ge=1, le=1000)]], ...]
"""The sides and face of each die."""


class Notes(Frozen):
    """Most scenes use few of these."""

    lapsed: Line = ""
    """What the card says of a default that was taken."""
    lapsed_in: Line = ""
    """The step that this led to. A scene that goes on past it says so no longer."""
    called_off: bool = False
    kept: tuple[Id, ...] = ()
    """The owners who have let the result stand as it now is."""

    # An act
    actor: Id | None = None
    targets: tuple[Id, ...] = ()
    by_hand: bool = False
    """A person made it, and not the bot."""
    felt: tuple[Id, ...] = ()
    """Who has been told that it reached them, though it is hidden."""
    sealed: bool = False
    """Something has built on it, so it can no longer be worked out again."""
    paid: tuple[Patch, ...] = ()
    """What it and each amendment cost."""
    landed: tuple[Patch, ...] = ()
    """What its result changed, with all that followed."""
    dice: Tape = ()
    later_dice: Tape = ()
    """Those of what followed, such as the end of the round."""
    told: tuple[Line, ...] = ()
    """What its landing added to a fight's story."""

    # A fight
    story: tuple[Id | Line, ...] = ()
    """The scenes and lines that are on the live card."""
    chapter: Line = ""
    """The turn in which the story last grew."""
    round: int = 0
    """The round of that turn."""
    running: int = 0
    """While the foes are being run, the round in which that began."""

    @property
    def amendable(self) -> bool:
        return self.actor is not None and not self.sealed


_NONE = Notes()


def notes_on(ledger: Ledger, scene: Scene) -> Notes:
    return ledger.parsed(Notes.model_validate, scene.play) if scene.play else _NONE


def fetch(ledger: Ledger, scene_id: int) -> Scene:
    """A scene as it is now, where it is known to exist."""
    scene = ledger.get(Scene, scene_id)
    assert scene is not None
    return scene


def note(ledger: Ledger, scene_id: int, **changes: Any) -> Scene:
    scene = fetch(ledger, scene_id)
    notes = notes_on(ledger, scene).model_copy(update=changes)
    stored = {key: value for key, value in scene.play.items() if key not in changes}
    stored |= {key: _plain(value) for key, value in changes.items() if _said(key, value)}
    known = ledger.memo
    ledger.know(Notes.model_validate, stored, notes)
    scene = ledger.put(scene.but(play=stored, changed_at=ledger.now))
    # Notes bear on nothing but what their own scene asks.
    ledger.memo = {key: value for key, value in known.items() if key not in (Scene, scene_id)}
    return scene


def _said(name: str, value: object) -> bool:
    return value is not None if name == "actor" else bool(value)


def _plain(value: object) -> object:
    return [_plain(each) for each in value] if isinstance(value, tuple) else value
