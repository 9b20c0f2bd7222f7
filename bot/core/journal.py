"""What a move leaves in the journal besides its changes: its dice, and a line on what it was."""

from dataclasses import dataclass, field

from rules.core import Dice
from storage import Change, Character, Entry, Ledger, Scene


class RecordedDice:
    """A dice source that remembers each die."""

    def __init__(self, source: Dice) -> None:
        self._source = source
        self.rolled: list[tuple[int, int]] = []

    def roll(self, sides: int) -> int:
        self.rolled.append((sides, self._source.roll(sides)))
        return self.rolled[-1][1]


@dataclass
class Record:
    """The journal entry of the move under way."""

    dice: RecordedDice
    lines: list[str] = field(default_factory=list)
    character_id: int | None = None
    secret: bool = False
    revealed: bool = False
    undoable: bool = True
    undoes: int | None = None

    @property
    def summary(self) -> str:
        return " ".join(self.lines)

    def entry(self, ledger: Ledger, changes: list[Change], actor_id: int, **about: object) -> Entry:
        """Whatever touched a hidden scene or NPC is secret, whether or not it was said to be."""
        if not self.lines:
            raise AssertionError("a move that changes something must call table.log")
        scenes = ledger.written(Scene)
        hidden = [scene for scene in scenes if scene.hidden]
        unseen = any(character.hidden for character in ledger.written(Character))
        return Entry.model_validate(
            {
                "campaign_id": ledger.campaign.id,
                "id": ledger.new_id(),
                "guild_id": ledger.campaign.guild_id,
                "actor_id": actor_id,
                "session": ledger.earlier().campaign.session,
                "summary": self.summary,
                "character_id": self.character_id,
                "scene_id": next((scene.id for scene in hidden or scenes), None),
                "dice": self.dice.rolled,
                "changes": changes,
                "secret": self.secret or unseen or len(hidden) > 1,
                "hidden": bool(hidden),
                "audience": sorted({actor_id, *(u for scene in hidden for u in scene.audience)}),
                "revealed": self.revealed,
                "undoable": self.undoable,
                "undoes": self.undoes,
                **about,
            }
        )
