"""Secret picks, on the card or by direct message, and the choices that follow a reveal."""

from typing import Annotated

from bot.cards import Card, md, small
from bot.core import Flag, Press, Table
from bot.games.leaf.frame import ANY_HAND, BY_DM, CONTEST, HAND, LEAF
from bot.games.leaf.rolls import narration, seats
from bot.games.leaf.rolls.keeping import keep
from rules.core import Refusal
from rules.leaf import rounds
from rules.leaf.contest import Contest, other
from rules.leaf.tokens import Token

ICONS = {Token.DEFEND: "🛡️", Token.ATTACK: "⚔️", Token.MOVE: "💨"}
_SENT_AT_ONCE = 5


def _confirmation(table: Table, contest: Contest, seat: int, token: Token) -> Card:
    names = seats.names_of(table.sight, contest)
    if other(seat) in seats.held(table.sight, contest):
        advice = f"Your next press picks for {names[other(seat)]}."
    else:  # said once, because each confirmation pushes the card further up
        advice = "" if contest.rounds else f"You can change it until {names[other(seat)]} picks."
    return Card(
        md("{} You picked **{}** for {}.", ICONS[token], token.label, names[seat]), small(advice)
    )


@LEAF.action("pick", anywhere=True)
def pick(table: Table, press: Press) -> None:
    """The card's buttons serve both sides. Those of a private panel name their seat."""
    scene, token = table.scenes.get(CONTEST, press.subject), press.arg().member(Token)
    contest, on_card = scene.state, len(press.args) == 1
    if not on_card:
        seat = seats.controlled(table, contest, press.arg(1))
    elif own := seats.held(table.sight, contest):
        seat = min(own, key=lambda each: contest.sides[each].pick is not None)
    elif table.viewer.gm and contest.cast:
        return table.reply.private(ANY_HAND, scene.id)
    else:
        raise seats.not_in_it(table.sight, contest)

    name = seats.name_of(table.sight, contest.sides[seat])
    if seats.locked(table.sight, contest.sides[seat]):
        raise Refusal(f"{name}'s player has picked already, and only they can change it.")
    contest = rounds.pick(contest.with_side(seat, proxy=None), seat, token, table.user_id)
    seats.log(table, contest, f"{name} picked a token.", seat)
    contest = keep(table, scene, seats.signed(table, contest, seat))
    if on_card and contest.sides[seat].pick:
        table.reply.private(_confirmation(table, contest, seat, token))
    return None


@LEAF.action("play", anywhere=True)
def play_advantage(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    seat = seats.controlled(table, scene.state, press.arg())
    use = rounds.use_of(scene.state, seat)
    contest = rounds.play_advantage(seats.signed(table, scene.state, seat), seat)
    name = seats.name_of(table.sight, contest.sides[seat])
    purpose = narration.PURPOSES[use] if use else "to cancel the other side's"
    seats.log(table, contest, f"{name} played an Advantage {purpose}.", seat)
    keep(table, scene, contest)


@LEAF.action("hold", anywhere=True)
def keep_advantage(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    seat = seats.controlled(table, scene.state, press.arg())
    contest = rounds.keep_advantage(seats.signed(table, scene.state, seat), seat)
    name = seats.name_of(table.sight, contest.sides[seat])
    seats.log(table, contest, f"{name} played no Advantage.", seat)
    keep(table, scene, contest)


@LEAF.action("reward")
def take_reward(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    seat, damage = seats.controlled(table, scene.state, press.arg()), press.arg(1).word == "damage"
    contest = seats.signed(table, scene.state, seat)
    keep(table, scene, rounds.take_reward(contest, seat, damage=damage))


@LEAF.action("dm", reads=True, any_time=True)
def send_hand(table: Table, press: Press) -> None:
    scene = table.scenes.get(CONTEST, press.subject)
    if scene.state.finished:
        raise Refusal("That is already over, so there is nothing to pick.")
    if not seats.held(table.sight, scene.state):
        raise seats.not_in_it(table.sight, scene.state)
    table.reply.private(Card(small("Look for this contest in your direct messages.")))
    table.reply.direct(table.user_id, HAND, scene.id)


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
    scenes = [s for s in table.scenes.all(CONTEST) if seats.held(table.sight, s.state)]
    for scene in [scene for scene in scenes if scene.state.cast][-_SENT_AT_ONCE:]:
        table.reply.direct(table.user_id, HAND, scene.id)
