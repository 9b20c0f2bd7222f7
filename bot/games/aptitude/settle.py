"""What follows from the sheets, whichever command changed them, and from a session's end."""

from bot.core import Table
from bot.games.aptitude.fights.damage import fall_by_policy, follow_health
from bot.games.aptitude.fights.reactions import follow_hits
from bot.games.aptitude.frame import COMBAT, is_away, sheet_of
from bot.games.aptitude.rolls.allies import end_help_from_outside, return_unused_help
from bot.games.aptitude.rolls.calls import withdraw_void_calls
from bot.games.aptitude.story.downtime import lapse_outside_combat
from bot.games.aptitude.story.improving import decline_void_improving
from rules.aptitude.combat import set_away


def settle(table: Table) -> None:
    """The choice at zero Health is put off while a reaction could still block the hit."""
    concerned = dict.fromkeys(character.id for character in table.characters.changed())
    for who in concerned:
        fall_by_policy(table, who)
    withdraw_void_calls(table)
    return_unused_help(table)
    end_help_from_outside(table)
    decline_void_improving(table)
    blockable: set[int] = set()
    for fight in table.scenes.all(COMBAT):
        away = tuple(each for each in fight.state.cast if is_away(table, each))
        if away != fight.state.away:
            fight = table.scenes.save(fight, set_away(fight.state, away))
        blockable |= follow_hits(table, fight)
        concerned |= dict.fromkeys(e for e in fight.state.cast if sheet_of(table, e).undecided)
    for who in concerned:
        follow_health(table, who, opens=who not in blockable)


def end_session(table: Table) -> None:
    lapse_outside_combat(table)
