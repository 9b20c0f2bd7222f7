"""Asking to play by direct message: once, or always."""

from typing import Annotated

from bot.cards import Button, Card, md, small
from bot.core import Flag, Press, Sight, Table
from bot.games.leaf.frame import BY_DM, COMBAT, COMBAT_HAND, CONTEST, GREETING, GROWTH, HAND, LEAF
from bot.games.leaf.rolls import seats
from bot.games.leaf.story import growth
from rules.core import Refusal

_SENT_AT_ONCE = 5
_STOPPED = "No more direct messages. Pick on the card in the channel; `/resume` posts it again."


@LEAF.action("dm", reads=True, any_time=True)
def send_hand(table: Table, press: Press) -> None:
    if fight := next((s for s in table.scenes.all(COMBAT) if s.id == press.subject), None):
        if not (table.viewer.gm or table.user_id in table.sight.players(fight.state.present)):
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
    if not on:
        table.scenes.withdraw_direct()
        table.reply.private(Card(md(_STOPPED)))
    elif not table.direct:
        table.reply.knock(GREETING)


@LEAF.action("always_dm", any_time=True)
def set_preference(table: Table, press: Press) -> None:
    _prefer(table, press.arg().word == "on")


def dm_switch(sight: Sight) -> Button:
    label, turn = ("Stop sending DMs", "off") if sight.prefers(BY_DM) else ("Always by DM", "on")
    return set_preference.button(label, turn)


@LEAF.command("dm", "Have your contests in this campaign sent to you as direct messages")
def dm_command(table: Table, on: Annotated[bool, Flag("False stops them")] = True) -> None:
    _prefer(table, on)
    if not on:
        return
    news = "Each of your contests here now comes as a direct message too. Pick in either place."
    table.reply.private(Card(news, small(md("`/leaf dm` with `on` False stops that."))))
    sight, user = table.sight, table.user_id
    seen = (s for s in table.scenes.all(CONTEST) if s.state.cast and sight.scene(s.id))
    own = [s for s in seen if seats.held(sight, s.state) and (s.hidden or not s.state.kind.combat)]
    for scene in own[-_SENT_AT_ONCE:]:
        table.reply.direct(user, HAND, scene.id)
    for fight in (each for each in table.scenes.all(COMBAT) if not each.hidden):
        if user in sight.players(fight.state.present):
            table.reply.direct(user, COMBAT_HAND, fight.id)
    for mark in (each for each in table.scenes.all(GROWTH) if not each.state.by_gm):
        if user in sight.players(mark.state.cast) and sight.scene(mark.id):
            table.reply.direct(user, growth.HAND, mark.id)
