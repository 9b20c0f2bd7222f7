"""What a handler asks to have shown. Nothing is sent until the move is committed."""

from dataclasses import dataclass, replace
from typing import Any

from bot.cards import Block, Card, Markup
from bot.core.panels import Panel, ScenePanel
from rules.core import Refusal
from storage import Job, Post, Scene


class Offer(Refusal):
    """A refusal with buttons that lead somewhere better."""

    def __init__(self, message: str, *controls: Block) -> None:
        super().__init__(message)
        self.controls = controls


@dataclass(frozen=True)
class Shown:
    """A card as it is, or a panel to draw once the move is done."""

    what: Card | Panel
    subject: int = 0
    public: bool = False
    page: int | None = None
    channel_id: int | None = None
    """Where a public one goes, if not where the move was made."""

    def sent_to(self, channel_id: int) -> "Shown":
        return replace(self, channel_id=self.channel_id or channel_id)


@dataclass(frozen=True)
class Word:
    """Something for one member, which the channel must not see."""

    user_id: int
    text: Markup
    urgent: bool
    """It is worth a notification. Otherwise it is said only if they are at the table."""
    at_table: bool = False
    place: str = ""
    """Its server and campaign, for a direct message."""
    about: int = 0
    """The scene that it points to. It is left unsaid if they have that before their eyes."""
    campaign_id: int = 0
    channel_id: int | None = None
    """It is only for those who can look there; by default, where its scene is. 0 is for anyone."""
    news: bool = False
    """It tells what has happened, and so is said beside any other word."""


class Reply:
    """The messages of one move, in order.

    A handler need not ask for the usual ones: the pressed card is redrawn, a new scene's card is
    posted, and every posted card that the move changed is edited.
    """

    def __init__(self) -> None:
        self.shown: list[Shown] = []
        self.sent: list[tuple[int, Panel, int]] = []
        self.handed: list[tuple[int, Panel, int]] = []
        self.knocked: str | None = None
        self.turned: list[tuple[Scene, Scene]] = []
        """Each live card whose message is to become a record, with the scene that holds that."""
        self.told: list[Word] = []
        self.reminded: set[int] = set()
        """The members to ping now, if a card waits for them."""
        self.withdrawn: list[Post] = []
        """Pings to delete, though nobody has answered them; and direct messages' cards."""
        self.voided: list[Post] = []
        """The cards of scenes that have been removed, which are to say so."""
        self.job: Job | None = None
        """What has to be done before any of this is sent."""

    def public(self, what: Card | Panel, subject: int = 0) -> None:
        self.shown.append(Shown(what, subject, public=True))

    def private(self, what: Card | Panel, subject: int = 0) -> None:
        """For the member alone. A panel takes the place of the private card that was pressed."""
        self.shown.append(Shown(what, subject))

    def show(self, what: Card | Panel, subject: int = 0, *, private: bool) -> None:
        self.shown.append(Shown(what, subject, public=not private))

    def direct(self, user_id: int, panel: ScenePanel[Any], scene_id: int) -> None:
        """A direct message to someone who asked for them. It names the server and campaign.

        It is kept up to date like a public card, and replaces any that they had on this scene. If
        it cannot be sent, they are told so in private, once.
        """
        self.sent.append((user_id, panel, scene_id))

    def knock(self, greeting: str = "") -> None:
        """The member has just asked for direct messages, so theirs go before the private replies.

        If they cannot be sent, those replies give way to saying so. A `greeting` is sent if there
        is nothing else to try. Without one, what could not be sent is shown in the channel.
        """
        self.knocked = greeting

    def hand(self, user_id: int, panel: ScenePanel[Any], scene_id: int) -> None:
        """A private card for another member, which reaches them only if they are at the table."""
        self.handed.append((user_id, panel, scene_id))
