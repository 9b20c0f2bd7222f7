"""Finding the combat that a move belongs to."""

from bot.cards import md
from bot.core import Open, Table
from bot.games.aptitude.game import COMBAT
from rules.aptitude.combat import Combat
from rules.core import Refusal


def fight_of(table: Table, character_id: int) -> Open[Combat] | None:
    """A character is in one combat at most."""
    return next((s for s in table.scenes.all(COMBAT) if character_id in s.state.cast), None)


def fight_here(table: Table) -> Open[Combat] | None:
    """A channel has one combat at most."""
    return next((s for s in table.scenes.all(COMBAT) if s.channel_id == table.channel_id), None)


def need_fight(table: Table, character_id: int) -> Open[Combat]:
    fight = fight_of(table, character_id) or fight_here(table)
    if fight is None:
        raise Refusal(md("There is no combat here. A GM starts one with `/aa combat`."))
    return fight
