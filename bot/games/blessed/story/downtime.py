"""The ends of scenes and of game sessions."""

from bot.cards import Card, Style, heading, small
from bot.core import Table
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import Play, lying_open
from bot.games.blessed.story.shop import open_shop
from rules.blessed import play as rules


def _close_checks(table: Table) -> None:
    for scene in lying_open(table):
        play = Play(table, scene)
        play.stage.check = scene.state.but(closed=True)
        play.commit()


@BLESSED.command("scene", "End the scene: what lasts a scene expires", gm=True, public=True)
def end_scene(table: Table) -> None:
    _close_checks(table)
    play = Play(table)
    rules.end_scene(play.stage)
    play.commit()
    table.log("The scene ended.")
    what = "Open Checks are closed. Aches, and Blessings and powers that last a scene, are gone."
    table.reply.public(Card(heading("The scene ends"), small(what)))


def end_session(table: Table) -> None:
    _close_checks(table)
    play = Play(table)
    rules.end_session(play.stage)
    play.commit()
    table.reply.public(
        Card(
            heading("The Session Shop is open"),
            "Everyone has a free Stat Upgrade, and can buy more.",
            small("The scene has ended, and whatever is limited by the session starts afresh."),
            open_shop.button("Go shopping", style=Style.PRIMARY),
        )
    )
