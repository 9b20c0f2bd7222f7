"""Opening a contest, and saving one after a move, with all that follows from that."""

from collections.abc import Sequence

from bot.cards import md
from bot.core import Character, Open, Table
from bot.games.leaf.frame import BY_DM, COMBAT, CONTEST, HAND, LEAF, sheet_of
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.story.growth import offer_mark
from rules.core import Refusal, find_many
from rules.leaf import automaton, claims, combat
from rules.leaf.claims import Claim
from rules.leaf.combat import Combat
from rules.leaf.contest import SEATS, Contest, Round, RunBy, Side, other
from rules.leaf.sheet import Sheet, hurt

_ROUNDS_IN_VIEW = 2
"""How many rounds' confirmations fit under a card on a phone."""


def combat_of(table: Table, character_id: int) -> Open[Combat] | None:
    """A character is in one combat at most."""
    return next((s for s in table.scenes.all(COMBAT) if character_id in s.state.present), None)


def in_play(table: Table, character: Character) -> Sheet:
    """The sheet of someone who can take a side. A first contest puts a draft into play."""
    sheet = sheet_of(table, character.id)
    if sheet.obstacle:
        raise Refusal(md("{} is an obstacle. Face it with `/leaf action`.", character.name))
    if sheet.draft and not (sheet.filled or character.npc):
        template = "{} needs both circles first. Open `/sheet` and press Edit."
        raise Refusal(md(template, character.name))
    if sheet.draft:
        table.characters.save(character.id, sheet := sheet.but(draft=False))
    return sheet


def side_for(
    table: Table,
    character: Character,
    using: str = "",
    *,
    tools: bool = True,
    usual: Sequence[Claim] | None = None,
) -> Side:
    """Its claims are those named, or else its `usual` ones, which for an NPC are all it has."""
    sheet = in_play(table, character)
    if using:
        offered = claims.claimable(sheet, tools=tools)
        usual = find_many(using, offered, "entry or tool", lambda claim: claim.name)
    elif usual is None:
        usual = claims.entries(sheet) if character.npc else ()
    return Side(character=character.id, claims=tuple(usual))


def bot_plays(table: Table, asked: bool | None) -> bool:
    """What a `bot` option comes to. Left out, the house rule decides."""
    if asked is None:
        return table.setup(LEAF).bot_plays_npcs
    table.need_gm("decide who picks an NPC's or an obstacle's tokens")
    return asked


def _screened(table: Table, contest: Contest) -> Contest:
    """A hidden contest, in which the GMs play for any player who cannot see it."""
    for seat, side in enumerate(contest.sides):
        if seats.player_of(table.sight, side) not in (
            None,
            table.user_id,
            *table.sight.campaign.gms,
        ):
            if not table.viewer.gm:
                raise Refusal(md("The other player must see it too, so leave out `hidden`."))
            contest = contest.with_side(seat, run_by=RunBy.GM)
    return contest.but(hidden=True)


def open_contest(table: Table, contest: Contest, *, hidden: bool, bot: bool) -> Open[Contest]:
    sight = table.sight
    hidden |= any(table.characters.get(each).hidden for each in contest.cast)
    npcs = [seat for seat in SEATS if seats.player_of(sight, contest.sides[seat]) is None]
    if bot and npcs:
        contest = automaton.hand_over(contest, npcs[-1], to_bot=True)
    if hidden:
        contest = _screened(table, contest)
    title = seats.title_of(contest.kind, seats.names_of(sight, contest))
    seats.log(table, contest, f"Began: {title}.")
    scene = table.scenes.open(CONTEST, contest, title, hidden=hidden)
    send_hands(table, scene)
    return scene


def send_hands(table: Table, scene: Open[Contest]) -> None:
    """A direct message to each of its players who has asked for them."""
    members = (user for side in scene.state.sides for user in seats.holders(table.sight, side))
    for user in dict.fromkeys(members if scene.state.cast else ()):
        if table.prefers(user, BY_DM):
            table.reply.direct(user, HAND, scene.id)


def keep(table: Table, scene: Open[Contest], contest: Contest) -> Contest:
    """Take every step that needs nobody, deal the damage, and save."""
    before, names = scene.state, seats.names_of(table.sight, contest)
    contest = automaton.proceed(contest, table.dice)
    if contest.reveals > before.reveals:
        table.mark_revealing()
        seats.log(table, contest, narration.shown(contest.current or contest.rounds[-1], names))
    for closed in contest.rounds[len(before.rounds) :]:
        seats.log(table, contest, narration.result(contest.kind, closed, names))
        _wound(table, contest, closed)
    table.scenes.save(scene, contest)
    if _pushed_up(before, contest):
        table.scenes.repost(CONTEST, scene)
    if contest.finished:
        title = seats.title_of(contest.kind, names)
        seats.log(table, contest, f"{title}: {narration.verdict_on(contest, names)}.")
        if not contest.hidden:
            reward(table, contest)
    return contest


def _pushed_up(before: Contest, contest: Contest) -> bool:
    """Each round between two people leaves one of them a confirmation. The bot's leave none."""
    played = len(contest.rounds)
    due = contest.outcome is not None or not played % _ROUNDS_IN_VIEW
    return due and played > len(before.rounds) and not contest.bot_plays


def _wound(table: Table, contest: Contest, closed: Round) -> None:
    if closed.winner is None or not closed.damage:
        return
    victim = contest.cast[other(closed.winner)]
    table.characters.save(victim, hurt(sheet_of(table, victim), closed.damage))
    if not contest.hidden and (fight := combat_of(table, victim)):
        wounds = fight.state.fighter(victim).wounds + closed.damage
        table.scenes.save(fight, fight.state.with_fighter(victim, wounds=wounds))


def reward(table: Table, contest: Contest) -> None:
    """The marks of a finished contest. Those of a pairing wait for the end of its combat."""
    for character_id in contest.cast:
        seat = contest.seat_of(character_id)
        if contest.kind.combat and (fight := combat_of(table, character_id)):
            table.scenes.save(fight, combat.remember(fight.state, contest, seat))
        else:
            offer_mark(table, character_id, contest.used(seat))
