"""Drawing a panel for one viewer."""

from dataclasses import dataclass
from typing import Any

from bot.cards import BREAK, Button, Card, Style, Target, md, small
from bot.core.catalog import Catalog
from bot.core.panels import Panel, ScenePanel
from bot.core.sight import Sight
from rules.core import Refusal
from storage import Ledger, Scene, Status

REVEAL = "scenes.reveal"  # an action of `bot.shared`
GONE = "That card is no longer part of the game."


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

    @property
    def scene_id(self) -> int | None:
        return self.subject if isinstance(self.panel, ScenePanel) else None


def still(ledger: Ledger, card: Card) -> Drawing:
    """A card that is not a panel, and so cannot be drawn again."""
    return Drawing(card, ledger.campaign.id, ledger.campaign.clock)


def draw(
    ledger: Ledger,
    catalog: Catalog,
    panel: Panel,
    subject: int,
    viewer_id: int | None,
    page: int | None = None,
) -> Drawing:
    """`viewer_id` is None for a message that the whole channel sees."""
    sight = Sight(ledger, catalog, viewer_id)
    if panel.gm and not sight.viewer.gm:
        raise Refusal(md("That is for GMs. `/campaign status` shows who they are."))
    if isinstance(panel, ScenePanel):
        card = _scene_card(sight, panel, ledger.get(Scene, subject))
    else:
        card = panel.draw(sight, subject)
    campaign = ledger.campaign
    return Drawing(card, campaign.id, campaign.clock, panel, subject, viewer_id, page)


def _scene_card(sight: Sight, panel: ScenePanel[Any], scene: Scene | None) -> Card:
    if scene is None or scene.kind != panel.kind.name:
        raise Refusal(GONE)
    if not sight.viewer.sees(scene):
        return Card(small("This is hidden."))
    if scene.status == Status.UNDONE:
        return Card(small(f"Undone: {scene.title}"))
    state = panel.kind.model.load(scene.state)
    if scene.status == Status.CLOSED:
        card = panel.kind.card.draw_state(sight, state).inert()
    else:
        card = panel.draw_state(sight, state)
    if scene.hidden:
        reveal = Button("Reveal", Target(REVEAL), Style.PRIMARY)
        return card.framed(small("🔒 Hidden from the table"), [BREAK, reveal])
    return card
