"""Ending what is played where a GM cannot look, such as a fight in a thread that was deleted.

A game session's end settles all other cards, but a fight would hold its fighters for good.
"""

from bot.cards import Block, Card, Style, Tone, heading
from bot.core import Press, Sight, Table
from bot.core.sight import behind
from bot.play import PLAY, Fights
from bot.play.deadlines import end_fight, settle_scene
from bot.play.elsewhere import at_home
from bot.play.kinds import kinds_of
from rules.core import Refusal, count
from storage import Scene

ABANDON = PLAY.panel("abandon", gm=True, once=True)


def _out_of_sight(sight: Sight) -> list[Scene]:
    ledger, kinds = behind(sight), kinds_of(sight)
    scenes = ((kinds[s.kind], s) for s in ledger.current(Scene) if s.kind in kinds)
    lasting = (s for waits, s in scenes if waits.lasts(waits.opened(ledger, s).state))
    return [scene for scene in lasting if not sight.viewer.finds(scene)]


def abandon_button(sight: Sight) -> Block:
    return ABANDON.button("Where you cannot look…", 0) if _out_of_sight(sight) else None


@ABANDON.draws
def abandon_card(sight: Sight, _subject: int) -> Card:
    if not (scenes := _out_of_sight(sight)):
        return Card("No fight or the like is open where you cannot look.")
    return Card(
        heading("Where you cannot look"),
        f"{count(len(scenes), 'fight or the like is', 'fights or the like are')} open in a private"
        " thread or channel. Join it to follow along. If it is gone, end them unseen.",
        abandon.button("End them unseen", style=Style.DANGER),
        tone=Tone.MIXED,
    )


@PLAY.action("abandon", gm=True)
def abandon(table: Table, _press: Press) -> None:
    if not (scenes := _out_of_sight(table.sight)):
        raise Refusal("Those are over already.")
    table.log("The GM ended what was open where they cannot look.")
    first, table.refereeing = len(table.reply.shown), True
    for scene in scenes:
        with at_home(table, scene):
            fight = isinstance(kinds_of(table)[scene.kind], Fights)
            (end_fight if fight else settle_scene)(table, scene.id)
    table.reply.shown[first:] = [each for each in table.reply.shown[first:] if each.public]
    table.refereeing = False
