"""The file formats. docs/files.md describes them.

What is stored as an ID is written as a label such as `@character-1`, which a person can read and
an editor cannot round. A text that begins with `@` is written with two.
"""

from typing import Annotated, Any, Literal, Self

from pydantic import AwareDatetime, BaseModel, Field, model_validator
from pydantic_core import to_json

from bot.core.characters import MOST_CHARACTERS
from rules.core import Frozen, Name
from rules.core.notation import MOST_SIDES

VERSION = 2
MOST_MOVES = 25_000
MOST_SCENES = 500
MOST_READERS = 5000
_MOST_INDENTED = 600_000
MOST_FORMER = 1000

Json = dict[str, Any]
Label = Annotated[str, Field(pattern=r"^@[^@]", max_length=40)]
Session = Annotated[int, Field(ge=1, le=100_000)]
Face = Annotated[int, Field(ge=1, le=MOST_SIDES)]
Named = tuple[Annotated[str, Field(min_length=1)], Annotated[int, Field(ge=1)], Label]
"""Some words of a sentence, which time they occur in it, and whom they stand for or quote."""
Names = Annotated[tuple[Named, ...], Field(max_length=5000)]


class CharacterFile(Frozen):
    """One character."""

    tableside: Literal["character"]
    game: str
    name: Name
    npc: bool = False
    hidden: bool = False
    sheet: Json


class MemberFile(Frozen):
    """The characters in an export of all that is kept of one member."""

    tableside: Literal["member"]
    characters: tuple[CharacterFile, ...] = ()


class CharacterEntry(Frozen):
    """A campaign's character. Without a player it is an NPC."""

    id: Label | None = None
    name: Name
    player: Label | None = None
    hidden: bool = False
    sheet: Json


class FormerEntry(Frozen):
    """A character as it was, until it was renamed, given away or deleted."""

    id: Label
    until: AwareDatetime
    name: Name
    player: Label | None = None
    hidden: bool = False


class Sentence(Frozen):
    """One that a card keeps, such as a line of a fight's story."""

    text: str
    names: Names


class SceneEntry(Frozen):
    """A card that is open, or hidden and yet to be revealed."""

    id: Label
    kind: str
    title: str = Field(min_length=1)
    names: Names | None = None
    """Those in the title."""
    by: Label | None = None
    hidden: bool = False
    audience: tuple[Label, ...] = Field(default=(), max_length=MOST_READERS)
    state: Json
    open: bool | None = None
    """Left out, its state decides."""
    host: Label | None = None
    inside: bool = False
    play: Json = Field(default_factory=dict)


class LogEntry(Frozen):
    """One move. Each die is its sides and its face."""

    time: AwareDatetime
    session: Session = 1
    by: Label | None = None
    """Left out for what the bot did by itself."""
    text: str
    names: Names | None = None
    """Left out, as in format 1, they are looked for in the text."""
    character: Label | None = None
    dice: tuple[tuple[Face, Face], ...] = ()
    secret: bool = False
    audience: tuple[Label, ...] = Field(default=(), max_length=MOST_READERS)
    """The players who may read it though it is secret."""
    until: Label | None = None
    """The hidden card with which it is revealed."""
    undone: bool = False

    @model_validator(mode="after")
    def _faces_fit(self) -> Self:
        """Being Python, this also lets other threads run while a long log is validated."""
        if any(face > sides for sides, face in self.dice):
            raise ValueError("in its dice, a face is higher than its die's sides")
        return self


class CampaignFile(Frozen):
    """A whole campaign."""

    tableside: Literal["campaign"]
    game: str
    name: str = Field(min_length=1, max_length=60)
    session: Session = 1
    setup: Json = Field(default_factory=dict)
    play: Json = Field(default_factory=dict)
    characters: tuple[CharacterEntry, ...] = Field(default=(), max_length=MOST_CHARACTERS)
    scenes: tuple[SceneEntry, ...] = Field(default=(), max_length=MOST_SCENES)
    sentences: tuple[Sentence, ...] = ()
    former: tuple[FormerEntry, ...] = Field(default=(), max_length=MOST_FORMER)
    log: tuple[LogEntry, ...] = Field(default=(), max_length=MOST_MOVES)


def as_bytes(file: BaseModel) -> bytes:
    """Without a campaign's log. It is indented, unless that would take up the room for the log."""
    data = file.model_dump(mode="json", exclude={"log"})
    data = {"tableside": data["tableside"], "version": VERSION, **data}
    plain = to_json(data)
    return (to_json(data, indent=2) if len(plain) < _MOST_INDENTED else plain[:-1] + b"\n}") + b"\n"


def as_line(move: LogEntry) -> bytes:
    return f"\n    {move.model_dump_json(exclude_defaults=True)}".encode()


def with_log(head: bytes, lines: list[bytes]) -> bytes:
    return b"".join(
        [head.removesuffix(b"\n}\n"), b',\n  "log": [', b",".join(lines), b"\n  ]\n}\n"]
    )
