"""Where a move is played, and whether its member may play there."""

from bot.cards import Card, channel, join, md, mention
from bot.core.catalog import catalog_of
from bot.core.outlook import Standing
from bot.core.panels import ScenePanel
from bot.core.places import EVER
from bot.core.table import Table
from bot.core.uses import Use
from rules.core import Refusal
from storage import Campaign, Post, Scene

_ONLY_MEMBERS = {
    Standing.GONE: md(
        "You are no longer in that server, so you cannot play there. `/privacy` still works here."
    ),
    Standing.TIMED_OUT: md("You are timed out in that server, so you cannot play there just now."),
    Standing.UNKNOWN: md(
        "Discord did not tell me whether you and I are both in that server, so nothing was changed."
        " Try again, or use the card in the channel."
    ),
}
_SHUT_OUT = "You can no longer look where that is played, so nothing was changed."
_UNSURE = (
    "Discord did not tell me whether you can look where that is played. Use the card there."
    " If that is a private thread, mention me in it once."
)


def locate(table: Table, use: Use) -> None:
    """A move from a direct message, or from a private card, is played in its scene's channel."""
    address = use.address
    on_scene = isinstance(catalog_of(table).panels.get(address.panel), ScenePanel)
    if table.direct:
        if refusal := _ONLY_MEMBERS.get(table.places.standing()):
            raise Refusal(refusal)
        scene = table.ledger.get(Scene, address.subject)
        table.channel_id = scene.channel_id if scene else _first_in_view(table)
        table.places.playing_in = table.channel_id
        if scene and not table.viewer.finds(scene):
            raise Refusal(
                _SHUT_OUT if table.places.view(scene.channel_id).looks is False else _UNSURE
            )
    elif use.private and on_scene and (scene := table.ledger.get(Scene, address.subject)):
        table.go_to(scene)
    elif on_scene and (post := table.ledger.get(Post, use.message_id or 0)):
        table.places.before_them = post.scene_id
    elif on_scene and _is_left_behind(table, table.ledger.get(Scene, address.subject)):
        raise Refusal(md("That card has moved. `/resume` shows what is open."))


def _is_left_behind(table: Table, scene: Scene | None) -> bool:
    """A press would bring its old card up to date, for people who cannot look where it now is."""
    return scene is not None and not table.places.within(table.channel_id, scene.channel_id)


def _first_in_view(table: Table) -> int:
    channels = (each for each in table.ledger.campaign.channels if table.places.looks(each, EVER))
    if (found := next(channels, None)) is None:
        raise Refusal(_SHUT_OUT)
    return found


def arrival(campaign: Campaign, channel_id: int) -> Card:
    return Card(
        md("The campaign **{}** is now also played in {}.", campaign.name, channel(channel_id)),
        md("Its GMs see hidden rolls made here: {}.", join(", ", map(mention, campaign.gms))),
    )


def herald(table: Table) -> None:
    """The first move in a channel says that it was added, if the bot could not do that then."""
    campaign, origin = table.ledger.campaign, table.origin
    here = origin.channel_id if origin.channel_id in campaign.channels else origin.parent_id
    if here and here in campaign.unannounced:
        left = tuple(each for each in campaign.unannounced if each != here)
        table.ledger.campaign = campaign.but(unannounced=left)
        table.reply.public(arrival(campaign, here))
