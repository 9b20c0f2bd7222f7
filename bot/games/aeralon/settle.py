"""What follows by itself from any move, beside the turns of an encounter."""

from bot.core import Table
from bot.games.aeralon.fights.healing import stop_needless_watches, watch_the_dying
from bot.games.aeralon.figures import encounter_of, figure_of, keep
from bot.games.aeralon.frame import ACTION, DUEL
from bot.games.aeralon.rolls.actions import revise, with_helps
from bot.games.aeralon.story.duel import end_if_fallen
from rules.aeralon.action import Action, Phase, check_able
from rules.core import Refusal


def _refreshed(table: Table, action: Action) -> Action:
    """Odds stay current, and an action or Help lapses once its character cannot go through."""
    if action.actor is None or not (action.unrolled or action.phase == Phase.LENT):
        return action
    figure = figure_of(table, action.actor)
    if action.target and figure_of(table, action.target).dead:
        return action.but(phase=Phase.CANCELLED)
    if action.phase == Phase.LENT:
        return action if figure.conscious else action.but(phase=Phase.CANCELLED)
    try:
        check_able(figure, action)
    except Refusal:
        return action.but(phase=Phase.CANCELLED)
    return with_helps(table, action)


def settle(table: Table) -> None:
    changed = [character.id for character in table.characters.changed()]
    for figure in (figure_of(table, each) for each in changed):
        if figure.sheet.concentrating_on and not figure.conscious:  # a GM set a number
            keep(table, figure.letting_go())
    for duel in table.scenes.all(DUEL):
        end_if_fallen(table, duel)
    for scene in table.scenes.all(ACTION):
        if (action := _refreshed(table, scene.state)) is not scene.state:
            revise(table, scene, action)
    stop_needless_watches(table)
    watch_the_dying(table, (each for each in changed if not encounter_of(table.sight, each)))
