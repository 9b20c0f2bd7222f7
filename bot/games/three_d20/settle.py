"""What follows from any move: Defeats, who can still fight, and turns whose Action is done."""

from bot.core import Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.fights.damage import follow_defeats
from bot.games.three_d20.frame import COMBAT
from bot.games.three_d20.rolls.keeping import follow_owners
from rules.three_d20.combat import Stage, end_turn


def _follow_sheets(table: Table) -> None:
    follow_defeats(table)
    changed = {character.id for character in table.characters.changed()}
    for fight in table.scenes.all(COMBAT):
        state = turn.mustered(table, fight.state, (c for c in fight.state.cast if c in changed))
        if state.current is not None and table.characters.get(state.current).hidden:
            state = end_turn(state)  # it was hidden in the middle of its Action
        if state != fight.state:
            table.scenes.save(fight, state)


def settle(table: Table) -> None:
    follow_owners(table)
    _follow_sheets(table)
    for fight in table.scenes.all(COMBAT):
        if fight.state.stage == Stage.ACTED:
            turn.end_turn(table, fight)
            _follow_sheets(table)
            table.scenes.repost(COMBAT, fight)
