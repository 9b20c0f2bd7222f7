"""What a move leaves in the journal besides its changes: its dice, and a line on what it was."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from operator import is_

from bot.cards.people import seat
from rules.core import Dice
from storage import Change, Character, Entry, Ledger, Scene
from storage.references import split

ASIDE = "aside"
"""The `move` of an entry that is part of another, whose ID is its `surface`."""


class RecordedDice:
    """A dice source that remembers each die."""

    def __init__(self, source: Dice) -> None:
        self._source = source
        self.rolled: list[tuple[int, int]] = []

    def roll(self, sides: int) -> int:
        self.rolled.append((sides, self._source.roll(sides)))
        return self.rolled[-1][1]


@dataclass
class _Aside:
    """A part of a move that the bot played by itself, and that may have other readers."""

    scene: Scene | None
    """The hidden scene that it was played in."""
    secret: bool = False
    channel_id: int = 0
    """That of its scene, hidden or not."""

    @property
    def public(self) -> bool:
        return self.scene is None and not self.secret


@dataclass
class Record:
    """The journal entry of the move under way."""

    dice: RecordedDice
    lines: list[str] = field(default_factory=list)
    character_id: int | None = None
    secret: bool = False
    revealed: bool = False
    undoable: bool = True
    incidental: bool = False
    """It is no part of play, so `/undo` passes over it unless play has followed from it."""
    undoes: int | None = None
    channel_id: int = 0
    """Where the move was played, once it has been."""
    tells_of: set[int] = field(default_factory=set)
    """Channels of which its lines tell, besides those of the scenes that it changed."""
    proclaimed: bool = False
    """It is told to its own channel, so a scene elsewhere that it also changed does not hide it."""
    retraces: bool = False
    """It is an undo or a redo, so it relies on nothing, and nothing follows from it."""
    _aside: _Aside | None = None
    _line_asides: dict[int, _Aside] = field(default_factory=dict)
    _die_asides: dict[int, _Aside] = field(default_factory=dict)
    _only_aside: set[int] = field(default_factory=set)
    """The scenes and characters that nothing but an aside has changed."""

    def add(self, line: str, about: Character | None, *, secret: bool) -> None:
        self.lines.append(line)
        if self._aside:
            self._aside.secret |= secret
            return
        self.secret |= secret
        if about and self.character_id is None:
            self.character_id = about.id

    @contextmanager
    def aside(self, ledger: Ledger, scene: Scene) -> Iterator[None]:
        """What is logged and rolled in here is as secret as the scene, whatever the move is."""
        outer, self._aside = self._aside, _Aside(scene if scene.hidden else None)
        self._aside.channel_id = scene.channel_id
        aside, lines, dice = self._aside, len(self.lines), len(self.dice.rolled)
        before = _written(ledger)
        try:
            yield
        finally:
            for place in range(lines, len(self.lines)):
                self._line_asides.setdefault(place, aside)
            for place in range(dice, len(self.dice.rolled)):
                self._die_asides.setdefault(place, aside)
            self._only_aside |= _written(ledger) - before
            self._aside = outer

    @contextmanager
    def unlisted(self) -> Iterator[None]:
        """Dice rolled in here stay out of the log, where their sizes would tell of a secret."""
        first = len(self.dice.rolled)
        yield
        places = range(first, len(self.dice.rolled))
        self._die_asides |= dict.fromkeys(places, _Aside(None, secret=True))

    def forget_since(self, lines: int) -> None:
        """For a step that was tried and taken back."""
        del self.lines[lines:]
        self._line_asides = {n: aside for n, aside in self._line_asides.items() if n < lines}

    @property
    def summary(self) -> str:
        """As the member may read it."""
        asides = self._line_asides
        return " ".join(
            x for n, x in enumerate(self.lines) if n not in asides or self._open(asides[n])
        )

    def _open(self, aside: _Aside) -> bool:
        """Whether it is for all who can look where the move was played."""
        return aside.public and aside.channel_id == self.channel_id

    def moved_in(self, ledger: Ledger) -> list[Scene]:
        """The scenes that the move itself has changed, and not only an aside."""
        earlier, own = ledger.earlier(), ledger.written(Scene)
        return [s for s in own if s.id not in self._only_aside and s != earlier.get(Scene, s.id)]

    def hidden_scenes(self, ledger: Ledger) -> list[Scene]:
        """Those in which the member moved."""
        return [s for s in ledger.written(Scene) if s.hidden and s.id not in self._only_aside]

    def entries(
        self, ledger: Ledger, changes: list[Change], actor_id: int, **about: object
    ) -> list[Entry]:
        """The move's entry, and one for each aside that has other readers.

        Whatever touched a hidden scene or NPC is secret, whether or not it was said to be.
        """
        if not self.lines:
            raise AssertionError("a move that changes something must call table.log")
        hidden = self.hidden_scenes(ledger)
        unseen = any(c.hidden and c.id not in self._only_aside for c in ledger.written(Character))
        secret = self.secret or unseen or len(hidden) > 1
        asides = {id(a): a for a in (*self._line_asides.values(), *self._die_asides.values())}
        moved_in = () if self.proclaimed or self.retraces else self.moved_in(ledger)
        also_in = (self.tells_of | {scene.channel_id for scene in moved_in}) - {self.channel_id}
        fewer = secret or hidden or also_in
        apart = {key: a for key, a in asides.items() if fewer or not self._open(a)}
        parts = {key: self._part(partial(is_, aside)) for key, aside in apart.items()}
        shared = {
            "campaign_id": ledger.campaign.id,
            "guild_id": ledger.campaign.guild_id,
            "session": ledger.earlier().campaign.session,
        }
        scenes = hidden or [scene for scene in ledger.written(Scene) if not scene.hidden]
        main = Entry.model_validate(
            {
                **shared,
                **self._part(lambda aside: id(aside) not in apart),
                "id": ledger.new_id(),
                "actor_id": actor_id,
                "character_id": self.character_id,
                "scene_id": next((scene.id for scene in scenes), None),
                "channel_id": self.channel_id,
                "also_in": sorted(also_in),
                "changes": changes,
                "secret": secret,
                "hidden": bool(hidden),
                "audience": sorted({actor_id, *(u for scene in hidden for u in scene.audience)}),
                "revealed": self.revealed or any(part["dice"] for part in parts.values()),
                "undoable": self.undoable,
                "undoes": self.undoes,
                **about,
            }
        )
        others = (
            Entry.from_row(
                {**shared, **parts[key], **_on_aside(aside, main), "id": ledger.new_id()}
            )
            for key, aside in apart.items()
            if parts[key]["summary"]
        )
        return [main, *others]

    def _part(self, has: Callable[[_Aside | None], bool]) -> dict[str, object]:
        lines = (line for n, line in enumerate(self.lines) if has(self._line_asides.get(n)))
        dice = [die for n, die in enumerate(self.dice.rolled) if has(self._die_asides.get(n))]
        summary, refs = split(" ".join(lines))
        return {"summary": summary, "refs": refs, "dice": dice}


def _written(ledger: Ledger) -> set[int]:
    return {record.id for record in (*ledger.written(Scene), *ledger.written(Character))}


def _on_aside(aside: _Aside, main: Entry) -> dict[str, object]:
    return {
        "interaction_id": 0,
        "actor_id": seat(0),
        "move": ASIDE,
        "surface": str(main.id),
        "scene_id": aside.scene.id if aside.scene else None,
        "channel_id": aside.channel_id or main.channel_id,
        "secret": aside.secret,
        "hidden": aside.scene is not None,
        "audience": aside.scene.audience if aside.scene else (),
        "undoable": False,
    }
