"""The ends of scenes and of game sessions."""

from bot import play as flow
from bot.cards import Card, Style, heading, small
from bot.core import Table
from bot.games.blessed.frame import BLESSED, CHECK, ENDEAVOR
from bot.games.blessed.staging import Play
from bot.games.blessed.story.shop import open_shop
from rules.blessed import play as rules


@BLESSED.command("scene", "End the scene: what lasts a scene expires", gm=True, public=True)
def end_scene(table: Table) -> None:
    """An Endeavor in another channel is a scene of its own, which goes on."""
    others = (each for each in table.scenes.all(ENDEAVOR) if each.channel_id != table.channel_id)
    away = {who for each in others for who in each.state.cast}
    if away.issuperset(each.id for each in table.sight.party()):  # a GM's word from their own room
        away = set()
    for scene in table.scenes.all(CHECK):
        if away.isdisjoint(scene.state.cast):
            flow.settle_scene(table, scene.id)
    play = Play(table)
    rules.end_scene(play.stage, (who for who in play.stage.roles if who not in away))
    play.save()
    table.log("The scene ended.")
    what = "Open Checks are closed. Aches, and Blessings and powers that last a scene, are gone."
    known = {who for each in table.scenes.at_hand(ENDEAVOR) for who in each.state.cast}
    spared = " Those in another channel's Endeavor play on." * bool(away & known)
    table.reply.public(Card(heading("The scene ends"), small(what + spared)))


def end_session(table: Table) -> None:
    play = Play(table)
    rules.end_session(play.stage)
    play.save()
    fighting = any(map(play.stage.fights, play.stage.party))
    table.reply.public(
        Card(
            heading("The Session Shop is open"),
            "Everyone has a free Stat Upgrade, and can buy more.",
            "Those who are in an Endeavor shop once it is over." if fighting else None,
            small("The scene has ended, and whatever is limited by the session starts afresh."),
            open_shop.button("Go shopping", style=Style.PRIMARY),
        )
    )
