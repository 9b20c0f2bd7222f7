"""Spell armour that has outlived the concentration that held it."""

from bot.core import Character, Table
from rules.aeralon.sheet import Sheet, ward_holders


def unheld(table: Table, bearer: int, sheet: Sheet) -> list[int]:
    """The caster of each die on this sheet who has let it go, or is not in the campaign."""

    def holds(caster: int) -> bool:
        there = table.ledger.get(Character, caster) is not None
        return there and bearer in table.characters.sheet(caster, Sheet).warding

    return [caster for caster in ward_holders(sheet) if caster and not holds(caster)]
