"""`/aeralon npc`."""

from typing import Annotated

from bot.core import Number, Pick, Table, Text
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.options import DICE, labelled
from bot.shared.newcomers import make_npcs
from bot.shared.options import HiddenNpc, HowMany
from rules.aeralon import abilities
from rules.aeralon import sheet as sheets
from rules.aeralon.abilities import Die
from rules.aeralon.classes import HIGHEST_LEVEL, CharacterClass
from rules.aeralon.ready_made import PLAIN_WEAPON
from rules.aeralon.sheet import Armour, Sheet
from rules.core import NAME_LENGTH


@AERALON.command("npc", "Make NPCs from a few numbers", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    level: Annotated[int, Number("Its level (default: 1)", 1, HIGHEST_LEVEL)] = 1,
    hit_dice: Annotated[int | None, Number("Default: by level", 1, sheets.MOST_HIT_DICE)] = None,
    die: Annotated[Die | None, Pick("Its Hit Die (default: d8)", DICE)] = None,
    actions: Annotated[int, Number("Actions a turn (default: 2)", 1, sheets.MOST_ACTIONS)] = 2,
    damage: Annotated[int, Number("Its weapon's base (default: 1)", 1, abilities.MOST_DAMAGE)] = 1,
    armour: Annotated[Armour | None, Pick("What it wears", labelled(Armour))] = None,
    hidden: HiddenNpc = False,
) -> None:
    sheet = Sheet(
        character_class=CharacterClass.RANGER,  # middling dice, and no edge in a duel
        level=level,
        own_hit_dice=hit_dice,
        own_hit_die=die,
        actions=actions,
        armour=armour,
        abilities=(PLAIN_WEAPON.but(damage=damage),),
    )
    make_npcs(table, name, sheet, count, hidden=hidden)
