"""`/leaf recover`."""

from typing import Annotated

from bot.core import Number, Table
from bot.games.leaf.fights.damage import living, report
from bot.games.leaf.frame import LEAF
from bot.games.leaf.sheets.glance import glance
from bot.shared.options import Several
from rules.leaf.sheet import MOST_LIFE, heal


@LEAF.command("recover", "Restore Life Points, as a healer would", gm=True, public=True)
def recover_command(
    table: Table,
    characters: Several = None,
    amount: Annotated[int | None, Number("How many (default: all)", 1, MOST_LIFE)] = None,
) -> None:
    lines = []
    for character, sheet in living(table, characters):
        table.characters.save(character.id, after := heal(sheet, amount))
        recovered = after.life - sheet.life
        lines.append((character, f"{character.name} recovers {recovered}. {glance(after)}."))
    report(table, lines)
