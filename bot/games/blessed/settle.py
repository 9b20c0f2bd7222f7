"""What follows from any move."""

from collections.abc import Iterable

from bot.core import Character, Table
from bot.games.blessed.frame import CHECK, ENDEAVOR
from bot.games.blessed.staging import Play
from rules.blessed.characters.sheet import Sheet
from rules.blessed.endeavors import rounds
from rules.blessed.playing.check import Phase
from rules.core import listed


def _may_owe(sheet: Sheet) -> bool:
    return bool(sheet.endeavor_blessings or sheet.marks or sheet.aptitudes != sheet.own_aptitudes)


def clear_up(table: Table, characters: Iterable[Character]) -> None:
    """Take away what belongs to no Endeavor, as after an import."""
    fighters = {who for scene in table.scenes.all(ENDEAVOR) for who in scene.state.cast}
    outside = (each.id for each in characters if each.id not in fighters)
    if owing := [who for who in outside if _may_owe(table.characters.sheet(who, Sheet))]:
        play = Play(table)
        for who in owing:
            rounds.release(play.stage, who)
        play.save()
        stage = play.stage
        if names := listed(stage.name(who) for who in stage.changed if not stage.npc(who)):
            table.announce(f"No Endeavor holds {names}, so what one had lent them is gone.")
    for scene in table.scenes.all(CHECK):
        if scene.state.deed and not scene.state.landed and fighters.isdisjoint(scene.state.cast):
            table.scenes.save(scene, scene.state.but(phase=Phase.DONE, called_off=True))


def settle(table: Table) -> None:
    changed = table.characters.changed()
    clear_up(table, [*table.sight.party(), *changed])
    for who in (character.id for character in changed if not character.npc):
        if (sheet := table.characters.sheet(who, Sheet)).defeated:  # it was an NPC
            table.characters.save(who, sheet.but(defeated=False))
