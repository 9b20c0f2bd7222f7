"""What the buttons on a Check or an Attack do."""

from bot.core import Press, Table
from bot.games.blessed.frame import BLESSED, CHECK
from bot.games.blessed.offers import make, picked
from bot.games.blessed.staging import Play
from rules.blessed.playing import checks, helping, reactions
from rules.blessed.playing.check import Phase

GM_VIEW = CHECK.panel("gm", gm=True, once=True)


@BLESSED.action("react")
def react(table: Table, press: Press) -> None:
    play = Play(table, table.scenes.get(CHECK, press.subject))
    stage = play.stage
    onlookers = (c.id for c in table.sight.controlled() if not c.hidden)
    legal = [*reactions.moves(stage, onlookers), *reactions.overrulings(stage)]
    move = picked(table, press, stage, legal)
    defending = stage.check.phase == Phase.DEFENCE
    make(press, move)
    if move.who not in stage.check.rollers:
        play.credit_proxy(move.who)
    play.commit(move.who)
    # Nothing in public may show that an NPC can react, so the GM who defends it is told.
    if defending and stage.npc(move.who) and reactions.can_react(stage, move.who):
        table.reply.private(GM_VIEW, press.subject)


@BLESSED.action("help")
def help_out(table: Table, press: Press) -> None:
    play = Play(table, table.scenes.get(CHECK, press.subject))
    stage = play.stage
    players = stage.players if stage.check.phase == Phase.REACTIONS else []
    able = {move.who: move for who in players for move in helping.help_moves(stage, who)}
    helper = table.characters.among(
        able,
        "You cannot Help here. It takes a Blessing, is for someone else's roll, once a Check,"
        " and in an Endeavor only for your side, before you act or after you Pass.",
    )
    make(press, able[helper.id])
    play.credit_proxy(helper.id)
    play.commit(helper.id)


@CHECK.on_reveal
def catch_up(table: Table, scene_id: int) -> None:
    scene = table.scenes.get(CHECK, scene_id)
    if scene.state.withheld:
        play = Play(table, scene)
        checks.aftermath(play.stage)
        play.commit()
