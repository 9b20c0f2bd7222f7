"""`/leaf damage`."""

from typing import Annotated

from bot import play
from bot.core import Character, Number, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import LEAF, sheet_of
from bot.games.leaf.rolls.keeping import change_life
from bot.games.leaf.sheets.glance import glance
from bot.play import GM, Act, Cost
from bot.shared.options import Names
from bot.shared.party import announce_each, standing
from rules.core import Refusal
from rules.leaf.sheet import MOST_LIFE


def living(table: Table, found: list[Character]) -> list[Character]:
    """Those whom the GM hurts or heals, once all that waited for them has landed."""
    for character in found:
        if sheet_of(table, character.id).obstacle:
            raise Refusal(f"{character.name} is an obstacle, and has no Life Points.")
    play.admit(table, Act(GM, tuple(each.id for each in found), Cost.FREE))
    return found


def report(table: Table, lines: list[tuple[Character, str]]) -> None:
    """What befalls the party in a combat is part of its story."""
    rest = []
    for character, line in lines:
        fight = None if character.npc else roster.combat_of(table.public, character.id)
        if fight and not fight.hidden:
            play.narrate(table, line, character.id)
        else:
            rest.append((character, line))
    announce_each(table, rest)


@LEAF.command("damage", "Deal damage outside a round, as after a failure", gm=True, public=True)
def damage_command(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much (default: 1)", 1, MOST_LIFE)] = 1,
) -> None:
    lines = []
    for character in living(table, standing(table, characters)):
        lost = change_life(table, character.id, -amount, seen=False)
        did = f"takes {lost.amount} damage" + f", not {amount}: that was all" * bool(lost.cut)
        did = did if lost.amount else "has no Life Points to lose"
        lines.append(
            (character, f"{character.name} {did}. {glance(sheet_of(table, character.id))}.")
        )
    report(table, lines)
