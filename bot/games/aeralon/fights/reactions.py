"""Held and triggered actions in answer to an attack, which has landed by then.

A held action, or a triggered one that protects, interrupts it: the attack is worked out again
behind it, with the same dice. A triggered attack follows it, as an act of its own.
"""

from collections.abc import Iterator

from bot import play
from bot.cards import Choice
from bot.core import Press, Sight, Table
from bot.games.aeralon.fights.moves import aimed_value, in_turn, unpacked
from bot.games.aeralon.figures import encounter_of, figure_of, peeked
from bot.games.aeralon.frame import ACTION, AERALON
from bot.games.aeralon.lines import ability_words
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import exertion
from bot.play import Decision, Weight
from rules.aeralon.action import MOST_INTERRUPTS, Action
from rules.aeralon.encounter import Fighter
from rules.aeralon.pool import Effort, exertions
from rules.aeralon.sheet import Sheet
from rules.core import Refusal


def _might(sight: Sight, attack: Action, fighter: Fighter) -> bool:
    """A quick test, which spares most attacks the look at how things stood before them."""
    if fighter.id == attack.actor or sight.is_npc(fighter.id) != sight.is_npc(attack.target or 0):
        return False
    triggered = (a for a in sight.peek(fighter.id, Sheet).abilities if a.triggered)
    return fighter.holding or any(a.helpful or fighter.id == attack.target for a in triggered)


def _interrupts(fighter: Fighter, answer: Action) -> bool:
    return fighter.holding or not answer.ability.hostile


def _answers(now: Sight, then: Sight, attack: Action, who: int) -> Iterator[tuple[Action, bool]]:
    """Each aimed action that they could answer with, and whether it would interrupt."""
    before, after = encounter_of(then, who), encounter_of(now, who)
    if before is None or after is None or attack.actor is None or who == before.state.current:
        return
    fighter, attacker = before.state.fighter(who), now.character(attack.actor)
    in_view = attacker is not None and not attacker.hidden
    room = len(attack.interrupts) < MOST_INTERRUPTS and attack.margin >= 0 and not attack.foiled
    for answer in in_turn(before.state, peeked(then, who)):
        if answer.ability.hostile and in_view and fighter.holding and room:
            yield answer.but(target=attack.actor), True
        elif answer.ability.helpful and not answer.ability.hostile and room:
            yield answer.but(target=attack.target), True
    if who == attack.target and in_view and not fighter.holding and who != after.state.current:
        standing = peeked(now, attack.actor).conscious
        for answer in in_turn(after.state, peeked(now, who)) if standing else ():
            if answer.ability.hostile:
                yield answer.but(target=attack.actor), False


def _choices(sight: Sight, who: int, answer: Action) -> Iterator[Choice]:
    figure, toward = peeked(sight, who), "at" if answer.ability.hostile else "for"
    what = f"{answer.ability.name} {toward} {sight.name(answer.target)}"
    for n in exertions(figure.sheet, answer.terms):
        label = f"{what}, {exertion.label(figure, n).lower()}"
        yield Choice(
            label, aimed_value(answer, answer.target or 0, n), ability_words(answer.ability)
        )


def to(sight: Sight, attack: Action) -> Iterator[Decision]:
    """Play stops for a held action against a hit, and for what could keep its target up."""
    encounter = encounter_of(sight, attack.target) if attack.ability.hostile else None
    fighters = (
        [f for f in encounter.state.fighters if _might(sight, attack, f)] if encounter else []
    )
    if not fighters or attack.target is None:
        return
    then = play.before_landing(sight)
    felled = peeked(then, attack.target).conscious and not peeked(sight, attack.target).conscious
    for fighter in fighters:
        character = sight.character(fighter.id)
        if character and (answers := list(_answers(sight, then, attack, fighter.id))):
            ahead = any(interrupts for _, interrupts in answers)
            choices = (c for answer, _ in answers for c in _choices(then, fighter.id, answer))
            name = character.name
            yield Decision(
                fighter.id,
                f"{name} can react",
                react.menu(f"{name} {'cuts in' if ahead else 'strikes back'} with…", choices),
                Weight.DECISIVE if ahead and (felled or fighter.holding) else Weight.OPTIONAL,
                hint="It takes one of the round's actions.",
                keep="Keep holding" if fighter.holding else "Let it land",
                secret=character.npc,
            )


@AERALON.action("react")
def react(table: Table, press: Press) -> None:
    scene = table.scenes.get(ACTION, press.subject)
    who = table.characters.controlled(table.acting_for or 0)
    answer, target, exerted = unpacked(figure_of(table, who.id), press.pick)
    encounter = encounter_of(table.sight, who.id)
    if encounter is None or exerted is None:
        raise Refusal(f"{who.name} can no longer react to that.")
    if not _interrupts(encounter.state.fighter(who.id), answer):
        acting.declare(table, answer, target, exerted)
        return

    def cut_in(attack: Action) -> Action:
        aimed, effort = answer.but(target=target), Effort(exertion=exerted)
        play.admit(table, acting.act_of(aimed, answers=scene.id))
        thrown = acting.thrown(table, aimed, exertion.signed(table, who.id, effort))
        return attack.but(interrupts=(*attack.interrupts, thrown))

    play.amend(table, scene, cut_in)
