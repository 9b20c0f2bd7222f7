"""Held and triggered actions in answer to an attack or a GM's damage, which has landed by then.

A held action, or a triggered one that protects, interrupts it: the attack is worked out again
behind it, with the same dice. A triggered attack follows it, as an act of its own.
"""

from collections.abc import Collection, Iterable, Iterator

from bot import play
from bot.cards import Choice
from bot.core import Press, Sight, Table
from bot.games.aeralon.fights.damage import rework
from bot.games.aeralon.fights.moves import aimed_value, in_turn, unpacked
from bot.games.aeralon.figures import encounter_of, figure_of, peeked
from bot.games.aeralon.frame import ACTION, AERALON, BLOW
from bot.games.aeralon.lines import ability_words
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import exertion, risks
from bot.play import Decision, Weight
from rules.aeralon.abilities import Ability
from rules.aeralon.action import MOST_INTERRUPTS, Action, possible
from rules.aeralon.defence import Blow
from rules.aeralon.encounter import Fighter
from rules.aeralon.pool import Effort, exertions
from rules.aeralon.sheet import Sheet
from rules.aeralon.waste import wasted
from rules.core import Refusal

_HARM = Ability(name="damage", damage=1)


def _might(sight: Sight, attack: Action, fighter: Fighter) -> bool:
    """A quick test, which spares most attacks the look at how things stood before them."""
    if fighter.id == attack.actor or sight.is_npc(fighter.id) != sight.is_npc(attack.target or 0):
        return False
    triggered = (a for a in sight.peek(fighter.id, Sheet).abilities if a.triggered)
    return fighter.holding or any(a.helpful or fighter.id == attack.target for a in triggered)


def _at_hand(sight: Sight, who: int) -> list[Action]:
    """What they could do out of turn. Outside an encounter that is their triggered abilities."""
    encounter, figure = encounter_of(sight, who), peeked(sight, who)
    if encounter is None:
        return [a for a in possible(figure) if a.ability.triggered and not a.ability.hostile]
    holding = encounter.state.fighter(who).holding
    return [a for a in in_turn(encounter.state, figure) if holding or a.ability.triggered]


def _answers(
    now: Sight, then: Sight, attack: Action, fighter: Fighter
) -> Iterator[tuple[Action, bool]]:
    """Each aimed action that they could answer with, and whether it would interrupt."""
    attacker = now.character(attack.actor)
    foe = attacker.id if attacker and not attacker.hidden else None
    room = len(attack.interrupts) < MOST_INTERRUPTS and attack.margin >= 0 and not attack.foiled
    for answer in _at_hand(then, fighter.id) if room else ():
        if answer.ability.hostile and foe and fighter.holding:
            yield answer.but(target=foe), True
        elif answer.ability.helpful and not answer.ability.hostile:
            idle = wasted(peeked(then, fighter.id), answer, [peeked(then, attack.target or 0)])
            yield from [] if idle else [(answer.but(target=attack.target), True)]
    if fighter.id == attack.target and foe and not fighter.holding and peeked(now, foe).conscious:
        own_turn = (after := encounter_of(now, fighter.id)) and after.state.current == fighter.id
        ripostes = (a for a in _at_hand(now, fighter.id) if a.ability.hostile and not own_turn)
        yield from ((answer.but(target=foe), False) for answer in ripostes)


def _choices(sight: Sight, who: int, answer: Action) -> Iterator[Choice]:
    figure, toward = peeked(sight, who), "at" if answer.ability.hostile else "for"
    what = f"{answer.ability.name} {toward} {sight.name(answer.target)}"
    for n in [0] if answer.automatic else exertions(figure.sheet, answer.terms):
        label = what if answer.automatic else f"{what}, {risks.label(figure, n).lower()}"
        yield Choice(
            label, aimed_value(answer, answer.target or 0, n), ability_words(answer.ability)
        )


def to_attack(sight: Sight, attack: Action) -> Iterator[Decision]:
    return _to(sight, attack, [each.actor for each in attack.interrupts])


def to_damage(sight: Sight, blow: Blow) -> Iterator[Decision]:
    harm = Action(ability=_HARM, automatic=True, target=blow.target)
    return _to(sight, harm, blow.answered) if blow.rolled and not blow.waived else iter(())


def _to(sight: Sight, attack: Action, answered: Collection[int | None]) -> Iterator[Decision]:
    """Play stops for a held action against a hit, and for what could keep its target up."""
    if attack.target is None or not attack.ability.hostile:
        return
    hits = [attack.at([each]) for each in attack.targets] if attack.others else [attack]
    if encounter := encounter_of(sight, attack.target):
        near: Iterable[Fighter] = encounter.state.fighters
    else:
        party = (c.id for c in sight.party() if not encounter_of(sight, c.id))
        around = dict.fromkeys((*attack.targets, *party))
        near = (Fighter(id=each) for each in around if each not in answered)
    if not (fighters := [f for f in near if any(_might(sight, hit, f) for hit in hits)]):
        return
    then = play.before_landing(sight)
    fallen = {t for t in attack.targets if peeked(then, t).conscious > peeked(sight, t).conscious}
    for fighter in fighters:
        character = sight.character(fighter.id)
        theirs = [hit for hit in hits if _might(sight, hit, fighter)]
        answers = [answer for hit in theirs for answer in _answers(sight, then, hit, fighter)]
        if character and answers:
            felled = any(hit.target in fallen for hit in theirs)
            ahead = any(interrupts for _, interrupts in answers)
            choices = (c for answer, _ in answers for c in _choices(then, fighter.id, answer))
            name = character.name
            yield Decision(
                fighter.id,
                f"{name} can react",
                react.menu(f"{name} {'cuts in' if ahead else 'strikes back'} with…", choices),
                Weight.DECISIVE if ahead and (felled or fighter.holding) else Weight.OPTIONAL,
                hint="It takes one of the round's actions." if encounter else "",
                keep="Keep holding" if fighter.holding else "Let it land",
                secret=character.npc,
            )


@AERALON.action("react")
def react(table: Table, press: Press) -> None:
    who = table.characters.controlled(table.acting_for or 0)
    answer, target, exerted = unpacked(figure_of(table, who.id), press.pick)
    encounter = encounter_of(table.sight, who.id)
    if exerted is None:
        raise Refusal(f"{who.name} can no longer react to that.")
    if answer.ability.hostile and not (encounter and encounter.state.fighter(who.id).holding):
        acting.declare(table, answer, [target], exerted)
        return

    def cut_in() -> Action:
        aimed, effort = answer.but(target=target), Effort(exertion=exerted)
        play.admit(table, acting.act_of(aimed, answers=press.subject))
        effort = exertion.signed(table, who.id, effort)
        return acting.landed(table, acting.thrown(table, aimed, effort))

    def ahead_of_attack(attack: Action) -> Action:
        return attack.but(interrupts=(*attack.interrupts, cut_in()))

    def ahead_of_damage(blow: Blow) -> Blow:
        return blow.but(answered=(*blow.answered, who.id), warding=blow.warding + cut_in().events)

    if any(scene.id == press.subject for scene in table.scenes.all(BLOW)):
        play.amend(table, table.scenes.get(BLOW, press.subject), ahead_of_damage)
    else:
        rework(table, table.scenes.get(ACTION, press.subject), ahead_of_attack)
