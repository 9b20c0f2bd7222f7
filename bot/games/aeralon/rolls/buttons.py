"""What the buttons and menus on an action do."""

from collections.abc import Iterator
from contextlib import suppress

from bot import play
from bot.core import Open, Press, Sight, Table
from bot.games.aeralon.figures import encounter_of, figure_of, peeked
from bot.games.aeralon.frame import ACTION, AERALON
from bot.games.aeralon.lines import successes, tier_words
from bot.games.aeralon.rolls import exertion as efforts
from bot.games.aeralon.rolls import helping
from bot.games.aeralon.rolls.actions import aimed, check, declare, settled_effort
from rules.aeralon import action as actions
from rules.aeralon.action import Action, Phase
from rules.aeralon.figure import Figure
from rules.aeralon.tiers import Tier
from rules.aeralon.waste import wasted
from rules.core import Refusal, count, listed
from rules.core.things import with_id

DIFFICULTIES = {
    "Routine": (Tier.BASIC, 1),
    "Tricky": (Tier.ADVANCED, 2),
    "Hard": (Tier.ADVANCED, 3),
    "Daunting": (Tier.EXPERT, 4),
}
"""Our own suggestions for a roll that nobody has put a number on."""


@ACTION.on_reveal
def _land_withheld(table: Table, scene_id: int) -> None:
    """For a roll that was saved before it had landed."""
    scene = table.scenes.get(ACTION, scene_id)
    if scene.state.phase == Phase.WITHHELD:
        play.amend(table, scene, lambda action: action)


def _own(table: Table, press: Press) -> tuple[Open[Action], Figure]:
    scene = table.scenes.get(ACTION, press.subject)
    assert scene.state.actor is not None  # a plain roll is over as soon as it is posted
    return scene, figure_of(table, table.characters.controlled(scene.state.actor).id)


@AERALON.action("land")
def land(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    table.log(f"{figure.name}'s {scene.state.ability.name} took effect.")
    _land_withheld(table, scene.id)


@AERALON.action("aim")
def aim(table: Table, press: Press) -> None:
    """A pick of 0 is for something that has no sheet, such as a door."""
    scene, figure = _own(table, press)
    if scene.state.phase != Phase.AIMING:
        raise Refusal("That has its target already.")
    action, ability = scene.state.but(phase=Phase.DECLARED, candidates=()), scene.state.ability
    if press.pick.number or action.for_another:
        targets = [table.characters.seen(pick.number) for pick in press.picks or [press.pick]]
        if len(targets) > ability.targets:
            raise Refusal(f"{ability.name} takes {count(ability.targets, 'target')} at most.")
        if any(target.hidden for target in targets) and not scene.hidden:
            raise Refusal("That character is no longer in view.")
        action = aimed(table, action, [target.id for target in targets])
        names = listed(target.name for target in targets)
        table.log(f"{figure.name} aimed {ability.name} at {names}.", targets[0])
    else:
        table.log(f"{figure.name} aimed {ability.name} at nobody.")
    scene = table.scenes.save(scene, action)
    if effort := settled_effort(check(table, action), action):
        efforts.commit(table, scene.id, figure.id, effort)


def difficulties(figure: Figure, action: Action) -> Iterator[tuple[str, Action]]:
    """For a roll that was given neither an ability nor numbers: those that could be tried."""
    ability = action.ability
    made_up = not (action.on_sheet or action.universal or ability.hostile)
    now = (ability.tier, ability.required)
    for word, (tier, required) in (
        DIFFICULTIES.items() if made_up and now == (Tier.BASIC, 1) else ()
    ):
        harder = action.but(ability=ability.but(tier=tier, required=required))
        with suppress(Refusal):
            actions.check_able(figure, harder)
            yield from [(word, harder)] if harder != action else []


@AERALON.action("difficulty")
def set_difficulty(table: Table, press: Press) -> None:
    scene, figure = _own(table, press)
    offered = difficulties(figure, scene.state) if scene.state.phase == Phase.DECLARED else ()
    _, action = press.pick.tagged(offered, lambda each: each[0])
    check(table, action)
    table.scenes.save(scene, action)
    needs = f"{tier_words(action.ability.tier)}, {successes(action.ability.required)} needed"
    table.log(f"{figure.name}'s roll is now {needs}.", table.characters.get(figure.id))


@AERALON.action("cancel")
def cancel(table: Table, press: Press) -> None:
    """Help gives its action back, unless a check has come of it or of the round's end."""
    scene, figure = _own(table, press)
    if not (scene.state.unrolled or scene.state.phase == Phase.LENT):
        raise Refusal("That has been rolled, so it stands. A GM can undo it.")
    same_round = figure.tally.actions or not encounter_of(table.sight, figure.id)
    if play.amendable(table, scene.id) and same_round and not scene.state.events:
        play.call_off(table, scene.id)
        return
    if scene.state.phase == Phase.LENT:
        helping.take_back(table, scene.state)
    table.scenes.save(scene, scene.state.but(phase=Phase.CANCELLED))
    table.log(f"{figure.name}'s {scene.state.ability.name} was cancelled.")


@AERALON.action("use")
def use(table: Table, press: Press) -> None:
    """The menu picks what to do or, after a second argument that says so, its target."""
    figure = figure_of(table, table.characters.controlled(press.arg().number).id)
    at_someone = len(press.args) > 1
    named = press.arg(1) if at_someone else press.pick
    action = named.tagged(actions.repertoire(figure), lambda each: each.ability.id)
    declare(table, action, [press.pick.number] if at_someone else ())


def repeat_of(sight: Sight, attack: Action) -> Action | None:
    """The same attack at those of its targets who are up, if its actor could make it now."""
    if not (attack.actor and attack.on_sheet and attack.pool and attack.ability.hostile):
        return None
    figure, encounter = peeked(sight, attack.actor), encounter_of(sight, attack.actor)
    ability = with_id(figure.sheet.abilities, attack.ability.id)
    if (
        not ability
        or attack.pool.effort.proxy
        or (encounter and encounter.state.current != figure.id)
    ):
        return None
    up = [target for each in attack.targets if (target := peeked(sight, each)).conscious]
    again = actions.using(figure.id, ability).at([each.id for each in up[: ability.targets]])
    try:
        actions.check_able(figure, again)
    except Refusal:
        return None
    again = again.but(typed=attack.typed, exertion=attack.pool.effort.exertion)
    return again if up and not wasted(figure, again, up) else None


@AERALON.action("again")
def again(table: Table, press: Press) -> None:
    """With the same exertion, but no claim and no Affinity Dice."""
    scene, figure = _own(table, press)
    if (action := repeat_of(table.sight, scene.state)) is None:
        raise Refusal(f"{figure.name} cannot make that attack again just now.")
    declare(table, action, action.targets, action.exertion, hidden=scene.hidden)
