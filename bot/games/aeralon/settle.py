"""What follows by itself from any move."""

from bot.core import Open, Table
from bot.games.aeralon.fights.combat import proceed
from bot.games.aeralon.fights.healing import stop_needless_watches, watch_the_dying
from bot.games.aeralon.figures import encounter_of, figure_of, keep, peeked
from bot.games.aeralon.frame import ACTION, DUEL, ENCOUNTER
from bot.games.aeralon.rolls.actions import as_it_stands
from bot.games.aeralon.story.duel import end_if_fallen
from rules.aeralon.action import Action, Phase, check_able
from rules.core import Refusal


def _refreshed(table: Table, scene: Open[Action]) -> Action:
    """Odds stay current, and an action or Help lapses once its character cannot go through."""
    action = scene.state
    if action.actor is None or not (action.unrolled or action.phase == Phase.LENT):
        return action
    figure = figure_of(table, action.actor)
    if action.phase == Phase.LENT:
        wanted = action.target and not figure_of(table, action.target).dead
        return action if figure.conscious and wanted else action.but(phase=Phase.CANCELLED)
    try:
        check_able(figure, action)
    except Refusal:
        return action.but(phase=Phase.CANCELLED)
    return as_it_stands(table, figure, action)


def settle(table: Table) -> None:
    for encounter in table.scenes.all(ENCOUNTER):
        proceed(table, encounter, encounter.state, follow=True)
    changed = [character.id for character in table.characters.changed()]
    for figure in (peeked(table.sight, each) for each in changed):
        if figure.sheet.concentrating_on and not figure.conscious:  # a GM set a number
            keep(table, figure_of(table, figure.id).letting_go())
    for duel in table.scenes.all(DUEL):
        end_if_fallen(table, duel)
    for scene in table.scenes.all(ACTION):
        # Touching a hidden scene would make this move's journal entry secret.
        if not scene.hidden and (action := _refreshed(table, scene)) != scene.state:
            table.scenes.save(scene, action)
    stop_needless_watches(table)
    watch_the_dying(table, (each for each in changed if not encounter_of(table, each)))
