"""Who may begin a campaign, and which channels it may take."""

from bot.cards import Markup, channel, md
from bot.core import Table
from bot.core.outlook import View
from bot.core.press import Press
from rules.core import Refusal
from storage import Campaign, Scene, places

_TAKEN = (
    "A campaign already runs in {}. Its GM, or someone with Manage Server, can `/campaign end` it"
    " there. Or use a thread."
)
_IN_PLAY = (
    "This thread has open cards of the campaign that runs in {}. Finish those, or use a new thread."
)
_NO_RIGHTS = (
    "A campaign can take only a channel in which you may write and use commands, and {} is not one."
)
_UNSURE = (
    "I cannot tell whether you are in {}. Mention me in it once, or use `/campaign reopen` there."
)


def role(role_id: int) -> Markup:
    return Markup(f"<@&{role_id:d}>")


def who_may_start(role_id: int | None) -> Markup:
    if role_id is None:
        return md("anyone")
    return (
        md("members with {} or Manage Server", role(role_id))
        if role_id
        else md("members with Manage Server")
    )


def need_leave_to_start(table: Table) -> None:
    origin = table.origin
    role_id = places.starters(table.ledger.store, origin.guild_id)
    held = origin.outlook.roles if origin.outlook else ()
    if not (role_id is None or role_id in held or origin.manages_server):
        template = "Here only {} can start or import a campaign. `/campaign starters` sets that."
        raise Refusal(md(template, who_may_start(role_id)))


def may_take(view: View) -> bool:
    return view.looks is True and view.writes and view.commands


def need_channel(table: Table, channel_id: int) -> View:
    """Refuse unless the channel is free, and the member could play in it."""
    origin, store = table.origin, table.ledger.store
    if store.campaign_in(origin.guild_id, [channel_id]):
        raise Refusal(md(_TAKEN, channel(channel_id)))
    here = channel_id == origin.channel_id
    view = (
        origin.outlook.views[channel_id]
        if origin.outlook and here
        else table.places.named(channel_id)
    )
    if view.looks is None:
        raise Refusal(md(_UNSURE, channel(channel_id)))
    # A server can allow one app's commands where it allows no others.
    typed_here = here and not isinstance(table.asked_for[1], Press)
    if not (may_take(view) or (typed_here and (view.writes or origin.manages_server))):
        raise Refusal(md(_NO_RIGHTS, channel(channel_id)))
    above = store.campaign_in(origin.guild_id, [view.parent_id]) if view.parent_id else None
    cards = store.current(Scene, above.id) if above and not runs(table, above) else []
    if any(scene.channel_id == channel_id for scene in cards):
        raise Refusal(md(_IN_PLAY, channel(view.parent_id or 0)))
    return view


def runs(table: Table, campaign: Campaign) -> bool:
    """Whether the member may end it, delete it or reopen it."""
    return table.origin.manages_server or table.user_id in campaign.gms


def without(campaign: Campaign, channel_id: int) -> Campaign:
    names = ("channels", "threadless", "unannounced")
    kept = {name: tuple(c for c in getattr(campaign, name) if c != channel_id) for name in names}
    return campaign.but(**kept)


def with_channel(campaign: Campaign, channel_id: int, view: View) -> Campaign:
    """A channel's threads come with it only for someone who may write in those."""
    campaign = without(campaign, channel_id)
    bare = () if view.writes_in_threads or view.parent_id else (channel_id,)
    return campaign.but(
        channels=(*campaign.channels, channel_id), threadless=(*campaign.threadless, *bare)
    )
