"""`/leaf npc` and `/leaf obstacle`."""

from typing import Annotated

from bot.core import Number, Pick, Table, Text
from bot.games.leaf.frame import LEAF
from bot.games.leaf.options import ARMOURS, Qualities, Ranged
from bot.games.leaf.rolls.obstacles import qualities_in
from bot.shared.newcomers import make_npcs
from bot.shared.options import HiddenNpc, HowMany
from rules.core import NAME_LENGTH, clean_name
from rules.leaf import sheet as sheets
from rules.leaf.circles import SECTIONS, names_in
from rules.leaf.gear import Armour
from rules.leaf.sheet import ADVERSARY_LIFE, MOST_LIFE


@LEAF.command("npc", "Make adversaries or other NPCs", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    abilities: Annotated[str, Text("Up to 6 Abilities, with commas between", 300)] = "",
    traits: Annotated[str, Text("Up to 6 Traits, with commas between", 300)] = "",
    life: Annotated[int, Number("Its Life Points (default: 5)", 1, MOST_LIFE)] = ADVERSARY_LIFE,
    weapon: Annotated[str, Text("What it fights with (default: unarmed)", NAME_LENGTH)] = "",
    ranged: Ranged = None,
    armour: Annotated[Armour, Pick("What it wears (default: none)", ARMOURS)] = Armour.NONE,
    hidden: HiddenNpc = False,
) -> None:
    sheet = sheets.adversary(
        names_in(abilities, "Abilities", SECTIONS), names_in(traits, "Traits", SECTIONS), life
    )
    wielded = clean_name(weapon, "A weapon's name") if weapon else ""
    sheet = sheet.but(weapon=wielded, ranged_weapon=ranged, armour=armour)
    make_npcs(table, name, sheet, count, hidden=hidden)


@LEAF.command("obstacle", "Prepare an obstacle, whose Qualities stay secret", gm=True)
def obstacle(
    table: Table,
    name: Annotated[str, Text("What is in the way", NAME_LENGTH)],
    qualities: Qualities = "",
    hidden: HiddenNpc = False,
) -> None:
    sheet = sheets.obstacle(qualities_in(qualities))
    make_npcs(table, name, sheet, 1, hidden=hidden)
