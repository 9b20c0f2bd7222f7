"""Commands that act on several characters at once."""

from bot.cards import md
from bot.core import Character, Table
from rules.core import Refusal


def several(table: Table, names: str | None) -> list[Character]:
    """The characters of a `Several` option: those named, or else the party."""
    if names:
        found = table.characters.find_many(names)
    else:
        found = [table.characters.get(character.id) for character in table.sight.party()]
    if not found:
        raise Refusal(md("That names nobody. Players get characters with `/character pick`."))
    return found


def announce_each(table: Table, lines: list[tuple[Character, str]]) -> None:
    """One public message on the players' characters, and one private on the NPCs."""
    for npcs in (False, True):
        group = [(character, line) for character, line in lines if character.npc == npcs]
        if group:
            table.announce("\n".join(line for _, line in group), group[0][0])
