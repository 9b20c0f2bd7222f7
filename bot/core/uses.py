"""The use of a control: which message it came from, and whether that is still current."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bot.cards import Card, Tone, md, small
from bot.cards.address import Address
from bot.core.catalog import catalog_of
from bot.core.drafts import echo
from bot.core.drawing import GONE, Drawing, draw, redraw, still
from bot.core.feature import Action
from bot.core.outcome import Message, Outcome, Source, notice, refused
from bot.core.panels import Panel, ScenePanel
from bot.core.replying import draw_for
from bot.core.table import Table
from rules.core import Refusal
from storage import Character, Post, Scene, Status
from storage.undoing import was_lost

_LOST = "That is from play that was lost when a backup was restored, so nothing was changed."


@dataclass(frozen=True)
class Use:
    """A button, menu or form, as it arrived."""

    address: Address
    message_id: int | None
    """None for a form that a command opened."""
    private: bool
    picks: Sequence[str] = ()
    given: Mapping[str, Sequence[str]] | None = None
    typed: Sequence[str] = ()
    """The free text in `given` that the member changed, to hand back if the form is refused."""
    menu: bool = False
    ephemeral: bool = False
    """A private message that is not is a card that was sent as a direct message."""


def source_of(table: Table, use: Use, panel: Panel | None) -> Source | None:
    if use.message_id is None:
        return None
    address = use.address
    source = Source(
        use.message_id,
        use.private,
        panel,
        address.subject,
        address.page,
        menu=use.menu,
        ephemeral=use.ephemeral,
    )
    if not isinstance(panel, ScenePanel):
        return source
    if use.private:
        scene = table.ledger.get(Scene, address.subject) if address.reopened else None
        return replace(
            source, stand_in=bool(scene and not scene.hidden and panel is panel.kind.card)
        )
    post = table.ledger.get(Post, use.message_id)
    return replace(source, turned=post if post and post.scene_id != address.subject else None)


def surface_of(source: Source | None) -> str:
    """All copies of a scene's card are one surface. Any other message is its own.

    On a scene's card a pick and a press are two things, of which neither repeats the other.
    """
    if source is None:
        return ""
    if isinstance(source.panel, ScenePanel):
        return f"{source.panel.name}:{source.subject}" + ":menu" * source.menu
    return str(source.message_id)


def is_lost(table: Table, action: Action, source: Source | None, use: Use) -> bool:
    """Whether it was drawn at a time on the campaign's clock that a restored backup has lost.

    That is no matter for a control that only looks, nor where there is no campaign to lose.
    """
    campaign, drawn = table.ledger.campaign, use.address.clock
    on_scene = source is not None and isinstance(source.panel, ScenePanel)
    if drawn == campaign.clock or not (on_scene or (campaign.game and not action.reads)):
        return False
    return drawn > campaign.clock or was_lost(table.ledger.store, campaign.id, drawn)


def after_loss(table: Table, source: Source | None, use: Use) -> Outcome:
    """The card as it stands or, if all that it showed has been lost, a word in its place."""
    if source is None or source.panel is None:
        raise Refusal(f"{_LOST} Begin it afresh.")
    kind = Scene if isinstance(source.panel, ScenePanel) else Character
    if source.subject and table.ledger.get(kind, source.subject) is None:
        # A direct message's own past also goes, clock and all, when its member is erased.
        reason = _LOST if table.ledger.campaign.guild_id else GONE
        told = refused(Refusal(reason), table.ledger, echo(use.typed))
        return replace(told, update=still(table.ledger, Card(small(GONE))))
    return current_card(table, source, _LOST, use)


def out_of_date(table: Table, action: Action, source: Source, use: Use) -> str | None:
    """Why this use must not count, if it must not. Others' moves in one step are no obstacle."""
    ledger, drawn = table.ledger, use.address.clock
    if isinstance(source.panel, ScenePanel):
        scene = ledger.get(Scene, source.subject)
        if scene is None or not table.viewer.sees(scene):
            raise Refusal(GONE)
        if action.any_time and scene.status != Status.UNDONE:
            return None
        if scene.status != Status.OPEN:
            return "That is already over, so nothing was changed."
        if drawn < scene.step_at:
            return "The game has moved on since that card, so nothing was changed."
    if (
        use.given is None
        and not use.address.reopened
        and not action.any_time
        and drawn < ledger.campaign.clock
        and ledger.store.pressed_since(ledger.campaign.id, table.user_id, surface_of(source), drawn)
    ):
        return "Your earlier click on that card counted, so this one changed nothing."
    return None


def current_card(table: Table, source: Source, reason: str, use: Use) -> Outcome:
    """The explanation and the card as it is now; a public card is brought up to date as well."""
    ledger, catalog = table.ledger, catalog_of(table)
    panel: Panel | None = source.panel
    if panel is None:
        raise Refusal(reason)
    if isinstance(panel, ScenePanel) and panel.once:
        panel = panel.kind.card
    drawing = draw_for(table, panel, source.subject)
    if source.direct and not use.typed:  # a second card there would only compete with the first
        told = notice(md("⚠️ {} The card shows how it stands.", reason))
        return replace(told, update=drawing)
    card = drawing.card.framed([md("⚠️ {} Here is how it stands.", reason), echo(use.typed)])
    outcome = Outcome(messages=[Message(drawing.shown_as(Card(card.parts, tone=Tone.REFUSED)))])
    if source.turned:
        outcome.update = redraw(ledger, catalog, source.turned)
    elif not source.private:
        outcome.update = draw(ledger, catalog, panel, source.subject, None)
    return outcome


def tended(table: Table, use: Use, outcome: Outcome) -> Outcome:
    """Redraw the pressed message also where the move left it alone, if it needs that.

    A menu sticks on its pick until its message is edited. And a public card that is not on record
    has missed the moves made elsewhere.
    """
    ledger, address = table.ledger, use.address
    if use.message_id is None or ledger.campaign.id != address.campaign_id:
        return outcome
    # Without an action, the address names the panel to open and not the one that was pressed.
    panel = catalog_of(table).panels.get(address.panel) if address.action else None
    shows_scene = isinstance(panel, ScenePanel) and not use.private
    post = ledger.get(Post, use.message_id) if shows_scene or use.menu else None
    outcome.unrecorded = shows_scene and post is None
    if outcome.update is None and (use.menu or outcome.unrecorded):
        outcome.update = (
            redraw(ledger, catalog_of(table), post) if post else _again(table, panel, use)
        )
    return outcome


def _again(table: Table, panel: Panel | None, use: Use) -> Drawing | None:
    subject, page = use.address.subject, use.address.page if use.private else None
    try:
        return draw_for(table, panel, subject, page, public=not use.private) if panel else None
    except Refusal:
        return None
