"""What follows from the sheets, whichever command changed them."""

from bot.core import Table
from bot.games.aptitude.fights.damage import follow_health
from bot.games.aptitude.frame import COMBAT, sheet_of
from rules.aptitude.combat import set_away
from rules.aptitude.sheet import Stance


def _away(table: Table, character_id: int) -> bool:
    hidden = table.characters.get(character_id).hidden
    return hidden or sheet_of(table, character_id).stance == Stance.LAY_LOW


def settle(table: Table) -> None:
    for character in table.characters.changed():
        follow_health(table, character.id, sheet_of(table, character.id))
    for fight in table.scenes.all(COMBAT):
        away = tuple(each for each in fight.state.cast if _away(table, each))
        if away != fight.state.away:
            table.scenes.save(fight, set_away(fight.state, away))
