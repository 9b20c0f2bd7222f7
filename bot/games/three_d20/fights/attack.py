"""`/3d20 attack`, and the buttons on an attack."""

from collections.abc import Callable
from typing import Annotated

from bot.core import Character, Open, Pick, Press, Table, Text
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import ATTACK, COMBAT, D20, sheet_of
from bot.games.three_d20.gate import need_able
from bot.games.three_d20.options import (
    Dangerous,
    Foe,
    Increases,
    Modifier,
    Wait,
    Wielded,
    by_label,
    weapon_field,
    weapon_in,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.actions import go_ahead
from bot.games.three_d20.rolls.results import say
from bot.shared.options import Acting, Hidden, Note, note_of, opponents_first
from rules.core import Refusal, count, find
from rules.three_d20 import advantage, movement, resolving
from rules.three_d20 import attack as attacks
from rules.three_d20.attack import Attack
from rules.three_d20.combat import Combat
from rules.three_d20.contest import Phase, need_seen
from rules.three_d20.setup import pay
from rules.three_d20.skills import DEFEND
from rules.three_d20.weapons import Distance, Weapon


def _combat_of(table: Table, cast: list[int]) -> Combat | None:
    """As it will be once they are all in it."""
    fight = next(filter(None, (table.scenes.holding(COMBAT, each) for each in cast)), None)
    return turn.mustered(table, fight.state, cast) if fight else None


def _placed(table: Table, combat: Combat, attack: Attack, reachable: list[Distance]) -> Attack:
    """A distance is got to by the free move, or else stated. A player states only the first."""
    attacker, first, *others = attack.cast
    now, name = movement.gap(combat, attacker, first), table.sight.name(attacker)
    apart = [each for each in others if combat.fighter(each).band != combat.fighter(first).band]
    if apart and not table.viewer.gm:
        pair = f"{table.sight.name(apart[0])} is not next to {table.sight.name(first)}"
        raise Refusal(f"{pair}, so one Multihit cannot take both.")
    if attack.distance in reachable:
        return attack.but(moved_from=None if attack.distance == now else now)
    if any(combat.fighter(each).placed for each in (attacker, first)) and not table.viewer.gm:
        left = count(movement.steps_left(combat, attacker, sheet_of(table, attacker)), "band")
        raise Refusal(
            f"{table.sight.name(first)} is at {now.label}, and {name} can move {left} more."
            " Leave the distance out, or ask a GM to change where they stand."
        )
    return attack.but(stated=True)


def start_attack(
    table: Table,
    attacker: Character,
    targets: list[Character],
    weapon: Weapon | None = None,
    distance: Distance | None = None,
    *,
    note: str = "",
    hidden: bool = False,
    wait: bool | None = None,
    **terms: int,
) -> None:
    """With no distance, the free move goes to where the weapon works best.

    `terms` are further fields of the attacker's side.
    """
    need_able(table, attacker.id)
    targets = list({each.id: each for each in targets}.values())
    sheet, reachable = sheet_of(table, attacker.id), []
    if combat := _combat_of(table, [each.id for each in (attacker, *targets)]):
        reachable = movement.within_move(combat, attacker.id, sheet, targets[0].id)
        weapon, distance = movement.line_up(sheet, [distance] if distance else reachable, weapon)
    weapon = weapon or sheet.best_weapon(distance)
    own, *defenders = (keeping.side_for(table, each, DEFEND) for each in (attacker, *targets))
    attack = attacks.aim(own.but(**terms), weapon, distance or weapon.usual_distance, defenders)
    pay(table.setup(D20), attacker.owner_id, len(attack.spends))
    attack = _placed(table, combat, attack, reachable) if combat else attack
    practice = not combat and attacks.is_practice(attack, [sheet_of(table, t.id) for t in targets])
    cheap = practice or attacks.thrown_away(attack)
    claimed = cheap and not (table.viewer.gm or table.refereeing)
    keeping.start(table, attack.but(note=note_of(note), claimed=claimed), hidden=hidden, wait=wait)


def also_hit(table: Table, attacker: Character, first: Character, names: str) -> list[Character]:
    """A Multihit's further targets. A group's name stands for those who are up and next to it."""
    fight = table.scenes.holding(COMBAT, first.id)
    bands = {fighter.id: fighter.band for fighter in fight.state.fighters} if fight else {}
    wishes: list[Callable[[Character], bool]] = [
        lambda each: each.id != attacker.id,
        lambda each: not each.hidden,
        lambda each: sheet_of(table, each.id).awake,
        lambda each: bands.get(each.id) == bands.get(first.id),
    ]
    groups = table.characters.find_groups(names)
    return [table.characters.get(each.id) for group in groups for each in group.meant(*wishes)]


@D20.command("attack", "Attack: your Weapon skill against their Defend", public=True)
def attack_command(
    table: Table,
    target: Foe,
    weapon: Wielded = "",
    distance: Annotated[
        Distance | None,
        Pick("How far (default: move to where the weapon works)", by_label(Distance)),
    ] = None,
    multihit: Annotated[
        str, Text("For 1 Advantage: those next to the target", 400, opponents_first, many=True)
    ] = "",
    bonus: Modifier = 0,
    increases: Increases = 0,
    dangerous: Dangerous = False,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    attacker, first = table.characters.acting(character), table.characters.find(target)
    arms = sheet_of(table, attacker.id).arms
    start_attack(
        table,
        attacker,
        [first, *also_hit(table, attacker, first, multihit)],
        find(weapon, arms, "weapon", lambda each: each.name) if weapon else None,
        distance,
        note=note,
        hidden=hidden,
        wait=wait,
        modifier=bonus,
        increases=increases,
        dangerous=dangerous,
    )


def _attacking(table: Table, press: Press) -> tuple[Open[Attack], Character]:
    scene = table.scenes.get(ATTACK, press.subject)
    return scene, table.characters.controlled(scene.state.cast[0])


@D20.action("attack_throw")
def throw(table: Table, press: Press) -> None:
    scene, attacker = _attacking(table, press)
    if scene.state.phase != Phase.READY:
        raise Refusal("Those dice have been thrown already.")
    if sheet_of(table, attacker.id).awake:
        go_ahead(table, keeping.fetch(table, scene.id), 0)
        return
    keeping.cancel(table, scene)
    say(table, scene.state, f"{attacker.name} went down before attacking, so the attack is off.")


@D20.action("attack_accept")
def accept(table: Table, press: Press) -> None:
    scene, _ = _attacking(table, press)
    need_seen(scene.state)
    keeping.revise(table, scene, scene.state)


@D20.action("damage")
def roll_damage(table: Table, press: Press) -> None:
    dealer = attacks.pending_blow(table.scenes.get(ATTACK, press.subject).state).dealer
    go_ahead(table, keeping.fetch(table, press.subject), dealer)


@D20.action("then_move")
def move_on(table: Table, press: Press) -> None:
    (scene, attacker), band = _attacking(table, press), press.pick.member(Distance)
    if band not in scene.state.onward:
        raise Refusal(f"{attacker.name} has not that much of their move left.")
    say(table, scene.state, f"{attacker.name} then moved to {band.label}.", attacker.id)
    keeping.revise(table, scene, scene.state.but(then=band))


def _answering(table: Table, press: Press) -> tuple[Open[Attack], int, Character]:
    """A GM can also answer for a target that has, or that was not asked."""
    scene = table.scenes.get(ATTACK, press.subject)
    attack = scene.state
    side = press.pick.number if press.picks or press.args else next(iter(attack.unanswered), 0)
    own = side in attack.unanswered or attack.may_reconsider(side)
    if not own and not (table.viewer.gm and side in attack.targets):
        raise Refusal("Nobody can strike back just now.")
    return scene, side, table.characters.controlled(attack.cast[side])


def _strike_back(table: Table, scene: Open[Attack], side: int, weapon: Weapon | None) -> None:
    attack, target = advantage.next_dice(scene.state), scene.state.cast[side]
    say(table, attack, f"{table.sight.name(target)} struck back.", target)

    def struck() -> Attack:
        arm = weapon or sheet_of(table, target).best_weapon(attack.distance)
        return resolving.answer(attack, side, arm, turn.attacks_by(table, target))

    if not sheet_of(table, target).awake:
        raise Refusal("A creature that is down cannot strike back. Take the Advantage.")
    keeping.amend(table, scene, struck)


@D20.action("strike_back")
def strike_back(table: Table, press: Press) -> None:
    scene, side, _ = _answering(table, press)
    _strike_back(table, scene, side, None)


@D20.action("strike_back_with", form=True)
def strike_back_with(table: Table, press: Press) -> None:
    scene, side, target = _answering(table, press)
    sheet, distance = sheet_of(table, target.id), scene.state.distance
    field = weapon_field(sheet, sheet.best_weapon(distance))
    weapon = weapon_in(press.ask(f"{target.name} strikes back", field), field, sheet)
    if distance != Distance.ADJACENT and weapon.decreases(distance):
        table.need_gm(f"let {weapon.name} strike back at {distance.label}")
    _strike_back(table, scene, side, weapon)


@D20.action("hold_back")
def take_advantage(table: Table, press: Press) -> None:
    scene, side, target = _answering(table, press)
    say(table, scene.state, f"{target.name} chose {scene.state.price(side)} Advantage.", target.id)
    keeping.revise(table, scene, resolving.answer(scene.state, side))
