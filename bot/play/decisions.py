"""What a game says of a choice: whose it is, what it offers, and what happens if nobody answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from bot.cards import Block, Button

GM = 0
"""In place of a character's ID, for what is the GM's own."""


class Weight(Enum):
    """How much of play a decision holds up."""

    DECISIVE = auto()
    """Play stops for its owner, whom only a GM can overtake. It is for a choice that the owner can
    afford, and that could turn success into failure or the reverse, or put a character down."""
    TURN = auto()
    """A turn in a fight, or a part of one that all take at once. An NPC's waits to be run."""
    AWAITED = auto()
    """Its owner is asked and pinged, but play goes on around it."""
    OPTIONAL = auto()
    """An amendment that is on offer. Nobody waits for it, and the bot never takes it."""


class Until(Enum):
    """A decision's deadline."""

    ACT = auto()
    """Its owner acts or is acted on, or as for `END`."""
    END = auto()
    """The fight that holds it, or the game session, ends."""


@dataclass(frozen=True)
class Decision:
    """One owner's choice in a scene.

    Its controls are the game's own buttons and menus. They are pressed with the scene as their
    subject, whichever card shows them, and `table.acting_for` is the owner.
    """

    owner: int
    question: str
    """A few plain words, such as “Hedda's turn”. It may be a heading, and is the ping's text."""
    moves: Block
    """Buttons and menus, the likeliest first."""
    weight: Weight = Weight.AWAITED
    hint: str = ""
    default: Button | None = None
    """Pressed at the deadline. An act that has landed needs none: it stands as it is."""
    until: Until = Until.ACT
    keep: str = "Keep it"
    """On an act that has landed, the label of the button that lets it stand."""
    keep_first: bool = False
    policy: Button | None = None
    """What the bot presses for an NPC, and for a player who has asked it to. By default that is
    the first control; what is the GM's own is left to a GM unless this is given."""
    routine: bool = True
    """False leaves it to a person, as when a GM has begun to play an NPC by hand."""
    eager: bool = False
    """The policy is pressed at once, whatever the campaign's settings are."""
    member: int | None = None
    """With `GM` as the owner: the member who decides instead, having no character in it."""
    standing: Mapping[str, Button] = field(default_factory=dict)
    """What is pressed at once for a player who has the `Standing` answer with this key."""
    shared: bool = False
    """Several owners have the same controls, which are shown once and act for whoever uses them."""
    together: str = ""
    """The question on a card that shows shared controls once for several decisions."""
    not_yours: str = "That is not for any character of yours just now."
    """The refusal for a player who uses a shared control, and is none of its owners."""
    secret: bool = False
    """Its controls tell of an NPC's sheet, so they are shown in private only."""
    yields: bool = False
    """It would build on what a decisive choice may yet change, so it is not offered meanwhile."""


class Cost(Enum):
    """What an act takes from a fighter."""

    ACTION = auto()
    REACTION = auto()
    USE = auto()
    """Something counted on the sheet, and no part of a turn."""
    FREE = auto()


@dataclass(frozen=True)
class Act:
    """Anything that a character does, by whichever way it came in."""

    actor: int
    """`GM` for what the world does, such as a fall."""
    targets: tuple[int, ...] = ()
    """Everyone whom it hurts or helps."""
    cost: Cost = Cost.ACTION
    hidden: bool = False
    answers: int = 0
    """The scene that it is a part of or a reaction to, which therefore stays as it is."""
    detail: object = None
    """For the game's own `check` and `spend`."""

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(each for each in (self.actor, *self.targets) if each != GM))

    @property
    def takes_time(self) -> bool:
        return self.actor != GM and self.cost in (Cost.ACTION, Cost.REACTION)
