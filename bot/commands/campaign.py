"""`/campaign`: starting one, its GMs and its game sessions."""

from typing import Annotated

from bot.cards import (
    Card,
    Tone,
    bold,
    heading,
    join,
    md,
    mention,
)
from bot.commands.checkup import report, warn
from bot.commands.claiming import need_channel, need_leave_to_start, with_channel
from bot.core import Feature, Flag, Person, Press, Sight, Table, Text, Who
from bot.core.catalog import game_of
from bot.core.mover import ways_to_begin
from bot.core.room import NO_FOUNDER
from bot.core.signature import WhichGame
from bot.play.deadlines import settle_stale
from bot.play.frame import VEIL
from rules.core import Refusal, clean_name, listed
from storage import Campaign, Ledger

CAMPAIGN = Feature("campaign", "Start and run a campaign")
WELCOME = CAMPAIGN.panel("welcome")

MOST_CAMPAIGNS = 500
_FOUNDERS_SHARE = 10
"""What that is divided by, for a member without Manage Server."""
MOST_GMS = 20
Remove = Annotated[bool, Flag("Remove instead of adding")]


def _change(table: Table, **changes: object) -> None:
    table.ledger.campaign = table.ledger.campaign.but(**changes)


def _need_room(table: Table) -> None:
    origin, share = table.origin, max(1, MOST_CAMPAIGNS // _FOUNDERS_SHARE)
    campaigns = table.ledger.store.campaigns_of(origin.guild_id)
    if len(campaigns) >= MOST_CAMPAIGNS:
        template = (
            "A server holds {} campaigns at most, ended ones too. `/campaign manage` deletes yours"
            " or, with Manage Server, anyone's."
        )
        raise Refusal(md(template, MOST_CAMPAIGNS))
    founders = [each.founder_id for each in campaigns]
    own = 0 if origin.manages_server else founders.count(origin.user_id)
    if own and own + founders.count(NO_FOUNDER) >= share:
        template = (
            "One member can begin {} of a server's campaigns, ended ones too."
            " `/campaign manage` deletes one."
        )
        raise Refusal(md(template, share))


def new_ledger(table: Table, game: str, name: str | None) -> Ledger:
    """A campaign in this channel, with the member as its GM, that is not stored yet."""
    table.need_server()
    need_leave_to_start(table)
    view = need_channel(table, table.channel_id)
    chosen, origin, store = table.catalog.games[game], table.origin, table.ledger.store
    _need_room(table)
    campaign = Campaign(
        id=origin.interaction_id,
        guild_id=origin.guild_id,
        server=origin.server,
        game=game,
        name=clean_name(name, most=60) if name else chosen.title,
        gms=(origin.user_id,),
        founder_id=None if origin.manages_server else origin.user_id,
        setup=chosen.setup().dump(),
    )
    campaign = with_channel(campaign, origin.channel_id, view)
    return Ledger(store, campaign, stored=False, at=origin.interaction_id)


@CAMPAIGN.command(
    "start",
    "Start a campaign in this channel, as its GM",
    anywhere=True,
    in_servers=True,
    public=True,
)
def start(
    table: Table,
    game: Annotated[str, WhichGame("The game to play")],
    name: Annotated[str | None, Text("What the campaign is called", 60)] = None,
) -> None:
    table.ledger = new_ledger(table, game, name)
    table.log(f"The campaign {table.ledger.campaign.name} began.")
    table.reply.public(WELCOME)
    warn(table)


@CAMPAIGN.action("begin", anywhere=True, in_servers=True)
def begin(table: Table, press: Press) -> None:
    if press.arg().word not in table.catalog.games:
        raise Refusal("This bot's host no longer offers that game.")
    start(table, press.arg().word)


@WELCOME.draws
def welcome_card(sight: Sight, _subject: int) -> Card:
    gms = join(", ", map(mention, sight.campaign.gms))
    return Card(
        heading(sight.campaign.name),
        md("A campaign of {} begins here, run by {}.", bold(sight.game.title), gms),
        md("Players, take a character. `/help` walks through a first scene."),
        ways_to_begin(game_of(sight)),
        tone=Tone.OPEN,
    )


@CAMPAIGN.command(
    "check",
    "What I cannot do in this channel, and how to mend it",
    anywhere=True,
    in_servers=True,
    reads=True,
)
def check(table: Table) -> None:
    table.reply.private(report(table.origin.access))


@CAMPAIGN.command("gm", "Make someone a GM, or remove one")
def gm(table: Table, member: Annotated[Person, Who("Who")], remove: Remove = False) -> None:
    if not table.origin.manages_server:
        table.need_gm("change the GMs, or someone with Manage Server")
    gms = table.ledger.campaign.gms
    if (member.id in gms) != remove:
        raise Refusal(md("{} is {} a GM.", mention(member.id), "not" if remove else "already"))
    if member.bot:
        raise Refusal("A bot cannot be a GM. Pick a person.")
    if remove and len(gms) == 1:
        raise Refusal("A campaign needs a GM. Appoint another one first.")
    if not remove and len(gms) >= MOST_GMS:
        raise Refusal(f"A campaign has {MOST_GMS} GMs at most. Remove one first.")
    _change(table, gms=tuple(g for g in gms if g != member.id) if remove else (*gms, member.id))
    news = "is no longer a GM." if remove else "is now a GM."
    table.log("A GM stepped down." if remove else "A GM was appointed.")
    table.reply.public(Card(md("{} {}", mention(member.id), news)))


@CAMPAIGN.command("session", "End this game session; the next begins", gm=True, public=True)
def end_session(table: Table) -> None:
    number = table.ledger.campaign.session
    table.announce(f"Session {number} is over.")
    settle_stale(table)
    game_of(table.sight).end_session(table)
    still_open = filter(table.viewer.finds, table.public.open_scenes())
    if lasting := [scene.title for scene in still_open if scene.kind != VEIL.name]:
        table.reply.private(Card(f"Still open for the next session: {listed(lasting)}."))
    _change(table, session=number + 1)
