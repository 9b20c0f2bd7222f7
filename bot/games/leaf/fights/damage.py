"""`/leaf damage` and `/leaf recover`."""

from typing import Annotated

from bot.core import Character, Number, Table
from bot.games.leaf.frame import LEAF, glance, sheet_of
from bot.shared.options import Names, Several
from bot.shared.party import announce_each, several
from rules.core import Refusal
from rules.leaf.sheet import MOST_LIFE, Sheet, heal, hurt


def _living(table: Table, names: str | None) -> list[tuple[Character, Sheet]]:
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
    for character, sheet in _living(table, characters):
        table.characters.save(character.id, after := hurt(sheet, amount))
        lines.append((character, f"{character.name} takes {amount} damage. {glance(after)}."))
    announce_each(table, lines)


@LEAF.command("recover", "Restore Life Points, as a healer would", gm=True, public=True)
def recover_command(
    table: Table,
    characters: Several = None,
    amount: Annotated[int | None, Number("How many (default: all)", 1, MOST_LIFE)] = None,
) -> None:
    lines = []
    for character, sheet in _living(table, characters):
        table.characters.save(character.id, after := heal(sheet, amount))
        recovered = after.life - sheet.life
        lines.append((character, f"{character.name} recovers {recovered}. {glance(after)}."))
    announce_each(table, lines)
