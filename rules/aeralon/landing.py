"""What a thrown action does to all whom it touches: a function of their state and the dice."""

from collections.abc import Mapping
from dataclasses import replace

from rules.aeralon import action as actions
from rules.aeralon import defence, resolve
from rules.aeralon import pool as pools
from rules.aeralon.action import Action, Phase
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


def land(
    figures: Mapping[int, Figure], action: Action, dice: Dice, *, timed: bool = True
) -> tuple[dict[int, Figure], Action]:
    """Its costs, and its effects unless an interruption has felled its actor. `strike` is next.

    Unless its target's rounds are `timed` by an encounter, a failure to tend them is a round.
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
    blow = None
    if not foiled:
        cast.put(actions.reap(actions.sustain(cast.figures[actor.id], action), action, dice))
    if not foiled and action.target is not None:
        target = actions.affect(cast.figures[action.target], action, dice)
        in_vain = action.margin < 0 and action.takes_target and not action.ability.hostile
        cast.put(resolve.end_round(target, dice) if in_vain and not timed else target)
        if damage := action.damage:
            blow = action.blow or Blow(target=target.id, damage=damage)
    landed = {"events": cast.events, "foiled": foiled, "blow": blow}
    return cast.figures, action.but(phase=Phase.LANDED, counted=True, **landed)


def strike(target: Figure, blow: Blow, dice: Dice) -> tuple[Figure, Blow]:
    """Defence holds no choice, so it is rolled with the hit."""
    target, outcome = defence.defend(target, blow.damage, dice, rolled=blow.rolled)
    return target, blow.but(defence=outcome, events=target.events)
