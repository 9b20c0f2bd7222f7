"""`/leaf damage`."""

from typing import Annotated

from bot.core import Character, Number, Table
from bot.games.leaf.frame import LEAF, sheet_of
from bot.games.leaf.sheets.glance import glance
from bot.shared.options import Names
from bot.shared.party import announce_each, several
from rules.core import Refusal
from rules.leaf.sheet import MOST_LIFE, Sheet, hurt


def living(table: Table, names: str | None) -> list[tuple[Character, Sheet]]:
    found = [(each, sheet_of(table, each.id)) for each in several(table, names)]
    for character, sheet in found:
        if sheet.obstacle:
            raise Refusal(f"{character.name} is an obstacle, and has no Life Points.")
    return found


@LEAF.command("damage", "Deal damage outside a round, as after a failure", gm=True, public=True)
def damage_command(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much (default: 1)", 1, MOST_LIFE)] = 1,
) -> None:
    lines = []
    for character, sheet in living(table, characters):
        table.characters.save(character.id, after := hurt(sheet, amount))
        lines.append((character, f"{character.name} takes {amount} damage. {glance(after)}."))
    announce_each(table, lines)
