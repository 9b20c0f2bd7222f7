"""What follows from any move: Defeats, who can still fight, and whose pool is whose."""

from bot.core import Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.fights.damage import follow_defeats
from bot.games.three_d20.fights.wounds import tell_of_wounds
from bot.games.three_d20.frame import COMBAT
from bot.games.three_d20.rolls.keeping import follow_owners


def settle(table: Table) -> None:
    follow_owners(table)
    follow_defeats(table)
    tell_of_wounds(table)
    changed = {character.id for character in table.characters.changed()}
    for fight in table.scenes.all(COMBAT) if changed else ():
        state = turn.mustered(table, fight.state, (c for c in fight.state.cast if c in changed))
        if state != fight.state:
            table.scenes.save(fight, state)
