"""Drawing a panel for one viewer."""

from dataclasses import dataclass, replace
from typing import Any

from bot.cards import BREAK, Block, Button, Card, Style, Target, channel, dotted, md, small
from bot.cards.address import code
from bot.cards.people import is_seat
from bot.core.catalog import Catalog
from bot.core.panels import Panel, ScenePanel
from bot.core.sight import Sight
from rules.core import Refusal
from storage import Ledger, Member, Post, Scene, Status

REVEAL = "scenes.reveal"  # an action of `bot.commands`
GONE = "That card is no longer part of the game."
QUIET = "quiet"
"""The preference of a member who wants no pings."""
_MOST_MENTIONS = 25


@dataclass(frozen=True)
class Drawing:
    """A card, with what its controls need to find their way back."""

    card: Card
    campaign_id: int = 0
    clock: int = 0
    panel: Panel | None = None
    subject: int = 0
    viewer_id: int | None = None
    page: int | None = None
    guild_id: int = 0
    direct: bool = False
    mentions: tuple[int, ...] = ()
    """Those whom the card waits for, and who have not turned pings off."""
    place: str = ""
    """For a direct message, its server and campaign."""
    drawn: Card | None = None
    """The panel's own card, where `card` has a remark with it."""
    channel_id: int = 0
    """Where its scene is played."""

    def shown_as(self, card: Card) -> "Drawing":
        return replace(self, card=card, drawn=self.card)

    def differs_from(self, earlier: "Drawing") -> bool:
        """A remark that would go is no difference: an edit for that could betray a secret move."""
        return self.card != (earlier.drawn or earlier.card)

    @property
    def scene_id(self) -> int | None:
        return self.subject if isinstance(self.panel, ScenePanel) else None

    def post(self, channel_id: int, message_id: int) -> Post | None:
        """The record of a message that shows this, if it is a scene's and so is kept current."""
        if self.scene_id is None or self.panel is None:
            return None
        return Post(
            campaign_id=self.campaign_id,
            id=message_id,
            guild_id=self.guild_id,
            scene_id=self.scene_id,
            channel_id=channel_id,
            panel=self.panel.name,
            viewer_id=self.viewer_id,
        )


def still(ledger: Ledger, card: Card) -> Drawing:
    """A card that is not a panel, and so cannot be drawn again."""
    return Drawing(card, ledger.campaign.id, ledger.campaign.clock, mentions=_heeding(ledger, card))


def _heeding(ledger: Ledger, card: Card) -> tuple[int, ...]:
    members = ((user, ledger.get(Member, user)) for user in card.waiting if not is_seat(user))
    heeding = (user for user, member in members if not (member and member.preferences.get(QUIET)))
    return tuple(heeding)[:_MOST_MENTIONS]


def draw(
    ledger: Ledger,
    catalog: Catalog,
    panel: Panel,
    subject: int,
    viewer_id: int | None,
    page: int | None = None,
    *,
    direct: bool = False,
) -> Drawing:
    """`viewer_id` is None for a message that the whole channel sees."""
    sight = Sight(ledger, catalog, viewer_id)
    if panel.gm and not sight.viewer.gm:
        raise Refusal(md("That is for GMs. `/campaign status` shows who they are."))
    campaign, scene = ledger.campaign, None
    if isinstance(panel, ScenePanel):
        scene = ledger.get(Scene, subject)
        card = _scene_card(ledger, sight, panel, scene)
    else:
        card = panel.draw(sight, subject)
    place = dotted(campaign.server, campaign.name) if direct else ""
    if direct:
        where = (
            (scene.title, channel(scene.channel_id)) if scene and sight.viewer.sees(scene) else ()
        )
        card = card.framed(small(dotted(place, *where)))
    return Drawing(
        card,
        campaign.id,
        campaign.clock,
        panel,
        subject,
        viewer_id,
        page,
        campaign.guild_id,
        direct,
        _heeding(ledger, card),
        place,
        channel_id=scene.channel_id if scene else 0,
    )


def redraw(ledger: Ledger, catalog: Catalog, post: Post) -> Drawing:
    panel, direct = catalog.panels[code(post.panel)], post.viewer_id is not None
    try:
        return draw(ledger, catalog, panel, post.scene_id, post.viewer_id, direct=direct)
    except Refusal as refusal:  # a private panel may have stopped being its reader's
        card = Card(small(refusal.message))
        return Drawing(card, post.campaign_id, viewer_id=post.viewer_id, direct=direct)


def _scene_card(ledger: Ledger, sight: Sight, panel: ScenePanel[Any], scene: Scene | None) -> Card:
    if scene is None or scene.kind != panel.kind.name:
        raise Refusal(GONE)
    if not sight.viewer.sees(scene):
        return Card(small("This is hidden."))
    if scene.status == Status.UNDONE:
        return Card(small(f"Undone: {scene.title}"))
    state = ledger.parsed(panel.kind.model.load, scene.state)
    if scene.status == Status.CLOSED:
        card = panel.kind.drawn(sight, scene, state).inert()
    else:
        card = panel.kind.drawn(sight, scene, state, panel)
    if scene.hidden:
        may = sight.viewer.gm or not panel.kind.gm_reveals
        reveal: Block = [BREAK, Button("Reveal", Target(REVEAL), Style.PRIMARY)] if may else None
        return card.framed(small("🔒 Hidden from the table"), reveal)
    return card
