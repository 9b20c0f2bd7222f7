"""Commands that act on several characters at once."""

from collections.abc import Callable

from bot.cards import md
from bot.core import Character, Table
from bot.core.catalog import game_of
from bot.core.groups import each_once
from bot.play.kinds import fight_of, flow_of
from rules.core import Refusal


def _is_up(table: Table, character: Character) -> bool:
    sheet = table.characters.sheet(character.id, table.sight.game.sheet)
    flow, setup = flow_of(table), table.setup(game_of(table.sight))
    return not flow.has_fallen(sheet) or flow.stays_up(sheet, setup)


def _fights_in(table: Table, character: Character) -> int | None:
    """The channel of their fight, if the member may know of one."""
    found = fight_of(table, [character.id])
    return found[1].channel_id if found and table.viewer.sees(found[1]) else None


def _named(table: Table, names: str | None, wish: Callable[[Character], bool]) -> list[Character]:
    if names:
        wishes: list[Callable[[Character], bool]] = [
            lambda each: not each.hidden,
            wish,
            lambda each: _fights_in(table, each) == table.channel_id,
            lambda each: _fights_in(table, each) is None,
        ]
        found = [c for group in table.characters.find_groups(names) for c in group.meant(*wishes)]
    else:
        party = table.characters.party()
        found = list(filter(wish, party)) or party
    if not found:
        raise Refusal(md("That names nobody. Players get characters with `/character pick`."))
    return [table.characters.get(character.id) for character in each_once(found)]


def several(table: Table, names: str | None) -> list[Character]:
    """The characters of a `Several` option: those named, or else the party.

    A group's name stands for its members in view, and of those for the ones in this channel's
    fight, or else in no fight. Each of these limits holds only if it leaves someone.
    """
    return _named(table, names, lambda _each: True)


def standing(table: Table, names: str | None) -> list[Character]:
    """`several`, but the party or a group does not include its fallen, unless all have fallen."""
    return _named(table, names, lambda each: _is_up(table, each))


def foes_named(table: Table, names: str) -> list[Character]:
    """Who is to join this channel's fight. A ready-made opponent is first added to the campaign.

    A group's name leaves out the fallen, and those who fight elsewhere. Named singly, they count.
    """
    for made in table.characters.not_yet_added(table.characters.split(names)):
        (npc,) = table.characters.add_npcs(made.name, made.sheet, 1, hidden=False)
        table.log(f"{npc.name} was added to the campaign.")
    found: list[Character] = []
    for group in table.characters.find_groups(names):
        up = [each for each in group.everyone if _is_up(table, each)]
        free = [each for each in up if _fights_in(table, each) in (None, table.channel_id)]
        if not (free or group.own):
            template = (
                "Every {} has fallen or fights elsewhere. Add new ones, or name one, as in {}."
            )
            raise Refusal(md(template, group.name, group.everyone[0].name))
        found += free or group.meant()
    return [table.characters.get(character.id) for character in each_once(found)]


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
