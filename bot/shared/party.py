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


def own_or_party(table: Table, names: str | None) -> list[Character]:
    """The characters of an `OwnOrParty` option, each of them the member's to act for."""
    if not (names or table.viewer.gm):
        return [table.characters.acting()]
    return [table.characters.controlled(character.id) for character in several(table, names)]


def need_in_view(*characters: Character | None) -> None:
    """For a move that the whole table will see."""
    for character in characters:
        if character and character.hidden:
            template = "That is public, and {} is hidden. `/character hide` brings it into view."
            raise Refusal(md(template, character.name))


def announce_each(table: Table, lines: list[tuple[Character, str]]) -> None:
    """One public message on the players' characters, and one private on the NPCs."""
    for npcs in (False, True):
        group = [(character, line) for character, line in lines if character.npc == npcs]
        if group:
            table.announce("\n".join(line for _, line in group), group[0][0])
