"""The Actions of a turn, and the private panel that has them all."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from bot.cards import Block, Card, Choice, ChoiceField, Style, dotted, heading, md, small, tag
from bot.core import Character, Press, Sight, Table, whole
from bot.games.three_d20.fights import combat as actions
from bot.games.three_d20.fights import moving, potions, skill
from bot.games.three_d20.fights.attack import also_hit, start_attack
from bot.games.three_d20.fights.healing import healing_roll, stabilizing_roll
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.options import LongChoice, step_field, step_in, weapon_field, weapon_in
from bot.games.three_d20.rolls.commands import help_by_form, start_roll
from bot.games.three_d20.sheets.card import speeds_line
from bot.games.three_d20.sheets.glance import condition, glance
from rules.core import Refusal, count, listed, signed
from rules.three_d20 import movement, tactics
from rules.three_d20.attack import MOST_TARGETS
from rules.three_d20.attributes import Size
from rules.three_d20.combat import Combat, Stage
from rules.three_d20.health import why_no_healing
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.weapons import Distance, Keyword, Weapon

_NO_DIE = "They have used their damage die in this round, so a hit deals only their Weapon skill."


def targets(sight: Sight, combat: Combat, among: Iterable[int]) -> list[Choice]:
    """In the order given, but with the fallen last and marked."""
    lines = []
    for choice in sight.choices(among):
        sheet, band = sight.peek(int(choice.value), Sheet), combat.fighter(int(choice.value)).band
        woken = "A hit wakes them, Unstable" if sheet.fate == Fate.UNCONSCIOUS else ""
        label = choice.label if sheet.awake else f"{choice.label} ({condition(sheet)})"
        note = woken or band.label * (band != Distance.ADJACENT)
        lines += [] if sheet.doomed else [(not sheet.awake, Choice(label, choice.value, note))]
    return [choice for _, choice in sorted(lines, key=lambda line: line[0])]


def _others(sight: Sight, combat: Combat, who: int) -> list[Choice]:
    team = combat.fighter(who).team
    others = sorted((f for f in combat.fighters if f.id != who), key=lambda f: f.team == team)
    return targets(sight, combat, (fighter.id for fighter in others))


def _parties(table: Table, press: Press) -> tuple[Combat, Character, Character]:
    """The combat, who acts, and whom they picked."""
    combat = table.scenes.get(COMBAT, press.subject).state
    return combat, actions.whose_turn(table, combat), table.characters.seen(press.pick.number)


@D20.action("carry_on")
def carry_on(table: Table, press: Press) -> None:
    """The plain plan: attack the foe who is easiest to reach, or run towards them."""
    combat = table.scenes.get(COMBAT, press.subject).state
    who = actions.whose_turn(table, combat)
    unasked = table.refereeing and who.npc and not combat.fighter(who.id).quick_action
    if unasked and (strength := tactics.potion_for(sheet_of(table, who.id))):
        potions.use_carried(table, who, who, strength)
    foes = [fighter.id for fighter in combat.standing(combat.team.other)]
    plan = tactics.plan(combat, who.id, sheet_of(table, who.id), foes)
    if plan is None or combat.fighter(who.id).action_used:
        actions.end_turn.handler(table, press)
    elif plan.weapon is None:
        moving.go(table, press.subject, who, plan.distance, plan.target, moves=2)
    else:
        start_attack(table, who, [table.characters.get(plan.target)], plan.weapon, plan.distance)


@D20.action("quick_attack")
def quick_attack(table: Table, press: Press) -> None:
    _, attacker, target = _parties(table, press)
    start_attack(table, attacker, [target])


@D20.action("turn_attack")
def attack(table: Table, press: Press) -> None:
    _, attacker, target = _parties(table, press)
    weapon = press.arg().tagged(sheet_of(table, attacker.id).arms, lambda each: each.id)
    start_attack(table, attacker, [target], weapon)


@D20.action("turn_attack_with", form=True)
def attack_with(table: Table, press: Press) -> None:
    combat, attacker, target = _parties(table, press)
    sheet = sheet_of(table, attacker.id)
    best, at = tactics.attack_on(combat, attacker.id, sheet, target.id)
    weapon = weapon_field(sheet, best)
    limits = (f"{each.label} {feet}" for each in Distance if (feet := each.feet(Size.MEDIUM)))
    distance = step_field("distance", "Distance", at, f"In feet: {', '.join(limits)}")
    beside = {f.id for f in combat.fighters if f.band == combat.fighter(target.id).band}
    others = _others(table.public, combat, attacker.id)
    choices = [each for each in others if each.value in beside - {target.id}]
    hint = "Those next to the target. It costs 1 Advantage, and a damage die"
    field = ChoiceField("more", "Multihit", choices, 0, MOST_TARGETS - 1, hint)
    more = LongChoice(field, "Type their names, with commas between")
    sweeps = bool(choices and _sweepers(sheet))
    answers = press.ask(f"Attack {target.name}", weapon, distance, *more.fields * sweeps)
    picked = [table.characters.seen(int(each)) for each in answers[more.listed]]
    targets = [target, *picked, *also_hit(table, attacker, target, answers[more.typed])]
    how = weapon_in(answers, weapon, sheet), step_in(answers, distance, Distance)
    start_attack(table, attacker, targets, *how)


@D20.action("turn_multihit")
def multihit(table: Table, press: Press) -> None:
    combat, attacker, target = _parties(table, press)
    sheet = sheet_of(table, attacker.id)
    others = map(table.characters.get, movement.beside(combat, attacker.id, target.id))
    weapon = max(_sweepers(sheet), key=lambda each: each.bonus, default=None)
    start_attack(table, attacker, [target, *others], weapon)


def _sweepers(sheet: Sheet) -> list[Weapon]:
    return [weapon for weapon in sheet.weapons if weapon.has(Keyword.MULTIHIT)]


def _crowds(sight: Sight, combat: Combat, who: int) -> Iterator[Choice]:
    """The foes of each band that holds several."""
    foes = combat.standing(combat.fighter(who).team.other)
    for band, first in {foe.band: foe.id for foe in reversed(foes)}.items():
        if others := movement.beside(combat, who, first):
            names = listed(map(sight.name, (first, *others)), most=3)
            yield Choice(names, first, f"{band.label}. It costs the damage die too")


@D20.action("turn_help", form=True)
def help_ally(table: Table, press: Press) -> None:
    _, helper, helped = _parties(table, press)
    help_by_form(table, press, helper, helped)


@D20.action("turn_heal")
def heal(table: Table, press: Press) -> None:
    _, healer, patient = _parties(table, press)
    start_roll(table, healing_roll(table, healer, patient))


@D20.action("turn_stabilize")
def stabilize(table: Table, press: Press) -> None:
    _, healer, patient = _parties(table, press)
    start_roll(table, stabilizing_roll(table, healer, patient))


def _needs_healing(sheet: Sheet | None) -> bool:
    return bool(sheet and sheet.life_lost and not why_no_healing(sheet))


def _aimed(combat: Combat, who: int, sheet: Sheet, weapon: Weapon, target: Choice) -> Choice:
    """Where the free move would have this attack made from, and what that does to it."""
    _, at = movement.line_up(
        sheet, movement.within_move(combat, who, sheet, int(target.value)), weapon
    )
    moved = "Move to" if at != movement.gap(combat, who, int(target.value)) else "At"
    how = f"{moved} {at.label}, {signed(weapon.bonus)}" + ", Decreased" * bool(weapon.decreases(at))
    return replace(target, note=how) if not combat.fighter(int(target.value)).away else target


def _menus(sight: Sight, combat: Combat, who: int, sheet: Sheet, held: int) -> Iterator[Block]:
    others = _others(sight, combat, who)
    for weapon in sheet.weapons or sheet.arms:
        choices = (_aimed(combat, who, sheet, weapon, target) for target in others)
        yield attack.menu(f"Attack with {weapon.name}…", choices, tag(weapon.id))
    if _sweepers(sheet) and held:
        yield multihit.menu("Multihit · 1 Advantage…", _crowds(sight, combat, who))
    yield attack_with.menu(f"Other distance{' or Multihit' * bool(_sweepers(sheet))}…", others)
    yield skill.roll_skill.menu("Roll a skill, as the Action…", skill.choices(sheet))
    yield moving.move.menu("Move…", moving.choices(sight, combat, who))
    yield potions.use.menu("Potion, a Quick Action…", potions.choices(sight, who), "panel")
    allies = (fighter.id for fighter in combat.standing(combat.team) if fighter.id != who)
    yield help_ally.menu("Help…", sight.choices(allies))
    unstable = (each for each in combat.cast if sight.peek(each, Sheet).fate == Fate.UNSTABLE)
    yield stabilize.menu("Stabilize (Medium)…", sight.choices(unstable))
    team = (fighter.id for fighter in combat.fighters if fighter.team == combat.team)
    hurt = (each for each in team if _needs_healing(sight.sheet(each, Sheet)))
    yield heal.menu("Heal (Very Hard)…", sight.choices(hurt))


@actions.TURN.shows(whole)
def turn_card(sight: Sight, combat: Combat) -> Card:
    who, sheet = sight.character(combat.current), sight.sheet(combat.current, Sheet)
    if who is None or sheet is None or not sight.viewer.controls(who):
        raise Refusal("None of your characters has the turn. Use the combat's card.")
    title, end, fighter = (
        heading(f"{who.name}'s turn"),
        actions.end_turn.button,
        combat.fighter(who.id),
    )
    if combat.stage != Stage.CHOOSING:
        return Card(title, "Their Action is under way.")
    if fighter.action_used:
        return Card(title, "They have had their Action.", end("End turn", style=Style.PRIMARY))
    held = sight.setup(D20).advantage(who.owner_id)
    left = count(movement.steps_left(combat, who.id, sheet), "band")
    shared = len(combat.ready(combat.team)) > 1 and not combat.begun
    return Card(
        title,
        md("{} · {} Advantage", glance(sheet), held),
        small(dotted(fighter.band.label, f"can move {left}", speeds_line(sheet))),
        small(_NO_DIE if fighter.attacks else "An attack uses this round's only damage die."),
        _menus(sight, combat, who.id, sheet, held),
        end("Do something else, and end the turn"),
        actions.step_back.button("Let a teammate go") if shared else None,
    )
