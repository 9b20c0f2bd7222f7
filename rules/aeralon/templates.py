"""Abilities to begin from. They are our own examples, and every number can be changed."""

from rules.aeralon.abilities import Ability, Healing, Recharge
from rules.aeralon.ready_made import PLAIN_WEAPON
from rules.aeralon.sheet import Sheet
from rules.aeralon.tiers import Tier

TEMPLATES = {
    "light": Ability(name="Light weapon", damage=1),
    "heavy": Ability(name="Heavy weapon", required=2, damage=2),
    "ranged": Ability(name="Ranged weapon", damage=1),
    "area": Ability(
        name="Area attack", tier=Tier.ADVANCED, required=2, damage=1, targets=3, uses=2
    ),
    "heal": Ability(name="Heal", healing=Healing.MINOR, uses=3),
    "ward": Ability(name="Ward", tier=Tier.ADVANCED, spell_armour=2, uses=2),
    "potion": Ability(name="Potion", healing=Healing.MINOR, uses=1, per=Recharge.NEVER),
}


def armed_with(sheet: Sheet, ability: Ability) -> Sheet:
    """The first weapon that can be used every turn takes the place of a new sheet's own."""
    if not ability.damage or not ability.at_will or ability.triggered or ability == PLAIN_WEAPON:
        return sheet
    return sheet.but(abilities=[each for each in sheet.abilities if each != PLAIN_WEAPON])
