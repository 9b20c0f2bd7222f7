"""The private panel of the creature whose turn it is, and the Actions on it."""

from collections.abc import Iterator
from dataclasses import replace

from bot.cards import Block, Card, ChoiceField, Style, heading, md, small, tag
from bot.core import Character, Open, Press, Sight, Table
from bot.games.three_d20.fights import combat as actions
from bot.games.three_d20.fights.attack import start_attack
from bot.games.three_d20.fights.card import CombatView, project
from bot.games.three_d20.fights.damage import fate_buttons
from bot.games.three_d20.fights.healing import healing_roll, stabilizing_roll
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.options import LongChoice, step_field, step_in, weapon_field, weapon_in
from bot.games.three_d20.rolls.commands import help_by_form, start_roll
from bot.games.three_d20.sheets.card import speeds_line
from bot.games.three_d20.sheets.glance import glance
from rules.core import Refusal, signed
from rules.three_d20.attack import MOST_TARGETS
from rules.three_d20.combat import Combat, Stage
from rules.three_d20.health import why_no_healing
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.weapons import Distance, Keyword


def _parties(table: Table, press: Press) -> tuple[Open[Combat], Character, Character]:
    """The combat, who acts, and whom they picked."""
    fight = table.scenes.get(COMBAT, press.subject)
    return fight, actions.whose_turn(table, fight), table.characters.seen(press.pick.number)


@D20.action("turn_attack")
def attack(table: Table, press: Press) -> None:
    _, attacker, target = _parties(table, press)
    weapon = press.arg().tagged(sheet_of(table, attacker.id).arms, lambda each: each.name)
    start_attack(table, attacker, [target], weapon)


@D20.action("turn_attack_with", form=True)
def attack_with(table: Table, press: Press) -> None:
    fight, attacker, target = _parties(table, press)
    sheet = sheet_of(table, attacker.id)
    best = sheet.best_weapon()
    weapon = weapon_field(sheet, best)
    limits = (f"{each.label} {feet}" for each in Distance if (feet := each.feet(sheet.size)))
    distance = step_field(
        "distance", "Distance", best.usual_distance, f"In feet: {', '.join(limits)}"
    )
    others = _targets(project(table.public, fight.state), attacker.id)
    choices = table.sight.choices(each for each in others if each != target.id)
    hint = "Those next to the target. It costs 1 Advantage, and a damage die"
    field = ChoiceField("more", "Multihit", choices, 0, MOST_TARGETS - 1, hint)
    more = LongChoice(field, "Type their names, with commas between")
    multihit = choices and any(each.has(Keyword.MULTIHIT) for each in sheet.weapons)
    answers = press.ask(f"Attack {target.name}", weapon, distance, *more.fields * bool(multihit))
    picked = [table.characters.seen(int(each)) for each in answers[more.listed]]
    targets = [target, *picked, *table.characters.find_many(answers[more.typed])]
    how = weapon_in(answers, weapon, sheet), step_in(answers, distance, Distance)
    start_attack(table, attacker, targets, *how)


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


def _targets(view: CombatView, attacker: int) -> list[int]:
    """Foes who stand come first."""
    team = view.combat.fighter(attacker).team
    others = [
        f for f in view.combat.fighters if f.id != attacker and not view.standings[f.id].doomed
    ]
    return [fighter.id for fighter in sorted(others, key=lambda f: (f.team == team, f.away))]


def _needs_healing(sheet: Sheet | None) -> bool:
    return bool(sheet and sheet.life_lost and not why_no_healing(sheet))


def _menus(sight: Sight, view: CombatView, who: int, sheet: Sheet) -> Iterator[Block]:
    combat, targets = view.combat, sight.choices(_targets(view, who))
    for weapon in sheet.weapons or sheet.arms:
        how = f"{signed(weapon.bonus)}, taken to be {weapon.usual_distance.label}"
        choices = (replace(choice, note=how) for choice in targets)
        yield attack.menu(f"Attack with {weapon.name}…", choices, tag(weapon.name))
    multihit = " or Multihit" * any(weapon.has(Keyword.MULTIHIT) for weapon in sheet.weapons)
    yield attack_with.menu(f"Other distance{multihit}…", targets)
    team = [fighter for fighter in combat.fighters if fighter.team == combat.team]
    allies = (
        f.id for f in team if f.id != who and not f.away and not view.standings[f.id].undecided
    )
    yield help_ally.menu("Help…", sight.choices(allies))
    unstable = (each for each, now in view.standings.items() if now.fate == Fate.UNSTABLE)
    yield stabilize.menu("Stabilize (Medium)…", sight.choices(unstable))
    hurt = (f.id for f in team if _needs_healing(sight.sheet(f.id, Sheet)))
    yield heal.menu("Heal (Very Hard)…", sight.choices(hurt))


@actions.TURN.shows(project)
def turn_card(sight: Sight, view: CombatView) -> Card:
    combat, who = view.combat, sight.character(view.combat.current)
    sheet = sight.sheet(combat.current, Sheet)
    if who is None or sheet is None or not sight.viewer.controls(who):
        raise Refusal("None of your characters has the turn. Use the combat's card.")
    title, end = heading(f"{who.name}'s turn"), actions.end_turn.button
    if sheet.undecided:
        return Card(title, "First choose what comes of their Defeat.", fate_buttons(who.id))
    if combat.stage != Stage.CHOOSING:
        return Card(title, "Their Action is under way, on its own card.")
    if combat.fighter(who.id).action_used:
        return Card(title, "They have had their Action.", end("End turn", style=Style.PRIMARY))
    attacks = combat.fighter(who.id).attacks
    return Card(
        title,
        md("{} · {}", glance(sheet), speeds_line(sheet)),
        small("Move, make any Quick Actions, and take one Action."),
        small("They have used their damage die in this round.") if attacks else None,
        _menus(sight, view, who.id, sheet),
        end("Do something else, and end the turn"),
    )
