"""`/campaign`: starting and ending one, its GMs and its channels."""

from typing import Annotated

from bot.cards import (
    Card,
    Choice,
    Style,
    Tone,
    bold,
    channel,
    heading,
    join,
    md,
    mention,
)
from bot.commands.checkup import report, warn
from bot.core import Channel, Feature, Flag, Person, Press, Sight, Table, Text, Who
from bot.core.catalog import game_of
from bot.core.mover import ways_to_begin
from bot.core.signature import WhichGame
from bot.play.deadlines import settle_stale
from bot.play.frame import VEIL
from rules.core import Refusal, clean_name, listed
from storage import Campaign, Ledger

CAMPAIGN = Feature("campaign", "Start and run a campaign")
WELCOME = CAMPAIGN.panel("welcome")

MOST_CAMPAIGNS = 500
MOST_GMS = 20
MOST_CHANNELS = 50
Remove = Annotated[bool, Flag("Remove instead of adding")]


def _need_free_channel(table: Table, channel_id: int) -> None:
    if table.ledger.store.campaign_in(table.origin.guild_id, [channel_id]):
        template = "A campaign already runs in {}. Its GM can `/campaign end` it, or use a thread."
        raise Refusal(md(template, channel(channel_id)))


def _change(table: Table, **changes: object) -> None:
    table.ledger.campaign = table.ledger.campaign.but(**changes)


def new_ledger(table: Table, game: str, name: str | None) -> Ledger:
    """A campaign in this channel, with the member as its GM, that is not stored yet."""
    table.need_server()
    _need_free_channel(table, table.channel_id)
    chosen, origin, store = table.catalog.games[game], table.origin, table.ledger.store
    if len(store.campaigns_of(origin.guild_id)) >= MOST_CAMPAIGNS:
        template = "A server holds {} campaigns at most, ended ones too. See `/campaign delete`."
        raise Refusal(md(template, MOST_CAMPAIGNS))
    campaign = Campaign(
        id=origin.interaction_id,
        guild_id=origin.guild_id,
        server=origin.server,
        game=game,
        name=clean_name(name, most=60) if name else chosen.title,
        gms=(origin.user_id,),
        channels=(origin.channel_id,),
        setup=chosen.setup().dump(),
    )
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


@CAMPAIGN.command("channel", "Play this campaign in another channel too, or stop", gm=True)
def add_channel(
    table: Table,
    where: Annotated[int, Channel("The channel; its threads and posts come with it")],
    remove: Remove = False,
) -> None:
    channels = table.ledger.campaign.channels
    if remove:
        if where not in channels:
            raise Refusal(md("{} is not one of this campaign's channels.", channel(where)))
        if len(channels) == 1:
            raise Refusal(md("That is the only channel. Add another, or use `/campaign end`."))
        _change(table, channels=tuple(each for each in channels if each != where))
    else:
        _need_free_channel(table, where)
        if len(channels) >= MOST_CHANNELS:
            raise Refusal(f"A campaign has {MOST_CHANNELS} channels at most. Remove one first.")
        _change(table, channels=(*channels, where))
    table.log(f"A channel was {'removed' if remove else 'added'}.")
    news = "no longer" if remove else "now also"
    table.reply.public(Card(md("This campaign is {} played in {}.", news, channel(where))))


@CAMPAIGN.command("session", "End this game session; the next begins", gm=True, public=True)
def end_session(table: Table) -> None:
    number = table.ledger.campaign.session
    table.announce(f"Session {number} is over.")
    settle_stale(table)
    game_of(table.sight).end_session(table)
    if lasting := [s.title for s in table.public.open_scenes() if s.kind != VEIL.name]:
        table.reply.private(Card(f"Still open for the next session: {listed(lasting)}."))
    _change(table, session=number + 1)


@CAMPAIGN.command("end", "End the campaign; it can be reopened", gm=True, reads=True)
def end(table: Table) -> None:
    table.reply.private(
        Card(
            heading(f"End {table.ledger.campaign.name}?"),
            md("Its channels become free. Everything is kept, for `/campaign reopen`."),
            confirm_end.button("End the campaign", style=Style.DANGER),
            tone=Tone.MIXED,
        )
    )


@CAMPAIGN.action("end", gm=True)
def confirm_end(table: Table, _press: Press) -> None:
    _change(table, ended=True)
    table.scenes.withdraw_pings()
    table.record.undoable = False
    table.announce(f"The campaign {table.ledger.campaign.name} has ended.")


def _reopenable(table: Table) -> list[Campaign]:
    origin = table.origin
    campaigns = table.ledger.store.campaigns_of(origin.guild_id)
    return [each for each in campaigns if origin.manages_server or origin.user_id in each.gms]


def _reopen(table: Table, campaign: Campaign) -> None:
    store, origin = table.ledger.store, table.origin
    table.ledger = Ledger(store, campaign, stored=True, at=origin.interaction_id)
    kept = (
        each
        for each in campaign.channels
        if each != origin.channel_id
        and not (campaign.ended and store.campaign_in(origin.guild_id, [each]))
    )
    _change(table, ended=False, channels=(origin.channel_id, *kept)[:MOST_CHANNELS])
    table.record.undoable = False
    table.announce(f"The campaign {campaign.name} goes on here.")
    warn(table)


@CAMPAIGN.command(
    "reopen", "Bring here a campaign that ended or lost its channel", anywhere=True, in_servers=True
)
def reopen(table: Table) -> None:
    table.need_server()
    _need_free_channel(table, table.channel_id)
    offered = _reopenable(table)
    if not offered:
        template = "You are a GM of no campaign in this server. `/campaign start` begins one."
        raise Refusal(md(template))
    choices = [
        Choice(
            each.name, each.id, f"{'Ended' if each.ended else 'Running'}, session {each.session}"
        )
        for each in offered
    ]
    question = "Which campaign should be played in this channel? The latest is first."
    table.reply.private(Card(question, reopen_picked.menu("Pick a campaign", choices)))


@CAMPAIGN.action("reopen", anywhere=True, in_servers=True)
def reopen_picked(table: Table, press: Press) -> None:
    table.need_server()
    _need_free_channel(table, table.channel_id)
    picked = [each for each in _reopenable(table) if each.id == press.pick.number]
    if not picked:
        raise Refusal("Only one of its GMs, or someone with Manage Server, can reopen a campaign.")
    _reopen(table, picked[0])
