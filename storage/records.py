"""The stored things, as plain values. `tables` gives each its table."""

from enum import StrEnum
from typing import Any, ClassVar, Self

from pydantic import BaseModel
from sqlalchemy import JSON, BigInteger, String
from sqlmodel import Field, SQLModel

from storage.references import Name, Span

Json = dict[str, Any]
_set = object.__setattr__
_SPANS: Any = JSON(none_as_null=True)


class Record(SQLModel):
    """A row. Treat it as frozen: `but` makes a changed copy."""

    model_config = {"hide_input_in_errors": True}

    BOOKKEEPING: ClassVar[set[str]] = set()
    """Fields that say when, not what. The journal leaves them out."""

    @classmethod
    def from_row(cls, row: Json) -> Self:
        # Straight to pydantic's validator: SQLModel's own constructor is several times slower.
        record: Self = cls.__new__(cls)
        cls.__pydantic_validator__.validate_python(row, self_instance=record)
        return record

    def but(self, **changes: Any) -> Self:
        # What `model_copy` does, in a fifth of its time.
        record = object.__new__(type(self))
        _set(record, "__dict__", {**self.__dict__, **changes})
        _set(record, "__pydantic_fields_set__", self.__pydantic_fields_set__)
        _set(record, "__pydantic_extra__", None)
        _set(record, "__pydantic_private__", None)
        return record

    def content(self) -> Json:
        return self.model_dump(mode="json", exclude=self.BOOKKEEPING)


class Campaign(Record):
    """A game being played.

    One without a `game` is a lobby: it holds the rolls of a channel that has no campaign, and has
    that channel's ID. A direct message's lobby has guild 0.
    """

    BOOKKEEPING: ClassVar[set[str]] = {
        "clock",
        "server",
        "limbo",
        "founder_id",
        "threadless",
        "unannounced",
    }
    PLAYED: ClassVar[tuple[str, ...]] = ("setup", "play", "session")
    """The fields that play changes. The others are for running it, which is outside undo."""

    id: int = Field(sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False})
    guild_id: int = Field(sa_type=BigInteger)
    server: str = ""
    """The guild's name, for direct messages."""
    game: str | None = None
    name: str = ""
    gms: tuple[int, ...] = Field(default=(), sa_type=JSON)
    channels: tuple[int, ...] = Field(default=(), sa_type=JSON)
    threadless: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """Channels that came without their threads, since whoever added them may not write in those."""
    unannounced: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """Channels in which the bot could not say that they were added."""
    founder_id: int | None = Field(default=None, sa_type=BigInteger)
    """The member against whose share of the server's limits it counts."""
    setup: Json = Field(default_factory=dict, sa_type=JSON)
    """The game's own document: house rules and shared pools."""
    play: Json = Field(default_factory=dict, sa_type=JSON)
    """The settings that every game has, such as who plays the NPCs."""
    session: int = 1
    """The number of the game session under way."""
    ended: bool = False
    limbo: bool = False
    """A job is still filling it, or emptying it, and for all others it does not exist."""
    clock: int = Field(default=0, sa_type=BigInteger)
    """The newest ID given out. Every move advances it; see `Ledger.new_id`."""


class Owned(Record):
    """Something that belongs to a campaign."""

    campaign_id: int = Field(
        default=0,
        sa_type=BigInteger,
        primary_key=True,
        foreign_key="campaign.id",
        ondelete="CASCADE",
    )
    id: int = Field(sa_type=BigInteger, primary_key=True)
    guild_id: int = Field(default=0, sa_type=BigInteger)


class Member(Owned):
    """One person's choices in a campaign. The ID is their Discord ID."""

    active_id: int | None = Field(default=None, sa_type=BigInteger)
    preferences: dict[str, bool] = Field(default_factory=dict, sa_type=JSON)
    seats: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """The stand-ins of an imported campaign whose moves and secrets are now theirs."""


class Character(Owned):
    """A player's character or, with no owner, an NPC."""

    name: str
    """A `Name`, so that a sentence which has it refers to the character."""
    owner_id: int | None = Field(default=None, sa_type=BigInteger)
    hidden: bool = False
    sheet: Json = Field(sa_type=JSON)

    def model_post_init(self, _context: Any, /) -> None:
        self.__dict__["name"] = Name(self.name, self.id)

    def but(self, **changes: Any) -> Self:
        record = super().but(**changes)
        if "name" in changes or "id" in changes:
            record.model_post_init(None)
        return record

    @property
    def npc(self) -> bool:
        return self.owner_id is None


class Former(Owned):
    """A character as it was up to the move that renamed it, gave it away or deleted it."""

    until: int = Field(sa_type=BigInteger, primary_key=True)
    name: str
    folded: str = ""
    """The name in no letter case, by which it is looked up."""
    owner_id: int | None = Field(default=None, sa_type=BigInteger)
    hidden: bool = False

    def model_post_init(self, _context: Any, /) -> None:
        self.__dict__["folded"] = self.name.casefold()


class Status(StrEnum):
    """Where a scene stands."""

    OPEN = "open"
    CLOSED = "closed"
    UNDONE = "undone"


class Scene(Owned):
    """Anything that awaits a click, or once did."""

    BOOKKEEPING: ClassVar[set[str]] = {"changed_at", "step_at"}

    kind: str
    title: str
    refs: tuple[Span, ...] | None = Field(default=None, sa_type=_SPANS)
    """Which words of the title are whom. None where that was not kept, as in format 1."""
    opener_id: int | None = Field(default=None, sa_type=BigInteger)
    """The member who began it, and whose words it may hold."""
    channel_id: int = Field(sa_type=BigInteger)
    status: Status = Field(default=Status.OPEN, sa_type=String)
    hidden: bool = False
    audience: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """Who sees it while it is hidden, besides the GMs."""
    state: Json = Field(sa_type=JSON)
    host_id: int | None = Field(default=None, sa_type=BigInteger)
    """The scene that it is a part of, such as an attack's fight."""
    inside: bool = False
    """It is shown on its host's card, and has no message of its own."""
    held: bool = False
    """It stays open though its state is finished, because its result may still be amended."""
    play: Json = Field(default_factory=dict, sa_type=JSON)
    """What the flow of play notes on it."""
    changed_at: int = Field(default=0, sa_type=BigInteger)
    step_at: int = Field(default=0, sa_type=BigInteger)
    """When the current step began. Cards drawn before then are out of date."""


class Change(BaseModel):
    """One record before and after a move; None where it did not exist."""

    kind: str
    id: int
    before: Json | None
    after: Json | None

    @property
    def of_play(self) -> bool:
        before, after = self.before or {}, self.after or {}
        return self.kind != "campaign" or any(
            before.get(n) != after.get(n) for n in Campaign.PLAYED
        )


class Entry(Owned):
    """One move in the journal. Its ID is the campaign's clock after the move."""

    interaction_id: int = Field(sa_type=BigInteger)
    actor_id: int = Field(sa_type=BigInteger)
    as_gm: bool = False
    session: int = 1
    move: str
    surface: str = ""
    """The card that was pressed, by which a double click is recognized."""
    summary: str
    refs: tuple[Span, ...] | None = Field(default=None, sa_type=_SPANS)
    """Which words of the summary are whom. None where that was not kept, as in format 1."""
    character_id: int | None = Field(default=None, sa_type=BigInteger)
    scene_id: int | None = Field(default=None, sa_type=BigInteger)
    channel_id: int | None = Field(default=None, sa_type=BigInteger)
    """Where it was played. It is secret from those who cannot look there."""
    also_in: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """The other channels of which it tells."""
    dice: tuple[tuple[int, int], ...] = Field(default=(), sa_type=JSON)
    """Sides and face of each die, in order."""
    changes: tuple[Change, ...] = Field(default=(), sa_type=JSON)
    secret: bool = False
    hidden: bool = False
    """Secret for as long as its scene is hidden."""
    audience: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """Who may read a secret entry, besides the GMs."""
    revealed: bool = False
    undoable: bool = True
    undoes: int | None = Field(default=None, sa_type=BigInteger)
    undone: bool = False
    """It has been taken back, and not put back. For an undo, that is its redo."""
    follows: int | None = Field(default=None, sa_type=BigInteger)
    """The campaign's clock before the move. None if what it relied on was not noted either."""

    @property
    def of_play(self) -> bool:
        """Format 1 also called it undoable if it changed only the GMs or the channels."""
        return any(change.of_play for change in self.changes)


class Post(Owned):
    """A message that shows a scene and is kept up to date. The ID is the message's."""

    scene_id: int = Field(sa_type=BigInteger)
    channel_id: int = Field(sa_type=BigInteger)
    panel: str
    viewer_id: int | None = Field(default=None, sa_type=BigInteger)
    """For a direct message, its reader."""


class Place(Owned):
    """A thread, or a channel that not everyone can see, in which a campaign has been played.

    The ID is Discord's. With no parent it may yet be a thread, if it was played in under format 1.
    """

    parent_id: int | None = Field(default=None, sa_type=BigInteger)
    private: bool = False
    """Of a thread, whatever its channel is."""
    deleted: bool = False


class Summons(Owned):
    """A member whom cards wait for, and how their ping stands. The ID is their Discord ID."""

    wishes: dict[int, int] = Field(default_factory=dict, sa_type=JSON)
    """By scene, a checksum of what it wants of them."""
    untold: tuple[int, ...] = Field(default=(), sa_type=JSON)
    """The scenes for which they have not been pinged, oldest first."""
    pinged_at: int = Field(default=0, sa_type=BigInteger)
    """Unix time in milliseconds, of a ping that they have not come back from; else 0."""
    due: int = Field(default=0, sa_type=BigInteger)
    """When to ping them, likewise."""


class Erasure(Owned):
    """A member who has been erased, but is still in older scenes and moves. The ID is the job's."""

    members: tuple[int, ...] = Field(sa_type=JSON)
    """Their Discord ID, and any seats of theirs."""
    characters: tuple[int, ...] = Field(default=(), sa_type=JSON)
    before: int = Field(sa_type=BigInteger)
    """On the campaign's clock. What they have done since then stays."""
    scenes_before: int = Field(sa_type=BigInteger)
    """Scenes below this ID are yet to be looked through, and then the moves below the next."""
    moves_before: int = Field(sa_type=BigInteger)


class Job(Record):
    """Long work that is under way. Its ID is that of the interaction that asked for it."""

    id: int = Field(sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False})
    kind: str
    guild_id: int = Field(sa_type=BigInteger)
    channel_id: int = Field(default=0, sa_type=BigInteger)
    user_id: int = Field(default=0, sa_type=BigInteger)
    campaign_id: int = Field(default=0, sa_type=BigInteger)
    """The one that it is working on."""
    state: Json = Field(default_factory=dict, sa_type=JSON)
    done: int = 0
    total: int = 0
    """0 if it is not known."""
    refusal: str = ""
    """Why it was given up. What is left is to clear up after it."""

    @property
    def lock(self) -> int:
        return self.guild_id or self.channel_id
