"""Characters, adversaries and obstacles that can be played at once."""

from typing import Any

from rules.leaf.circles import Circle, Which, rewrite
from rules.leaf.claims import entries, named, with_usual
from rules.leaf.gear import Armour, RangedWeapon
from rules.leaf.sheet import Sheet, adversary, obstacle, set_resistant


def _character(abilities: str, traits: str, usual: str, resistant: str = "", **rest: Any) -> Sheet:
    sheet = Sheet(
        abilities=rewrite(Circle(), abilities.split(" / ")),
        traits=rewrite(Circle(), traits.split(" / ")),
        **rest,
    )
    sheet = with_usual(sheet, named(usual, entries(sheet)))
    return set_resistant(sheet, [(which, name) for which in Which for name in resistant.split()])


CHARACTERS = {
    "Wren": _character(
        "Pathfinder: Climbing, Tracking, Archery / Poacher: Stealth, Snares / Cook: Herb Lore",
        "Watchful: Patient, Wary, Sharp-eyed / Rover: Hardy, Curious / Kind: Gentle",
        "Wary, Sharp-eyed, Hardy",
        "Hardy",
        description="A hill guide who knows every goat track",
        background="Led salt caravans over the passes until the road was closed.",
        equipment=("Rope", "Lantern"),
        weapon="Hatchet",
        ranged_weapon=RangedWeapon.BOW,
        armour=Armour.LEATHER,
    ),
    "Oswin": _character(
        "Bridge Warden: Spear, Footwork, Stamina / Mason: Lifting, Stonework / Boatman: Rowing",
        "Steadfast: Stubborn, Loyal, Calm / Elder: Stern, Fair / Host: Cheerful",
        "Spear, Footwork, Stamina, Stubborn",
        "Stamina Stubborn",
        description="A bridge warden who has never given a step",
        background="Kept one bridge for twenty years. A flood took it, and he wants to know why.",
        equipment=("Crowbar", "Signal Horn"),
        weapon="Spear",
        armour=Armour.CHAINMAIL,
    ),
    "Tamsin": _character(
        "Tumbler: Acrobatics, Juggling, Knives / Burglar: Locks, Disguise / Hawker: Haggling",
        "Charmer: Witty, Bold, Flattering / Restless: Quick, Nosy / Survivor: Lucky",
        "Acrobatics, Knives, Bold, Quick",
        description="A fairground tumbler with light fingers",
        background="Left the troupe one night, along with the takings and the best costume.",
        equipment=("Lockpicks", "Greasepaint", "Grapnel"),
        weapon="Knives",
    ),
    "Ekundayo": _character(
        "Physician: Surgery, Remedies, Anatomy / Scholar: Languages, Old Maps / Hunter: Aim",
        "Inquirer: Methodical, Sceptical, Tireless / Carer: Soothing, Honest / Proud: Defiant",
        "Anatomy, Tireless, Defiant",
        "Tireless",
        description="A travelling physician who asks too many questions",
        background="Follows a fever from town to town, always a week behind it.",
        equipment=("Medicine Chest", "Magnifying Lens"),
        weapon="Staff",
        ranged_weapon=RangedWeapon.CROSSBOW,
    ),
}

OPPONENTS = {
    "Footpad": adversary(["Cudgel", "Ambush"], ["Greedy"]).but(
        description="A roadside robber", weapon="Cudgel", armour=Armour.LEATHER
    ),
    "Fen Wolf": adversary(["Bite", "Swift"], life=3).but(
        description="Weak alone, and seldom alone", weapon="Teeth"
    ),
    "Tower Archer": adversary(["Aim", "High Ground"], ["Alert"]).but(
        description="Shoots from afar", ranged_weapon=RangedWeapon.LONGBOW, armour=Armour.LEATHER
    ),
    "Barrow Knight": adversary(["Greatsword", "Parry", "Reach"], ["Cold", "Relentless"], 9).but(
        description="A match for a whole party", weapon="Greatsword", armour=Armour.PLATE
    ),
    "Rusted Gate": obstacle(["Heavy", "Seized"]).but(description="An obstacle, for an Action"),
}
