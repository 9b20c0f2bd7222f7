"""What follows from any move: Defeats, who can still fight, and turns whose Action is done."""

from bot.core import Table
from bot.games.three_d20 import fights
from bot.games.three_d20.contests import lapse_unanswered
from bot.games.three_d20.defeat import follow_defeats
from bot.games.three_d20.game import COMBAT, GAME
from rules.three_d20.combat import Stage, end_turn


def _follow_sheets(table: Table) -> None:
    follow_defeats(table)
    changed = {character.id for character in table.characters.changed()}
    for fight in table.scenes.all(COMBAT):
        state = fights.mustered(table, fight.state, (c for c in fight.state.cast if c in changed))
        if state.current is not None and table.characters.get(state.current).hidden:
            state = end_turn(state)  # it was hidden in the middle of its Action
        if state != fight.state:
            table.scenes.save(fight, state)


def settle(table: Table) -> None:
    _follow_sheets(table)
    for fight in table.scenes.all(COMBAT):
        if fight.state.stage == Stage.ACTED:
            fights.end_turn(table, fight)
            _follow_sheets(table)
            if fight.channel_id == table.channel_id:  # the Action's card has pushed it out of sight
                table.reply.public(COMBAT.card, fight.id)


GAME.settle = settle
GAME.end_session = lapse_unanswered
