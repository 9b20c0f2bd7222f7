"""`/3d20 attack`, and the buttons on an attack."""

from typing import Annotated

from bot.core import Character, Open, Pick, Press, Table, Text
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import ATTACK, COMBAT, D20, sheet_of
from bot.games.three_d20.options import (
    Dangerous,
    Increases,
    Modifier,
    Wait,
    Wielded,
    by_label,
    weapon_field,
    weapon_in,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.lines import side_name
from bot.shared.options import Acting, Aimed, Hidden, Note, note_of, opponents_first
from rules.core import Refusal, find, listed
from rules.three_d20 import attack as attacks
from rules.three_d20.attack import Attack
from rules.three_d20.contest import Phase, cancel
from rules.three_d20.skills import DEFEND
from rules.three_d20.weapons import Distance, Weapon


def _character(table: Table, attack: Attack, index: int) -> Character:
    return table.characters.get(attack.sides[index].character or 0)


def _damage(table: Table, attack: Attack) -> Attack:
    victim = _character(table, attack, attacks.pending_blow(attack).victim)
    index = len(attack.blows) - 1
    attack, sheet = attacks.roll_damage(attack, sheet_of(table, victim.id), table.dice)
    table.characters.save(victim.id, sheet)
    blow = attack.blows[index]
    took = "is hit" if victim.npc else f"takes {blow.taken} damage"
    keeping.say(table, attack, f"{victim.name} {took}{', and is Defeated' * blow.defeated}.")
    return attack


def _carried_on(table: Table, attack: Attack) -> Attack:
    """Take each step that leaves nobody a choice."""
    while True:
        if attack.phase == Phase.DAMAGE and not keeping.open_to_advantage(table, attack):
            attack = _damage(table, attack)
        elif attack.phase == Phase.ANSWER and not _awake(table, attack, attack.at):
            attack = attacks.take_advantage(attack)
        elif attack.phase == Phase.ANSWER:
            target = _character(table, attack, attack.at)
            return attack.but(target_earlier=turn.attacks_by(table, target.id))
        else:
            return attack


def _awake(table: Table, attack: Attack, index: int) -> bool:
    return sheet_of(table, _character(table, attack, index).id).awake


def _judged(table: Table, attack: Attack) -> Attack:
    attacker = _character(table, attack, 0)
    fight = next(filter(None, (table.scenes.holding(COMBAT, each) for each in attack.cast)), None)
    earlier = turn.count_attack(table, attacker.id)
    attack = attacks.judge(attack.but(earlier=earlier, round=fight.state.round if fight else 1))
    results = listed(
        f"{outcome.label} against {side_name(table.sight, attack, index)}"
        for index, outcome in enumerate(attack.outcomes)
        if outcome
    )
    keeping.say(table, attack, f"{attacker.name}'s attack: {results}.", attacker.id)
    return _carried_on(table, attack)


def _thrown(table: Table, attack: Attack) -> Attack:
    attack = keeping.thrown(table, attack)
    if not keeping.open_to_advantage(table, attack):
        return _judged(table, attack)
    attacker = _character(table, attack, 0)
    keeping.say(table, attack, f"{attacker.name} threw the dice of an attack.", attacker.id)
    return attack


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
    """Open an attack's card. `terms` are further fields of the attacker's side."""
    keeping.need_able(table, attacker)
    targets = list({each.id: each for each in targets}.values())
    for target in (each for each in targets if each.id != attacker.id):
        if sheet_of(table, target.id).doomed:
            raise Refusal(f"{target.name} is past harming. Pick another target.")
    weapon = weapon or sheet_of(table, attacker.id).best_weapon(distance)
    own, *defenders = (keeping.side_for(table, each, DEFEND) for each in (attacker, *targets))
    attack, setup = attacks.declare(
        own.but(**terms), weapon, distance or weapon.usual_distance, defenders, table.setup(D20)
    )
    keeping.save_pools(table, setup)
    hidden |= keeping.involves_hidden(table, attack)
    if not hidden:
        turn.draw_in(table, list(attack.cast))
    attack = keeping.begin(table, attack.but(note=note_of(note)), action=True, hidden=hidden)

    title = f"{attacker.name}'s attack on {listed((each.name for each in targets), most=3)}"
    if attack.glorious or not (keeping.open_to_advantage(table, attack) if wait is None else wait):
        attack = _thrown(table, attack)
    else:
        keeping.say(table, attack, f"{title} was declared.", attacker.id)
    keeping.post(table, ATTACK, attack, title, hidden=hidden)


@D20.command("attack", "Attack: your Weapon skill against their Defend", public=True)
def attack_command(
    table: Table,
    target: Aimed,
    weapon: Wielded = "",
    distance: Annotated[
        Distance | None, Pick("How far (default: where the weapon works)", by_label(Distance))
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
        [first, *table.characters.find_many(multihit)],
        find(weapon, arms, "weapon", lambda each: each.name) if weapon else None,
        distance,
        note=note,
        hidden=hidden,
        wait=wait,
        modifier=bonus,
        increases=increases,
        dangerous=dangerous,
    )


def _for(table: Table, scene: Open[Attack], index: int) -> Character:
    return table.characters.controlled(scene.state.sides[index].character or 0)


@D20.action("attack_throw")
def throw(table: Table, press: Press) -> None:
    scene = table.scenes.get(ATTACK, press.subject)
    attacker = _for(table, scene, 0)
    if _awake(table, scene.state, 0):
        keeping.keep(table, scene, _thrown(table, scene.state))
        return
    line = f"{attacker.name} went down before attacking, so the attack is off."
    keeping.keep(table, scene, cancel(scene.state))
    table.announce(line, attacker, secret=scene.hidden or attacker.hidden)


@D20.action("attack_accept")
def accept(table: Table, press: Press) -> None:
    scene = table.scenes.get(ATTACK, press.subject)
    _for(table, scene, 0)
    keeping.keep(table, scene, _judged(table, scene.state))


@D20.action("damage")
def roll_damage(table: Table, press: Press) -> None:
    scene = table.scenes.get(ATTACK, press.subject)
    dealer = _for(table, scene, attacks.pending_blow(scene.state).dealer)
    keeping.say(table, scene.state, f"{dealer.name} rolled damage.", dealer.id)
    keeping.keep(table, scene, _carried_on(table, _damage(table, scene.state)))


def _answering(table: Table, press: Press) -> tuple[Open[Attack], Character]:
    scene = table.scenes.get(ATTACK, press.subject)
    return scene, table.characters.controlled(attacks.answering(scene.state).character or 0)


def _strike_back(table: Table, scene: Open[Attack], target: Character, weapon: Weapon) -> None:
    sheet, earlier = sheet_of(table, target.id), turn.count_attack(table, target.id)
    attack = attacks.strike_back(scene.state, sheet, weapon, earlier)
    keeping.say(table, attack, f"{target.name} struck back.", target.id)
    keeping.keep(table, scene, _carried_on(table, attack))


@D20.action("strike_back")
def strike_back(table: Table, press: Press) -> None:
    scene, target = _answering(table, press)
    _strike_back(table, scene, target, sheet_of(table, target.id).best_weapon(scene.state.distance))


@D20.action("strike_back_with", form=True)
def strike_back_with(table: Table, press: Press) -> None:
    scene, target = _answering(table, press)
    sheet = sheet_of(table, target.id)
    field = weapon_field(sheet, sheet.best_weapon(scene.state.distance))
    answers = press.ask(f"{target.name} strikes back", field)
    _strike_back(table, scene, target, weapon_in(answers, field, sheet))


@D20.action("hold_back")
def take_advantage(table: Table, press: Press) -> None:
    scene, target = _answering(table, press)
    attack = scene.state
    keeping.say(table, attack, f"{target.name} took {attack.outcome.price} Advantage.", target.id)
    keeping.keep(table, scene, _carried_on(table, attacks.take_advantage(attack)))
