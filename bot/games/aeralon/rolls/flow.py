"""What an action, or a GM's damage, asks of people before the dice and after them."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Choice, Style
from bot.core import Open, Sight, Table
from bot.games.aeralon.fights import combat, damage, reactions
from bot.games.aeralon.figures import encounter_of, peeked
from bot.games.aeralon.frame import ACTION, BLOW
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import card, exertion, risks
from bot.play import Acts, Decision, Until, Weight
from rules.aeralon.action import Action, Phase, possible_targets
from rules.aeralon.defence import Blow
from rules.aeralon.pool import Effort, exertions, still_possible


def _targets(sight: Sight, action: Action) -> Iterator[Block]:
    near = {each: peeked(sight, each) for each in action.candidates if sight.character(each)}
    able = (near[each] for each in possible_targets(action, near.values()))
    choices = (Choice(f.name, f.id, "" if f.conscious else f.sheet.condition.label) for f in able)
    yield acting.aim.menu("Choose a target", choices)
    yield acting.aim.button("No target", 0) if action.ability.hostile else None


def _exertions(sight: Sight, action: Action, who: int) -> Iterator[Block]:
    figure, terms = peeked(sight, who), action.terms
    effort = still_possible(figure.sheet, terms, Effort(affinity=action.affinity))
    for place, n in enumerate(exertions(figure.sheet, terms)):
        label = risks.label(figure, n, card.gain(figure, action, effort.but(exertion=n)))
        style = Style.PLAIN if place else Style.PRIMARY
        yield exertion.roll.button(label, who, effort.affinity, exertion.NOTHING, n, style=style)
    yield None if action.lends else exertion.extras(figure, terms, effort)


def _declared(sight: Sight, action: Action, who: int) -> Decision:
    """It is the actor's own move, under way: nobody makes it for them, and it cannot be hurried."""
    aiming, encounter = action.phase == Phase.AIMING, encounter_of(sight, who)
    holds_up = encounter and any(figure.id == who for figure in combat.due(sight, encounter.state))
    unseen = sight.viewer.gm  # only a hidden scene is looked at with such a sight
    aimed = f" on {sight.name(action.target)}" if action.target else ""
    what = f"{sight.name(who)}'s {action.ability.name}{aimed}"
    moves = _targets(sight, action) if aiming else _exertions(sight, action, who)
    return Decision(
        who,
        f"{'A target' if aiming else 'Exertion'} for {what}",
        [moves, acting.cancel.button("Cancel")],
        Weight.OPTIONAL if unseen and not holds_up else Weight.TURN,
        hint="" if aiming else risks.RISKS,
        routine=False,
        secret=sight.is_npc(who) and not aiming,
    )


@play.runs(ACTION)
class Actions(Acts[Action]):
    """Exertion is chosen before the dice, so only a reaction or a GM amends the result."""

    def decisions(self, sight: Sight, state: Action) -> Iterator[Decision]:
        if (who := state.actor) is None:
            return
        if state.unrolled:
            yield _declared(sight, state, who)
        elif state.phase == Phase.LENT:
            question = f"{sight.name(who)}'s Help for {sight.name(state.target)}"
            back = acting.cancel.button("Take it back")
            yield Decision(who, question, back, Weight.OPTIONAL, until=Until.END)
        elif state.phase == Phase.WITHHELD:
            apply = acting.land.button("Apply it", style=Style.PRIMARY)
            question = f"{sight.name(who)}'s {state.ability.name} has yet to take effect"
            yield Decision(who, question, apply, default=apply)
        elif state.finished:
            yield from reactions.to_attack(sight, state)
        else:
            yield from damage.undefended(sight, state.blow)

    def land(self, table: Table, scene: Open[Action]) -> Action:
        return acting.landed(table, scene.state)

    def brief(self, sight: Sight, state: Action) -> Block:
        return card.brief(sight, state)

    def tools(self, sight: Sight, state: Action) -> Block:
        return card.tools(sight, state)

    def close(self, table: Table, scene: Open[Action]) -> None:
        table.scenes.save(scene, scene.state.but(phase=Phase.CANCELLED))


@play.runs(BLOW)
class Blows(Acts[Blow]):
    """Damage that the GM deals."""

    def decisions(self, sight: Sight, state: Blow) -> Iterator[Decision]:
        return (reactions.to_damage if state.finished else damage.undefended)(sight, state)

    def land(self, table: Table, scene: Open[Blow]) -> Blow:
        return damage.taken(table, scene.state)

    def brief(self, sight: Sight, state: Blow) -> Block:
        return damage.brief(sight, state)

    def tools(self, sight: Sight, state: Blow) -> Block:
        return damage.tools(state)
