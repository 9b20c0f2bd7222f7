"""What follows from any move."""

from collections.abc import Iterable

from bot.core import Character, Table
from bot.games.blessed.frame import CHECK, ENDEAVOR
from bot.games.blessed.staging import Play
from rules.blessed.endeavors import rounds
from rules.blessed.playing.check import Phase
from rules.core import listed


def clear_up(table: Table, characters: Iterable[Character]) -> None:
    """Take away what belongs to no Endeavor, as after an import or a fighter's erasure."""
    play = Play(table)
    stage, fighters = play.stage, play.endeavor.state.cast if play.endeavor else ()
    for who in (each.id for each in characters if each.id in stage.roles):
        if who not in fighters:
            rounds.release(stage, who)
    for who, sheet in stage.changed.items():
        table.characters.save(who, sheet)
    if names := listed(stage.name(who) for who in stage.changed if not stage.npc(who)):
        table.announce(f"No Endeavor holds {names}, so what one had lent them is gone.")
    for scene in () if play.endeavor else table.scenes.all(CHECK):
        if scene.state.deed:
            table.scenes.save(scene, scene.state.but(phase=Phase.DONE, called_off=True))


def settle(table: Table) -> None:
    """Any change to the Blessings, or to who is hidden, may shift the turn."""
    if table.characters.changed() and table.scenes.all(ENDEAVOR):
        Play(table).commit()
    clear_up(table, [*table.sight.party(), *table.characters.changed()])
