"""What a creature does when nobody chooses for it. It reads no sheet but its own."""

from dataclasses import dataclass

from rules.three_d20.advantage import Bid
from rules.three_d20.combat import Combat, Team
from rules.three_d20.movement import line_up, within_move
from rules.three_d20.potions import best_for
from rules.three_d20.sheet import Sheet
from rules.three_d20.side import CERTAIN
from rules.three_d20.weapons import Distance, Weapon

WORTH_OF_ADVANTAGE = 4
"""In damage, since one buys a die."""
MOST_BID = 1
"""The Advantage for which a result is worth turning."""


@dataclass(frozen=True)
class Plan:
    """Move to a distance from a foe, and attack. With no weapon, move twice instead."""

    target: int
    weapon: Weapon | None
    distance: Distance


def attack_on(combat: Combat, attacker: int, sheet: Sheet, target: int) -> tuple[Weapon, Distance]:
    """The best attack on a target that the free move allows."""
    return line_up(sheet, within_move(combat, attacker, sheet, target))


def plan(combat: Combat, attacker: int, sheet: Sheet, foes: list[int]) -> Plan | None:
    """Attack whichever of `foes` is easiest to reach. NPCs pair off with different ones."""
    if not foes:
        return None
    npcs = [fighter.id for fighter in combat.standing(Team.GM)]
    start = npcs.index(attacker) % len(foes) if attacker in npcs else 0
    ways = []
    for foe in (*foes[start:], *foes[:start]):
        weapon, distance = attack_on(combat, attacker, sheet, foe)
        if not (decreases := len(weapon.decreases(distance))):
            return Plan(foe, weapon, distance)
        ways.append((decreases, foe, weapon, distance))
    decreases, target, weapon, distance = min(ways, key=lambda way: way[0])
    _, run_to = line_up(sheet, within_move(combat, attacker, sheet, target, moves=2), weapon)
    helps = len(weapon.decreases(run_to)) < decreases
    if helps or (decreases >= CERTAIN and run_to != distance):
        return Plan(target, None, run_to)
    return Plan(target, weapon, distance)


def potion_for(sheet: Sheet) -> int | None:
    """The one that an NPC drinks as its turn begins, once half its Life is gone."""
    return best_for(sheet, sheet.life_lost) if sheet.life <= sheet.life_lost else None


def strikes_back(weapon: Weapon, earlier: int, price: int) -> bool:
    """A damage die that cannot miss beats Advantage. With no die left, the skill may."""
    return not earlier or weapon.bonus >= WORTH_OF_ADVANTAGE * price


def worth_it(bid: Bid) -> bool:
    return len(bid) <= MOST_BID
