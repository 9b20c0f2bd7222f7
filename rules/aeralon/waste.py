"""Telling beforehand that an action could change nothing."""

from collections.abc import Sequence

from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import Universal
from rules.aeralon.action import Action
from rules.aeralon.figure import Figure


def in_vain(actor: Figure, action: Action, target: Figure) -> str:
    """Why it would do nothing to this target, as far as the actor may know. Else nothing."""
    ability, name = action.ability, target.name
    if action.universal == Universal.STABILIZE and target.sheet.stabilized:
        return f"{name} is stabilized already"
    if ability.concentration or ability.damage or (ability.hostile and ability.helpful):
        return ""
    if ability.hostile and not (target.sheet.resolve or target.sheet.lingers):
        return f"{name} has no Resolve to lose"
    if ability.hostile:
        spared = not ability.drain and not resolve.may_check(target)
        return f"{name} has made this round's one Resolve check" if spared else ""
    known = ability.helpful and (actor.npc or not target.npc)
    full = known and not recovery.would_gain(target.sheet, ability)
    return f"{name} has all that {ability.name} could give" if full else ""


def wasted(actor: Figure, action: Action, targets: Sequence[Figure]) -> bool:
    """Whether a counted use would be spent on nothing."""
    counted = action.on_sheet and action.ability.uses is not None
    return counted and bool(targets) and all(in_vain(actor, action, each) for each in targets)
