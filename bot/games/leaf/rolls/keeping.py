"""Opening a contest, and saving one after a move, with all that follows from that."""

from collections.abc import Sequence

from bot import play
from bot.cards import Card, md
from bot.core import Character, Open, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import BY_DM, CONTEST, HAND, LEAF, sheet_of
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.sheets.glance import resistance
from bot.games.leaf.story.growth import offer_mark
from rules.core import Refusal, find_many
from rules.leaf import automaton, choices, claims, combat, pairings, rounds
from rules.leaf.claims import Claim
from rules.leaf.contest import SEATS, Contest, Ending, RunBy, Side
from rules.leaf.sheet import Sheet, hurt

_ROUNDS_IN_VIEW = 2
"""How many rounds' confirmations fit under a card on a phone."""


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
        if (claimed := resistance(sheet)) and not character.npc:
            table.announce(f"{character.name} comes into play {claimed}.", character)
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


def open_contest(table: Table, contest: Contest, *, hidden: bool, bot: bool) -> Open[Contest]:
    """A GM who begins one in secret for a player's character also plays that side."""
    sight = table.sight
    hidden |= any(table.characters.get(each).hidden for each in contest.cast)
    npcs = [seat for seat in SEATS if seats.player_of(sight, contest.sides[seat]) is None]
    if bot and npcs:
        contest = automaton.hand_over(contest, npcs[-1], to_bot=True)
    player = seats.player_of(sight, contest.sides[0])
    if hidden and not table.refereeing and player not in (None, table.user_id, *sight.campaign.gms):
        contest = contest.with_side(0, run_by=RunBy.GM)
    title = seats.title_of(contest.kind, seats.names_of(sight, contest))
    seats.log(table, contest, f"Began: {title}.")
    scene = table.scenes.open(CONTEST, contest.but(hidden=hidden), title, hidden=hidden)
    send_hands(table, scene)
    return scene


def send_hands(table: Table, scene: Open[Contest]) -> None:
    """A direct message to each of its players who has asked for them, and may see it.

    A pairing that the table can see is on its combat's.
    """
    if not scene.state.cast or (scene.state.kind.combat and not scene.hidden):
        return
    members = (user for side in scene.state.sides for user in seats.holders(table.sight, side))
    for user in dict.fromkeys(members):
        sees = not scene.hidden or user in (table.user_id, *table.sight.campaign.gms)
        if sees and table.prefers(user, BY_DM):
            table.reply.direct(user, HAND, scene.id)


def keep(table: Table, scene: Open[Contest], contest: Contest) -> Contest:
    """Take every step that needs nobody, deal the damage, and save."""
    before, fight = scene.state, roster.combat_around(table.public, scene.state)
    contest = automaton.play_on(contest, table.dice)
    if contest.reveals > before.reveals:
        table.mark_revealing()
    _recount(table, scene, contest)
    if fight:
        state, contest = pairings.note(fight.state, before, contest)
        if state != fight.state:
            table.scenes.save(fight, state)
    for seat in SEATS:
        if (damage := contest.wounds(seat) - before.wounds(seat)) > 0:
            _wound(table, contest.cast[seat], damage, seen=bool(fight) and not scene.hidden)
    table.scenes.save(scene, contest.but(rewarded=True) if contest.finished else contest)
    if table.pressed == scene.id and _pushed_up(before, contest):
        table.scenes.repost(CONTEST, scene)
    if contest.finished:
        names = seats.names_for(table, scene)
        title = seats.title_of(contest.kind, names)
        seats.log(table, contest, f"{title}: {narration.verdict_on(contest, names)}.")
        if fight is None:
            reward(table, scene, contest)
    return contest


def break_off(table: Table, scene: Open[Contest], ending: Ending, out: int | None = None) -> None:
    """A pairing's revealed round counts, with no further Advantage played."""
    contest = choices.conclude(scene.state) if scene.state.kind.combat else scene.state
    keep(table, scene, rounds.end(contest, ending, out))


def tell(table: Table, line: str, about: Character, *, hidden: bool) -> None:
    """A line of a combat's story, or of the journal alone if the table may not know."""
    if hidden or about.hidden:
        table.log(line, about, secret=True)
    else:
        play.narrate(table, line, about.id)


def _recount(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """Each round gets its line once it has had its effect, and another if damage is added."""
    before, names = scene.state, seats.names_for(table, scene)
    done = [*contest.rounds, *filter(None, [contest.current if contest.landed else None])]
    lines = [narration.exchange(contest.kind, each, names) for each in done[len(before.rounds) :]]
    if before.landed:
        closed = contest.rounds[len(before.rounds) :]
        lines[:1] = [narration.played(each, names) for each in closed[:1] if each.use]
    for line in lines:
        if contest.kind.combat and not scene.hidden:
            play.narrate(table, line, contest.cast[0])
        else:
            seats.log(table, contest, line)
    if contest.current and not contest.landed and contest.reveals > before.reveals:
        lines.append(f"{narration.shown(contest.current, names)}.")
        seats.log(table, contest, lines[-1])
    unseen = scene.hidden and not table.sight.scene(scene.id)
    if lines and unseen and seats.held(table.sight, contest):
        table.reply.private(Card(lines))


def _pushed_up(before: Contest, contest: Contest) -> bool:
    """Each round between two people leaves one of them a confirmation. The bot's leave none."""
    played = len(contest.rounds)
    due = contest.outcome is not None or not played % _ROUNDS_IN_VIEW
    return due and played > len(before.rounds) and not (contest.bot_plays or contest.kind.combat)


def _wound(table: Table, victim: int, damage: int, *, seen: bool) -> None:
    sheet = sheet_of(table, victim)
    table.characters.save(victim, after := hurt(sheet, damage))
    if fight := roster.combat_of(table.public, victim):
        wounds = fight.state.fighter(victim).wounds + damage
        table.scenes.save(fight, fight.state.with_fighter(victim, wounds=wounds))
    if seen and after.defeated and not sheet.defeated:
        play.narrate(table, f"✖️ {table.public.name(victim)} is defeated.", victim)


def reward(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """The marks of a finished contest. Those of a pairing wait for the end of its combat."""
    for character_id in contest.cast:
        seat = contest.seat_of(character_id)
        if contest.kind.combat and (fight := roster.combat_of(table.public, character_id)):
            table.scenes.save(fight, combat.remember(fight.state, contest, seat))
        else:
            by_gm = contest.sides[seat].run_by == RunBy.GM
            offer_mark(table, character_id, contest.used(seat), hidden=scene.hidden, by_gm=by_gm)
