"""What follows by itself from any move, beside the turns of an encounter."""

from bot.core import Table
from bot.games.aeralon.fights.healing import stop_needless_watches, watch_the_dying
from bot.games.aeralon.figures import encounter_of, figure_of, keep, tell, warded_by
from bot.games.aeralon.frame import ACTION, DUEL, JOURNEY
from bot.games.aeralon.rolls.actions import revise, with_helps
from bot.games.aeralon.story.duel import end_if_fallen
from bot.games.aeralon.story.journey import free_the_fallen
from rules.aeralon import recovery
from rules.aeralon.action import Action, Phase, check_able
from rules.core import Refusal
from rules.core.things import with_id


def _refreshed(table: Table, action: Action) -> Action:
    """Its ability and odds stay current, and it lapses once it cannot go through."""
    if action.actor is None or not (action.unrolled or action.phase == Phase.LENT):
        return action
    figure = figure_of(table, action.actor)
    living = [each for each in action.targets if not figure_of(table, each).dead]
    if action.targets and not living:
        return action.but(phase=Phase.CANCELLED)
    if action.phase == Phase.LENT:
        return action if figure.conscious else action.but(phase=Phase.CANCELLED)
    ability = action.ability
    if (own := with_id(figure.sheet.abilities, ability.id) if action.on_sheet else ability) is None:
        return action.but(phase=Phase.CANCELLED)
    if own != ability or len(living) < len(action.targets):
        automatic = action.automatic and own.easy
        action = action.at(living).but(ability=own, automatic=automatic)
    try:
        check_able(figure, action)
    except Refusal:
        return action.but(phase=Phase.CANCELLED)
    return with_helps(table, action)


def _end_effects(table: Table, character_id: int) -> None:
    """Concentration ends when a GM's number fells someone, and a ward with its concentration."""
    figure = figure_of(table, character_id)
    if figure.sheet.concentrating_on and not figure.conscious:
        keep(table, figure := figure.letting_go())
    if figure.sheet.warding and not figure.sheet.concentrating_on:
        warded = warded_by(table, figure.id)
        table.characters.save(figure.id, figure.sheet.but(warding=()))
        released = [recovery.release(figure_of(table, each), figure.id) for each in warded]
        hidden = [each for each in released if table.characters.get(each.id).hidden]
        for each in hidden:
            keep(table, each)
        tell(table, *(each for each in released if each not in hidden))


def _changed(table: Table) -> list[int]:
    """A house rule may have felled anyone."""
    ruled = table.ledger.campaign.setup != table.ledger.earlier().campaign.setup
    return [
        each.id for each in (table.public.characters() if ruled else table.characters.changed())
    ]


def settle(table: Table) -> None:
    changed = _changed(table)
    for each in changed:
        _end_effects(table, each)
    for duel in table.scenes.all(DUEL):
        end_if_fallen(table, duel)
    for journey in table.scenes.all(JOURNEY):
        free_the_fallen(table, journey)
    for scene in table.scenes.all(ACTION):
        if (action := _refreshed(table, scene.state)) is not scene.state:
            revise(table, scene, action)
    stop_needless_watches(table)
    watch_the_dying(table, (each for each in changed if not encounter_of(table.sight, each)))
