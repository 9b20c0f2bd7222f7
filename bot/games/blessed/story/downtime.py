"""The ends of scenes and of game sessions."""

from bot import play as flow
from bot.cards import Card, Style, heading, small
from bot.core import Table
from bot.games.blessed.frame import BLESSED, CHECK
from bot.games.blessed.staging import Play
from bot.games.blessed.story.shop import open_shop
from rules.blessed import play as rules


@BLESSED.command("scene", "End the scene: what lasts a scene expires", gm=True, public=True)
def end_scene(table: Table) -> None:
    for scene in table.scenes.all(CHECK):
        flow.settle_scene(table, scene.id)
    play = Play(table)
    rules.end_scene(play.stage)
    play.save()
    table.log("The scene ended.")
    what = "Open Checks are closed. Aches, and Blessings and powers that last a scene, are gone."
    table.reply.public(Card(heading("The scene ends"), small(what)))


def end_session(table: Table) -> None:
    play = Play(table)
    rules.end_session(play.stage)
    play.save()
    table.reply.public(
        Card(
            heading("The Session Shop is open"),
            "Everyone has a free Stat Upgrade, and can buy more.",
            small("The scene has ended, and whatever is limited by the session starts afresh."),
            open_shop.button("Go shopping", style=Style.PRIMARY),
        )
    )
