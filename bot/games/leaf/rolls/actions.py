"""Secret picks, and the choices that follow a reveal."""

from bot.cards import Card, md, mention, small
from bot.core import Open, Press, Table
from bot.core.reply import Word
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import ANY_HAND, COMBAT, CONTEST, LEAF, UNCLAIMED
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.rolls.claims import claimed_by_policy
from bot.games.leaf.rolls.keeping import keep
from rules.core import Refusal
from rules.leaf import choices, rounds
from rules.leaf.choices import Choice
from rules.leaf.contest import Contest, RunBy, other
from rules.leaf.tokens import Token

CHANCE = "chance"
"""In place of a token. It is all that the bot ever picks, so it has nothing to look at."""
DAMAGE, ADVANTAGE = "damage", "advantage"


def _confirm(table: Table, scene: Open[Contest], seat: int, token: Token) -> None:
    contest, names = scene.state, seats.names_for(table, scene)
    own = seats.player_of(table.sight, contest.sides[seat]) == table.user_id
    if seat_meant(table, contest, None) == other(seat):
        advice = f"Your next press picks for {names[other(seat)]}."
    elif own and contest.cast and not (contest.begun or contest.sides[seat].claims):
        return table.reply.private(UNCLAIMED, scene.id)
    else:  # said once, because each confirmation pushes the card further up
        advice = "" if contest.rounds else f"You can change it until {names[other(seat)]} picks."
    picked = narration.picked(token, seat, names, roster.round_of(table.public, contest))
    return table.reply.private(Card(picked, small(advice)))


def seat_meant(table: Table, contest: Contest, owner: int | None) -> int | None:
    """For a control that names no seat. A GM's own character leaves the NPCs to any other GM."""
    if owner:
        return contest.seat_of(owner)
    sight, sides = table.sight, contest.sides
    held = [s for s in seats.held(sight, contest) if owner in (None, seats.owner_of(sides[s]))]
    own = [seat for seat in held if seats.player_of(sight, sides[seat]) == table.user_id]
    held = own if own and len(sight.campaign.gms) > 1 else held
    return min(held, key=lambda s: (rounds.has_picked(contest, s), s not in own), default=None)


def lay(table: Table, scene: Open[Contest], seat: int, token: Token | None) -> Contest:
    contest, name = scene.state, seats.names_for(table, scene)[seat]
    if not roster.is_due(table.public, contest):
        raise Refusal(f"{name} has had this round's exchange there. The next round is to come.")
    if seats.locked(table.sight, contest.sides[seat]):
        raise Refusal(f"{name}'s player has picked already, and only they can change it.")
    if earlier := contest.sides[seat].pick:
        table.mark_revealing()  # so that an undo lays no earlier token behind its owner's back
        if earlier.by != table.user_id:
            news = md("{} replaced the token that you picked for {}.", mention(table.user_id), name)
            table.reply.told.append(Word(earlier.by, news, urgent=False))
    if table.refereeing:
        contest = claimed_by_policy(table, scene, seat)
    contest = rounds.pick(contest.with_side(seat, proxy=None), seat, token, table.user_id)
    if token:
        seats.log(table, contest, f"{name} picked a token.", seat)
    elif not rounds.ready(contest):
        seats.log(table, contest, f"Chance picks for {name}.", seat)
    return keep(table, scene, seats.signed(table, contest, seat))


@LEAF.action("pick", anywhere=True)
def pick(table: Table, press: Press) -> None:
    """One row serves whoever presses it. A fighter with no opponent takes the likeliest."""
    token = None if press.arg().word == CHANCE else press.arg().member(Token)
    if table.acting_for and any(each.id == press.subject for each in table.scenes.all(COMBAT)):
        scene = pairings.take_on(table, table.characters.controlled(table.acting_for))
        if scene.state.sides[0].run_by == RunBy.BOT and token is None:
            return None
    else:
        scene = table.scenes.get(CONTEST, press.subject)
    contest = scene.state
    if len(press.args) > 1:
        seat: int | None = seats.controlled(table, contest, press.arg(1))
    else:
        seat = seat_meant(table, contest, table.acting_for)
    if seat is None and table.viewer.gm and contest.cast:
        return table.reply.private(ANY_HAND, scene.id)
    if seat is None:
        raise seats.not_in_it(table.sight, contest)
    if lay(table, scene, seat, token).sides[seat].pick and token and table.pressed:
        _confirm(table, table.scenes.get(CONTEST, scene.id), seat, token)
    return None


def _decide(table: Table, press: Press, *, play: bool) -> None:
    """The second argument, if there is one, says what a winning Move is to do."""
    scene = table.scenes.get(CONTEST, press.subject)
    seat = seats.controlled(table, scene.state, press.arg())
    strikes = press.arg(1).word == DAMAGE if len(press.args) > 1 else None
    contest = choices.make(seats.signed(table, scene.state, seat), seat, Choice(play, strikes))
    name, use = seats.names_for(table, scene)[seat], rounds.use_of(scene.state, seat)
    purpose = narration.PURPOSES[use] if use else "to cancel the other side's"
    did = f"played an Advantage {purpose}" if play else "played no Advantage"
    lines = len(table.record.lines)
    keep(table, scene, contest)
    if len(table.record.lines) == lines:
        seats.log(table, contest, f"{name} {did}.", seat)


@LEAF.action("play", anywhere=True)
def play_advantage(table: Table, press: Press) -> None:
    _decide(table, press, play=True)


@LEAF.action("hold", anywhere=True)
def keep_advantage(table: Table, press: Press) -> None:
    _decide(table, press, play=False)


@LEAF.action("reward")
def take_reward(table: Table, press: Press) -> None:
    _decide(table, press, play=False)
