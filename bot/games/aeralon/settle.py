"""What follows by itself from any move, beside the turns of an encounter."""

from collections.abc import Sequence
from functools import reduce

from bot.core import Character, Open, Table
from bot.games.aeralon.fights.healing import stop_needless_watches, watch_the_dying
from bot.games.aeralon.figures import encounter_of, figure_of, keep, sheet_of, tell
from bot.games.aeralon.frame import ACTION, DUEL, JOURNEY
from bot.games.aeralon.rolls.actions import revise, with_helps
from bot.games.aeralon.story.duel import end_if_fallen
from bot.games.aeralon.story.journey import free_the_fallen
from bot.games.aeralon.wards import unheld
from rules.aeralon import recovery
from rules.aeralon.action import Action, Phase, check_able
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Sheet
from rules.core import Refusal
from rules.core.things import with_id


def _refreshed(table: Table, scene: Open[Action]) -> Action:
    """Its ability and odds stay current, and it lapses once it cannot go through."""
    action = scene.state
    if action.actor is None or not (action.unrolled or action.phase == Phase.LENT):
        return action
    figure = figure_of(table, action.actor)
    living = [each for each in action.targets if not figure_of(table, each).dead]
    if action.unrolled and not scene.hidden:
        living = [each for each in living if table.public.character(each)]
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


def _end_concentration(table: Table, character_id: int) -> tuple[int, ...]:
    """It also ends when a GM's number fells someone. Returns whom it had warded."""
    figure = figure_of(table, character_id)
    if figure.sheet.concentrating_on and not figure.conscious:
        keep(table, figure := figure.letting_go())
    warded = () if figure.sheet.concentrating_on else figure.sheet.warding
    if warded:
        table.characters.save(figure.id, figure.sheet.but(warding=()))
    return warded


def _released(table: Table, character_id: int) -> Figure:
    figure = figure_of(table, character_id)
    return reduce(recovery.release, unheld(table, figure.id, figure.sheet), figure)


def _end_effects(table: Table, changed: Sequence[int]) -> None:
    warded = [each for caster in changed for each in _end_concentration(table, caster)]
    warded += [
        each for c in table.ledger.removed(Character) for each in Sheet.load(c.sheet).warding
    ]
    there = (table.ledger.get(Character, each) for each in dict.fromkeys((*warded, *changed)))
    bearers = [c for c in there if c and unheld(table, c.id, sheet_of(table, c.id))]
    for hidden in (each for each in bearers if each.hidden):
        keep(table, _released(table, hidden.id))
    tell(table, *(_released(table, c.id) for c in bearers if not c.hidden))


def _changed(table: Table) -> list[int]:
    """A house rule may have felled anyone."""
    ruled = table.ledger.campaign.setup != table.ledger.earlier().campaign.setup
    return [
        each.id for each in (table.public.characters() if ruled else table.characters.changed())
    ]


def settle(table: Table) -> None:
    changed = _changed(table)
    _end_effects(table, changed)
    for duel in table.scenes.all(DUEL):
        end_if_fallen(table, duel)
    for journey in table.scenes.all(JOURNEY):
        free_the_fallen(table, journey)
    for scene in table.scenes.all(ACTION):
        if (action := _refreshed(table, scene)) is not scene.state:
            revise(table, scene, action)
    stop_needless_watches(table)
    watch_the_dying(table, (each for each in changed if not encounter_of(table.sight, each)))
