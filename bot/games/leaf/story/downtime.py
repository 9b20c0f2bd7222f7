"""`/leaf recover`."""

from typing import Annotated

from bot.core import Number, Table
from bot.games.leaf.fights.damage import living, report
from bot.games.leaf.frame import LEAF, sheet_of
from bot.games.leaf.rolls.keeping import change_life
from bot.games.leaf.sheets.glance import glance
from bot.shared.options import Several
from bot.shared.party import several
from rules.leaf.sheet import MOST_LIFE


@LEAF.command("recover", "Restore Life Points, as a healer would", gm=True, public=True)
def recover_command(
    table: Table,
    characters: Several = None,
    amount: Annotated[int | None, Number("How many (default: all)", 1, MOST_LIFE)] = None,
) -> None:
    lines = []
    for character in living(table, several(table, characters)):
        gained = change_life(table, character.id, amount or 2 * MOST_LIFE, seen=True).amount
        did = f"recovers {gained}" if gained else "is unhurt"
        lines.append(
            (character, f"{character.name} {did}. {glance(sheet_of(table, character.id))}.")
        )
    report(table, lines)
