"""`/aa npc`."""

from typing import Annotated

from bot.core import Number, Table, Text
from bot.games.aptitude.frame import AA
from bot.games.aptitude.options import Defence
from bot.shared.newcomers import make_npcs
from bot.shared.options import HiddenNpc, HowMany
from rules.aptitude.affinities import ARMS, BARE_HANDS, HIGHEST_SCORE
from rules.aptitude.sheet import Item, Sheet
from rules.core import NAME_LENGTH


@AA.command("npc", "Make NPCs from a few numbers", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    score: Annotated[int, Number("Its score in every Affinity (default: 2)", 1, HIGHEST_SCORE)] = 2,
    health: Annotated[int | None, Number("Its Health (default: three times that)", 1, 999)] = None,
    damage: Annotated[int, Number("Its weapon's base damage (default: 1)", 0, 99)] = 1,
    defence: Defence = "",
    hidden: HiddenNpc = False,
) -> None:
    setup = table.setup(AA)
    armed_with = setup.first_of(ARMS, BARE_HANDS)
    sheet = Sheet(base=score, equipment=(Item(name="Weapon", affinity=armed_with, damage=damage),))
    sheet = sheet.but(
        extra_health=health - sheet.max_health if health else 0,
        defence=setup.find(defence) if defence else sheet.defence,
    )
    make_npcs(table, name, sheet, count, hidden=hidden)
