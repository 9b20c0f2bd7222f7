"""Characters and opponents to play at once. Their weapons and abilities are our own examples."""

from rules.aeralon.abilities import Ability, Die, Healing, Recharge
from rules.aeralon.classes import CharacterClass, Virtue
from rules.aeralon.sheet import Armour, Sheet
from rules.aeralon.tiers import Domain, Tier

PLAIN_WEAPON = Ability(name="Weapon", damage=1)

CHARACTERS = {
    "Hedda": Sheet(
        concept="A bridge warden in dented plate",
        character_class=CharacterClass.COMBATANT,
        level=3,
        virtue=Virtue.GUARDIAN,
        armour=Armour.HEAVY,
        shield=True,
        abilities=(
            Ability(name="War Pick", required=2, damage=2),
            Ability(name="Overhead Blow", tier=Tier.EXPERT, required=2, damage=4, uses=1),
            Ability(name="Riposte", tier=Tier.ADVANCED, required=2, damage=1, triggered=True),
            Ability(name="Long Watches", domain=Domain.FORTITUDE, bonus_dice=1),
        ),
    ),
    "Tamsin": Sheet(
        concept="A salt-road guide who never sleeps indoors",
        character_class=CharacterClass.RANGER,
        level=3,
        virtue=Virtue.FREEDOM,
        armour=Armour.LIGHT,
        abilities=(
            Ability(name="Horn Bow", damage=1),
            Ability(name="Pinning Shot", tier=Tier.ADVANCED, required=2, damage=3, uses=2),
            Ability(name="Road Sense", domain=Domain.WILDERNESS, bonus_dice=2),
        ),
    ),
    "Osric": Sheet(
        concept="A hospice cook who took vows late",
        character_class=CharacterClass.PRIEST,
        level=3,
        virtue=Virtue.COMMUNION,
        armour=Armour.MEDIUM,
        abilities=(
            Ability(name="Iron Ladle", damage=1),
            Ability(name="Bind Wounds", healing=Healing.MINOR, domain=Domain.MEDICINE, uses=3),
            Ability(name="Kind Word", tier=Tier.ADVANCED, required=2, restore=1, uses=1),
            Ability(name="Sickroom Years", domain=Domain.MEDICINE, bonus_dice=1),
        ),
    ),
    "Nerys": Sheet(
        concept="A glassblower whose furnace talks back",
        character_class=CharacterClass.WEAVER,
        level=3,
        virtue=Virtue.FLUX,
        abilities=(
            Ability(name="Cinder Dart", damage=1),
            Ability(name="Glass Skin", tier=Tier.ADVANCED, spell_armour=2, uses=2),
            Ability(name="Smoke Wall", tier=Tier.ADVANCED, required=2, concentration=True),
            Ability(
                name="Kiln Blast",
                tier=Tier.EXPERT,
                required=2,
                damage=5,
                uses=1,
                per=Recharge.RECOVER,
            ),
        ),
    ),
    "Corvane": Sheet(
        concept="An heir to nothing but debts and good manners",
        character_class=CharacterClass.SOVEREIGN,
        level=3,
        virtue=Virtue.CONSEQUENCE,
        armour=Armour.MEDIUM,
        abilities=(
            Ability(name="Pawned Sabre", damage=1),
            Ability(name="Cold Stare", tier=Tier.ADVANCED, required=3, forces_check=True, uses=1),
            Ability(name="Good Manners", domain=Domain.INFLUENCE, bonus_dice=1),
        ),
    ),
}

OPPONENTS = {
    "Ditch Robber": Sheet(
        concept="Brave only in company",
        character_class=CharacterClass.RANGER,
        own_hit_dice=3,
        actions=1,
        abilities=(Ability(name="Cudgel", damage=1),),
    ),
    "Quarry Troll": Sheet(
        concept="Slow, vast and hard to dent",
        level=5,
        own_hit_dice=14,
        own_hit_die=Die.D12,
        abilities=(
            Ability(name="Fist", required=2, damage=2),
            Ability(name="Hurled Slab", tier=Tier.EXPERT, required=3, damage=4, uses=1),
            Ability(name="Bellow", tier=Tier.ADVANCED, required=3, forces_check=True, uses=1),
        ),
    ),
    "Tax Assessor": Sheet(
        concept="An opponent for a social duel",
        character_class=CharacterClass.SCHOLAR,
        level=3,
        own_composure_die=8,
        abilities=(
            Ability(name="Penknife", damage=1),
            Ability(name="Precedent", domain=Domain.LORE, bonus_dice=1),
        ),
    ),
}
