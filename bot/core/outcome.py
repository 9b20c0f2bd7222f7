"""Everything that a move has to send, worked out before the transaction ends."""

from dataclasses import dataclass, field

from bot.cards import Block, Card, Form, Tone
from bot.cards.address import Address
from bot.core.drafts import Draft
from bot.core.drawing import Drawing, still
from bot.core.errands import Unfinished
from bot.core.nudges import Nudge
from bot.core.panels import Panel
from bot.core.reply import Offer, Word
from rules.core import Refusal
from storage import Job, Ledger, Post


@dataclass(frozen=True)
class Source:
    """The message whose control was used."""

    message_id: int
    private: bool
    panel: Panel | None
    subject: int
    page: int | None
    turned: Post | None = None
    """Its record, if it has been given over to another scene since it was drawn."""
    menu: bool = False
    stand_in: bool = False
    """It only stands in for a scene's card, as the refusal of a form from that card does."""
    ephemeral: bool = False

    @property
    def direct(self) -> bool:
        """Whether it is a card that was sent as a direct message, and is kept current there."""
        return self.private and not self.ephemeral


@dataclass(frozen=True)
class Message:
    """A new message."""

    drawing: Drawing
    public: bool = False
    channel_id: int | None = None
    """Where a public one goes, if that may not be where the interaction came from."""


@dataclass(frozen=True)
class Edit:
    """A posted card, and what it must become."""

    post: Post
    drawing: Drawing
    played: bool = False
    """The move was made in its scene, so it is worth posting again if it has been deleted."""
    tidying: bool = False
    """It only takes buttons away, which is never worth a new message."""


@dataclass
class Outcome:
    """The form answers the interaction, or else the update does, or else the first message."""

    form: tuple[Form, Address] | None = None
    draft: Draft | None = None
    """To keep, though the move is rolled back."""
    update: Drawing | None = None
    """What the pressed message becomes."""
    unrecorded: bool = False
    """The pressed message is a scene's public card, and is not on record as such."""
    messages: list[Message] = field(default_factory=list)
    edits: list[Edit] = field(default_factory=list)
    direct: list[Drawing] = field(default_factory=list)
    """Cards for their viewers' direct messages."""
    knock: str | None = None
    """The member has just asked for those. This is the greeting, if there is one."""
    handed: list[Drawing] = field(default_factory=list)
    """Private cards for others who are at the table."""
    nudges: list[Nudge] = field(default_factory=list)
    answered_nudges: list[Post] = field(default_factory=list)
    next_ping: tuple[int, int] | None = None
    """A campaign, and when a ping is next due in it; 0 for never."""
    told: list[Word] = field(default_factory=list)
    campaign_id: int = 0
    counted: bool = False
    """Something was saved, so this must be shown even if the interaction cannot be answered."""
    unsure: bool = False
    """It is only treated as `counted`: whether it was saved is not known."""
    discreet: bool = False
    """The command's options hold a secret, so nothing public may be its reply."""
    job: Job | None = None
    """To finish before the rest is sent."""
    unfinished: "Unfinished[Outcome] | None" = None
    """The errand that will give the real outcome."""

    def take_on(self, other: "Outcome") -> None:
        """Also send what another move has for the table, which answers no interaction."""
        self.messages += (message for message in other.messages if message.public)
        for name in ("edits", "direct", "handed", "nudges", "answered_nudges", "told"):
            getattr(self, name).extend(getattr(other, name))


def notice(text: str, *more: str) -> Outcome:
    """A private word that nothing was done."""
    return Outcome(messages=[Message(Drawing(Card(text, more, tone=Tone.REFUSED)))])


def refused(refusal: Refusal, ledger: Ledger, *more: Block) -> Outcome:
    controls = refusal.controls if isinstance(refusal, Offer) else ()
    card = Card(refusal.message, more, controls, tone=Tone.REFUSED)
    return Outcome(messages=[Message(still(ledger, card))])
