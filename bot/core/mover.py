"""The member who is moving: where they are, what they see, and what they will be shown."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from bot.cards import Block, Button, Choice, Menu, Target, tag
from bot.core.access import Access
from bot.core.facts import GameFacts, Offered
from bot.core.outlook import Outlook
from bot.core.places import Places, places_of
from bot.core.press import Press
from bot.core.reply import Reply
from bot.core.sight import Sight, Viewer
from storage import Ledger, Scene

PLAY_READY_MADE, CREATE = "character.ready", "character.create"  # actions of `bot.commands`


@dataclass(frozen=True)
class Presence:
    """What decides when someone is pinged. Times are in milliseconds, by the host's clock."""

    now: int = 1
    patience: int = 0
    """How long someone who is at the table has for an answer."""
    last_seen: Callable[[int], int] = lambda _user_id: 0
    """The ID of a member's newest interaction that this process knows of."""


@dataclass(frozen=True)
class Origin:
    """Who is moving, and where."""

    interaction_id: int
    user_id: int
    guild_id: int
    """0 in a direct message."""
    channel_id: int
    parent_id: int | None = None
    """For a thread or forum post, its channel."""
    manages_server: bool = False
    server: str = ""
    access: Access = field(default_factory=Access)
    presence: Presence = field(default_factory=Presence)
    outlook: Outlook | None = None
    """None where there is no Discord, as in a sandbox."""


class Mover:
    """The part of a `Table` that its `characters` and `scenes` work with."""

    def __init__(self, ledger: Ledger, catalog: Offered, origin: Origin) -> None:
        self.ledger = ledger
        self.catalog = catalog
        self.origin = origin
        self.user_id = origin.user_id
        self.channel_id = origin.channel_id
        """Where public messages go. For a card in a direct message, that is its scene's channel."""
        self.reply = Reply()
        self.pressed = 0
        """The subject of the public card that was pressed, if one was."""
        self.acting_for: int | None = None
        """The character that a shared control is being used for, where that is known."""
        self.asked_for: tuple[str, Mapping[str, Any] | Press] = ("", {})
        """The name of the command or action under way, and its options or its press."""
        self.allowed = ""
        """What a GM has allowed, while the move that asked for it is played again."""
        self.in_game = False
        """The move is one of the game's own, and no part of running the campaign."""
        self.refereeing = False
        """The bot itself is moving, with a GM's rights: it takes a default, or plays an NPC."""
        self.depth = 0
        """How many of the bot's own presses are under way, one within another."""
        self.refused: set[tuple[int, int]] = set()
        """By scene and owner, the decisions that the bot pressed in vain or is to leave alone."""
        self.caught_up: dict[tuple[int, int | None], set[int]] = {}
        """By owner and opener, the cards of earlier moves that the bot has answered."""

    @property
    def sight(self) -> Sight:
        """The campaign now, as the member may see it."""
        if self.refereeing:
            return Sight(self.ledger, self.catalog, None, all_seeing=True)
        return Sight(self.ledger, self.catalog, self.user_id)

    @property
    def public(self) -> Sight:
        """The campaign now, as the channel may see it."""
        return Sight(self.ledger, self.catalog, None)

    @property
    def viewer(self) -> Viewer:
        return self.sight.viewer

    @property
    def places(self) -> Places:
        return places_of(self.ledger, self.origin.user_id)

    def go_to(self, scene: Scene) -> None:
        """A move on a scene from a private card is played where the scene is, if other people can
        look there than here.
        """
        if not (self.refereeing or self.places.alike(self.channel_id, scene.channel_id)):
            self.channel_id = scene.channel_id

    @property
    def direct(self) -> bool:
        """Whether the member is moving in a server's campaign from a direct message."""
        return self.origin.guild_id != self.ledger.campaign.guild_id

    def ways_to_begin(self) -> Block:
        return ways_to_begin(self.sight.game)


def ways_to_begin(game: GameFacts) -> Block:
    """The controls that give a member a character."""
    choices = tuple(Choice(made.name, tag(made.name), made.blurb) for made in game.ready_made)
    return [
        Menu("Play a ready-made character", Target(PLAY_READY_MADE), choices),
        Button("Create your own", Target(CREATE)),
    ]
