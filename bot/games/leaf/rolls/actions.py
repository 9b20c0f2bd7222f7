"""Secret picks, on the card or by direct message, and the choices that follow a reveal."""

from typing import Annotated

from bot.cards import Card, md, small
from bot.core import Flag, Open, Press, Table
from bot.games.leaf.fights import pairings, roster
from bot.games.leaf.frame import ANY_HAND, BY_DM, COMBAT, COMBAT_HAND, CONTEST, HAND, LEAF
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.rolls.keeping import keep
from rules.core import Refusal
from rules.leaf import choices, rounds
from rules.leaf.choices import Choice
from rules.leaf.contest import Contest, RunBy, other
from rules.leaf.tokens import Token

CHANCE = "chance"
"""In place of a token. It is all that the bot ever picks, so it has nothing to look at."""
DAMAGE, ADVANTAGE = "damage", "advantage"
_SENT_AT_ONCE = 5


def _confirmation(table: Table, scene: Open[Contest], seat: int, token: Token) -> Card:
    contest, names = scene.state, seats.names_for(table, scene)
    against = f", against {names[other(seat)]}" if contest.kind.combat else ""
    if seat_meant(table, contest, None) == other(seat):
        advice = f"Your next press picks for {names[other(seat)]}."
    else:  # said once, because each confirmation pushes the card further up
        advice = "" if contest.rounds else f"You can change it until {names[other(seat)]} picks."
    icon = narration.ICONS[token]
    picked = md("{} You picked **{}** for {}{}.", icon, token.label, names[seat], against)
    return Card(picked, small(advice))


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
    if contest.sides[seat].pick:
        table.mark_revealing()  # so that an undo lays no earlier token behind its owner's back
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
        table.reply.private(_confirmation(table, table.scenes.get(CONTEST, scene.id), seat, token))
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


@LEAF.action("dm", reads=True, any_time=True)
def send_hand(table: Table, press: Press) -> None:
    if fight := next((s for s in table.scenes.all(COMBAT) if s.id == press.subject), None):
        if table.user_id not in table.sight.players(fight.state.present):
            raise Refusal("None of your characters is in this combat.")
        table.reply.direct(table.user_id, COMBAT_HAND, fight.id)
    else:
        scene = table.scenes.get(CONTEST, press.subject)
        if scene.state.finished:
            raise Refusal("That is already over, so there is nothing to pick.")
        if not seats.held(table.sight, scene.state):
            raise seats.not_in_it(table.sight, scene.state)
        table.reply.direct(table.user_id, HAND, scene.id)
    table.reply.knock()
    table.reply.private(Card(small("Look for it in your direct messages.")))


def _prefer(table: Table, on: bool) -> None:
    table.set_preference(BY_DM, on)
    table.record.undoable = False
    table.log(f"Picks by direct message were turned {'on' if on else 'off'}.", secret=True)


@LEAF.action("always_dm", any_time=True)
def set_preference(table: Table, press: Press) -> None:
    _prefer(table, press.arg().word == "on")


@LEAF.command("dm", "Have your contests in this campaign sent to you as direct messages")
def dm_command(table: Table, on: Annotated[bool, Flag("False stops them")] = True) -> None:
    _prefer(table, on)
    if not on:
        table.reply.private(Card("No more direct messages. Pick on the card in the channel."))
        return
    news = "Each of your contests here now comes as a direct message too. Pick in either place."
    table.reply.private(Card(news, small(md("`/leaf dm` with `on` False stops that."))))
    sight = table.sight
    seen = (s for s in table.scenes.all(CONTEST) if s.state.cast and sight.scene(s.id))
    own = [s for s in seen if seats.held(sight, s.state) and (s.hidden or not s.state.kind.combat)]
    for scene in own[-_SENT_AT_ONCE:]:
        table.reply.direct(table.user_id, HAND, scene.id)
    for fight in (each for each in table.scenes.all(COMBAT) if not each.hidden):
        if table.user_id in sight.players(fight.state.present):
            table.reply.direct(table.user_id, COMBAT_HAND, fight.id)
