"""Opening a contest, and saving one after a move, with all that follows from that."""

from collections.abc import Sequence
from contextlib import nullcontext

from bot import play
from bot.cards import md
from bot.core import Character, Open, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import BY_DM, CONTEST, HAND, LEAF, sheet_of
from bot.games.leaf.rolls import narration, seats, unseen
from bot.games.leaf.sheets.glance import resistance
from bot.games.leaf.story.growth import offer_mark
from rules.core import Refusal, Shift, count
from rules.leaf import automaton, choices, claims, combat, pairings, rounds
from rules.leaf.claims import Claim
from rules.leaf.contest import SEATS, Contest, Ending, RunBy, Side
from rules.leaf.sheet import Sheet, set_life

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
    if sheet.draft and not (character.npc or table.viewer.controls(character)):
        raise Refusal(f"{character.name} is still being made. Their player has yet to press Done.")
    if sheet.draft:
        table.characters.save(character.id, sheet := sheet.but(draft=False))
        if (claimed := resistance(sheet)) and not character.npc:
            table.announce(f"{character.name} comes into play {claimed}.", character)
    return sheet


def is_ready(table: Table, character: Character) -> bool:
    """Whether a player's character is fit to be called on with the rest of the party."""
    sheet = sheet_of(table, character.id)
    return not (sheet.defeated or sheet.obstacle) and (sheet.filled or not sheet.draft)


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
        usual = claims.named(using, claims.claimable(sheet, tools=tools))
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
    """A GM who begins a hidden one for a player's character plays that side, except in a call."""
    sight = table.sight
    lurking = any(table.characters.get(each).hidden for each in contest.cast)
    hidden |= lurking
    npcs = [seat for seat in SEATS if seats.player_of(sight, contest.sides[seat]) is None]
    if bot and npcs:
        contest = automaton.hand_over(contest, npcs[-1], to_bot=True)
    player = seats.player_of(sight, contest.sides[0])
    unasked = player not in (None, table.user_id, *sight.campaign.gms) and not contest.called
    if hidden and unasked and not table.refereeing:
        contest = contest.with_side(0, run_by=RunBy.GM)
    title = seats.title_of(contest.kind, seats.names_of(sight, contest))
    scene = table.scenes.open(CONTEST, contest.but(hidden=hidden), title, hidden=hidden)
    if hidden and contest.called and player and not lurking:
        play.hand_to(table, scene.id, player)
    if hidden and not table.viewer.gm:
        holding = {user for side in contest.sides for user in seats.holders(sight, side)}
        for gm in (gm for gm in sight.campaign.gms if gm in holding):
            table.reply.hand(gm, CONTEST.card, scene.id)
    with play.apart(table, scene.id) if contest.called else nullcontext():
        seats.log(table, contest, f"Began: {title}.")
    send_hands(table, scene)
    return scene


def send_hands(table: Table, scene: Open[Contest]) -> None:
    """A direct message to each of its players who has asked for them, and may see it.

    A pairing that the table can see is on its combat's.
    """
    if not scene.state.cast or (scene.state.kind.combat and not scene.hidden):
        return
    members = (user for side in scene.state.sides for user in seats.holders(table.sight, side))
    heading = table.sight.scene(scene.id)
    insiders = (*table.sight.campaign.gms, *(heading.audience if heading else ()))
    for user in dict.fromkeys(members):
        if (user in insiders or not scene.hidden) and table.prefers(user, BY_DM):
            table.reply.direct(user, HAND, scene.id)


def keep(table: Table, scene: Open[Contest], contest: Contest) -> Contest:
    """Take every step that needs nobody, deal the damage, and save."""
    before, fight = scene.state, roster.combat_around(table.public, scene.state)
    contest = automaton.play_on(contest, table.dice)
    if contest.reveals > before.reveals:
        table.mark_revealing()
    _narrate(table, scene, contest)
    if fight:
        state, contest = pairings.note(fight.state, before, contest)
        if state != fight.state:
            table.scenes.save(fight, state)
    _deal(table, scene, contest)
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


def recount(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """`keep`, for a new tally. The newest round is worked out again if it rested on the old one."""
    if (anew := rounds.reopened(scene.state, contest)) is None:
        keep(table, scene, contest)
        return
    line = "That takes away an Advantage that was just played, so the round is worked out again."
    if fight := roster.combat_around(table.public, contest):
        table.scenes.save(fight, pairings.note(fight.state, scene.state, anew)[0])
    if fight and not scene.hidden:
        play.narrate(table, line, contest.cast[0])
    else:
        seats.log(table, contest, line)
    _deal(table, scene, anew)
    keep(table, table.scenes.save(scene, anew), anew)


def under_way(table: Table, scene_id: int) -> Open[Contest]:
    """For a move that holds however many rounds have passed since its control was drawn."""
    scene = table.scenes.get(CONTEST, scene_id)
    if scene.state.finished:
        raise Refusal("That is already over, so nothing was changed.")
    return scene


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


def _narrate(table: Table, scene: Open[Contest], contest: Contest) -> None:
    before, names = scene.state, seats.names_for(table, scene)
    for line in narration.news(before, contest, names):
        if contest.kind.combat and not scene.hidden:
            play.narrate(table, line, contest.cast[0])
        else:
            seats.log(table, contest, line)
    if contest.current and not contest.landed and contest.reveals > before.reveals:
        seats.log(table, contest, f"{narration.shown(contest.current, names)}.")
    if scene.hidden:
        unseen.tell_outsiders(table, scene, contest)


def _pushed_up(before: Contest, contest: Contest) -> bool:
    """Each round between two people leaves one of them a confirmation. The bot's leave none."""
    played = len(contest.rounds)
    due = contest.outcome is not None or not played % _ROUNDS_IN_VIEW
    return due and played > len(before.rounds) and not (contest.bot_plays or contest.kind.combat)


def _deal(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """The damage that is new since the scene was saved, or that has been taken back."""
    for seat in SEATS:
        if damage := contest.wounds(seat) - scene.state.wounds(seat):
            victim = contest.cast[seat]
            shift = change_life(table, victim, -damage, seen=not scene.hidden)
            told = not scene.hidden and roster.combat_of(table.public, victim)
            if told and shift.before and not shift.after:
                left = f" had only {count(shift.before, 'Life Point')} left, and"
                cut = left * bool(shift.cut and not table.public.is_npc(victim))
                play.narrate(table, f"✖️ {table.public.name(victim)}{cut} is defeated.", victim)


def change_life(table: Table, who: int, by: int, *, seen: bool) -> Shift:
    """Hurt or heal. What the table has `seen` of that is counted on their combat's card."""
    sheet = sheet_of(table, who)
    shift = Shift.of(sheet.life, by, low=0, high=sheet.max_life)
    table.characters.save(who, set_life(sheet, shift.after))
    if seen:
        roster.count_wounds(table, who, -by)
    return shift


def reward(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """The marks of a finished contest. Those of a pairing wait for the end of its combat."""
    for character_id in contest.cast:
        seat = contest.seat_of(character_id)
        if contest.kind.combat and (fight := roster.combat_of(table.public, character_id)):
            table.scenes.save(fight, combat.remember(fight.state, contest, seat))
        else:
            by_gm = contest.sides[seat].run_by == RunBy.GM
            offer_mark(table, character_id, contest.used(seat), scene, by_gm=by_gm)
