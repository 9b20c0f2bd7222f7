"""What an action, or a GM's damage, asks of people before the dice and after them."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Choice, Style, tag
from bot.core import Open, Sight, Table
from bot.games.aeralon.fights import combat, damage, moves, reactions
from bot.games.aeralon.figures import encounter_of, peeked
from bot.games.aeralon.frame import ACTION, BLOW
from bot.games.aeralon.lines import ability_words
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import buttons, card, exertion, risks
from bot.play import Acts, Decision, Until, Weight
from rules.aeralon import policy
from rules.aeralon.action import Action, Phase, possible, possible_targets
from rules.aeralon.defence import Blow
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, exertions, still_possible
from rules.core import listed


def _targets(sight: Sight, action: Action, who: int) -> Iterator[Block]:
    actor = peeked(sight, who)
    near = {each: peeked(sight, each) for each in action.candidates if sight.character(each)}
    able = (near[each] for each in possible_targets(action, near.values()))
    choices = [Choice(f.name, f.id, moves.target_note(sight, actor, action, f)) for f in able]
    most = min(action.ability.targets, len(choices))
    prompt = f"Choose up to {most} targets" if most > 1 else "Choose a target"
    yield buttons.aim.menu(prompt, choices, most=max(1, most))
    yield buttons.aim.button("No target", 0) if action.ability.hostile else None


def _difficulties(figure: Figure, action: Action) -> Iterator[Choice]:
    for word, harder in buttons.difficulties(figure, action):
        ability, least = harder.ability, harder.terms.least_exertion
        chance = card.gain(figure, harder, Effort(exertion=least))
        note = f"{chance} with {f'exertion {least}' if least else 'no exertion'}"
        yield Choice(f"{word}: {ability_words(ability)}", tag(word), note)


def _exertions(sight: Sight, action: Action, who: int) -> Iterator[Block]:
    figure, terms = peeked(sight, who), action.terms
    effort = still_possible(figure.sheet, terms, Effort(affinity=action.affinity))
    for place, n in enumerate(exertions(figure.sheet, terms)):
        label = risks.label(figure, n, card.gain(figure, action, effort.but(exertion=n)))
        style = Style.PLAIN if place else Style.PRIMARY
        yield exertion.roll.button(label, who, effort.affinity, exertion.NOTHING, n, style=style)
    yield None if action.lends else exertion.extras(figure, terms, effort)
    yield buttons.set_difficulty.menu("Make it a real test…", _difficulties(figure, action))


def _hint(sight: Sight, action: Action, who: int) -> str:
    """In a fight an action has no card of its own to show the odds on."""
    figure = peeked(sight, who)
    if action.lends or not encounter_of(sight, who):
        return risks.warning(figure)
    effort = still_possible(figure.sheet, action.terms, Effort(affinity=action.affinity))
    return risks.hint(figure, action.terms, action.helps, action=action, effort=effort)


def _again(sight: Sight, attack: Action, who: int) -> Iterator[Decision]:
    """Not for the plain attack from the live card, which is on that card still."""
    if (again := buttons.repeat_of(sight, attack)) is None:
        return
    figure, ability, n = peeked(sight, who), again.ability, again.exertion or 0
    if encounter_of(sight, who) and not attack.typed:
        plain = policy.plain_attack(figure, possible(figure, own=True))
        if plain and plain.ability == ability:
            return
    exerts = f", exert {n}{' 🧠' * risks.checks(figure, n)}" if n else ""
    button = buttons.again.button(f"Again: {ability.name}{exerts}")
    question = f"{figure.name} can attack again"
    yield Decision(who, question, button, Weight.OPTIONAL, secret=figure.npc)


def _declared(sight: Sight, action: Action, who: int) -> Decision:
    """It is the actor's own move, under way: nobody makes it for them, and it cannot be hurried."""
    aiming, encounter = action.phase == Phase.AIMING, encounter_of(sight, who)
    holds_up = encounter and any(figure.id == who for figure in combat.due(sight, encounter.state))
    unseen = sight.viewer.gm  # only a hidden scene is looked at with such a sight
    aimed = f" on {listed(map(sight.name, action.targets), most=3)}" if action.target else ""
    what = f"{sight.name(who)}'s {action.ability.name}{aimed}"
    controls = _targets(sight, action, who) if aiming else _exertions(sight, action, who)
    return Decision(
        who,
        f"{'A target' if aiming else 'Exertion'} for {what}",
        [controls, buttons.cancel.button("Cancel")],
        Weight.OPTIONAL if unseen and not holds_up else Weight.TURN,
        hint="" if aiming else _hint(sight, action, who),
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
            back = buttons.cancel.button("Take it back")
            yield Decision(who, question, back, Weight.OPTIONAL, until=Until.END)
        elif state.phase == Phase.WITHHELD:
            apply = buttons.land.button("Apply it", style=Style.PRIMARY)
            question = f"{sight.name(who)}'s {state.ability.name} has yet to take effect"
            yield Decision(who, question, apply, default=apply)
        elif state.finished:
            yield from reactions.to_attack(sight, state)
            yield from _again(sight, state, who)
        else:
            yield from damage.undefended(sight, state.blow)

    def land(self, table: Table, scene: Open[Action]) -> Action:
        return acting.landed(table, scene.state)

    def brief(self, sight: Sight, state: Action) -> Block:
        return card.brief(sight, state)

    def tools(self, sight: Sight, state: Action) -> Block:
        return card.tools(sight, state)

    def unthrown(self, state: Action) -> bool:
        return state.unrolled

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
        return damage.tools(sight, [state])
