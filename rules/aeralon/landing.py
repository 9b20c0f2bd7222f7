"""What a thrown action does to all whom it touches: a function of their state and the dice."""

from collections.abc import Mapping
from dataclasses import replace

from rules.aeralon import action as actions
from rules.aeralon import defence, recovery, resolve
from rules.aeralon import pool as pools
from rules.aeralon.action import Action, Phase, Thrown
from rules.aeralon.defence import Blow
from rules.aeralon.figure import Event, Figure
from rules.core import Dice


class _Cast:
    """The figures as they now are, and what has happened to them in order."""

    def __init__(self, figures: Mapping[int, Figure]) -> None:
        self.figures = dict(figures)
        self.events: tuple[Event, ...] = ()

    def put(self, figure: Figure) -> None:
        self.events += figure.events
        self.figures[figure.id] = replace(figure, events=()) if figure.events else figure


def _take_effect(cast: _Cast, actor_id: int, action: Action, dice: Dice, *, timed: bool) -> None:
    actor = cast.figures[actor_id]
    holder = actor_id if actions.sustains(actor, action) else 0
    for warded in actor.sheet.warding if holder else ():
        if warded in cast.figures:
            cast.put(recovery.release(cast.figures[warded], holder))
    cast.put(actions.reap(actions.sustain(cast.figures[actor_id], action), action, dice))
    in_vain = action.margin < 0 and action.takes_target and not action.ability.hostile
    for each in action.targets:
        target = actions.affect(cast.figures[each], action, dice, holder)
        cast.put(resolve.end_round(target, dice) if in_vain and not timed else target)


def _blows(action: Action) -> list[Blow]:
    """One for each target, as a GM has ruled it or else as the dice have it."""
    ruled, damage = {blow.target: blow for blow in action.blows}, action.damage
    return [
        ruled.get(each) or Blow(target=each, damage=damage, pierces=action.ability.pierces)
        for each in (action.targets if damage else ())
    ]


def land(
    figures: Mapping[int, Figure], action: Action, dice: Dice, *, timed: bool = True
) -> tuple[dict[int, Figure], Action]:
    """Its costs, and its effects unless an interruption has felled its actor. `strike` is next.

    Unless its target's rounds are `timed` by an encounter, a failure to tend them is a round.
    `figures` should include those whom the actor is warding, since a new effect ends the old.
    """
    assert action.actor is not None
    cast, actor, pool = _Cast(figures), figures[action.actor], action.pool
    foiled = bool(action.interrupts) and not actor.conscious
    if not action.counted:
        cast.put(actor := actions.count_action(actor, action))
    if pool:
        cast.put(pools.pay(actor, pool, dice, failed=action.demanding and action.margin < 0))
        for helper in pool.helpers:
            cast.put(pools.pay_for_help(cast.figures[helper], pool, dice))
    if not foiled:
        _take_effect(cast, actor.id, action, dice, timed=timed)
    action = action.but(phase=Phase.LANDED, counted=True, events=cast.events, foiled=foiled)
    return cast.figures, action.dealing(_blows(action))


def strike(target: Figure, blow: Blow, dice: Dice) -> tuple[Figure, Blow]:
    """Defence holds no choice, so it is rolled with the hit."""
    target, outcome = defence.defend(
        target, blow.damage, dice, rolled=blow.rolled, pierces=blow.pierces
    )
    return target, blow.but(defence=outcome, events=target.events)


def defence_dice(action: Action) -> tuple[Thrown, ...]:
    """All that each of several targets has rolled, so that none gets the dice of another."""
    earlier = dict(zip(action.targets, action.defence_dice, strict=False))
    now: dict[int, Thrown] = {}
    for blow in action.blows:
        steps = blow.defence.steps if blow.defence else ()
        checks = ((6, face) for event in blow.events for face in event.faces)
        now[blow.target] = (*((step.sides, step.face) for step in steps if step.face), *checks)
    several = action.targets if action.others else ()
    return tuple(max(earlier.get(each, ()), now.get(each, ()), key=len) for each in several)
