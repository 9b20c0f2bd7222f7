"""Loading characters for the rules, and saving what the rules make of them."""

from collections.abc import Iterable

from bot.cards import Card, md
from bot.core import Character, Open, Sight, Table
from bot.games.aeralon.game import AERALON, ENCOUNTER
from bot.games.aeralon.lines import told
from rules.aeralon.encounter import Encounter
from rules.aeralon.figure import Event, Figure, Tally
from rules.aeralon.sheet import Sheet
from rules.core import Refusal


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)


def encounter_of(table: Table, character_id: int) -> Open[Encounter] | None:
    """A character is in one encounter at most."""
    return next((s for s in table.scenes.all(ENCOUNTER) if character_id in s.state.cast), None)


def peeked(sight: Sight, character_id: int, tally: Tally | None = None) -> Figure:
    """A figure for a projection, which must pass on only what play makes public."""
    sheet, setup = sight.peek(character_id, Sheet), sight.setup(AERALON)
    return Figure(sheet, setup, tally or Tally(), character_id, sight.name(character_id))


def figure_of(table: Table, character_id: int) -> Figure:
    """With their round so far. Outside an encounter, each move is a round of its own."""
    encounter = encounter_of(table, character_id)
    tally = encounter.state.fighter(character_id).tally if encounter else None
    return peeked(table.sight, character_id, tally)


def keep(table: Table, figure: Figure) -> tuple[Event, ...]:
    """Save a figure, and log what happened to it."""
    character = table.characters.get(figure.id)
    if figure.sheet != Sheet.load(character.sheet):
        table.characters.save(figure.id, figure.sheet)
    encounter = encounter_of(table, figure.id)
    if encounter and encounter.state.fighter(figure.id).tally != figure.tally:
        table.scenes.save(encounter, encounter.state.changing(figure.id, tally=figure.tally))
    for line in told(table.sight if character.hidden else table.public, figure.events):
        table.log(line, character)
    return figure.events


def tell(table: Table, figure: Figure, *, hidden: bool = False) -> None:
    """Save a figure, and post what happened to it."""
    events = keep(table, figure)
    if hidden or table.characters.get(figure.id).hidden:
        table.reply.private(Card(told(table.sight, events)))
    else:
        table.reply.public(Card(told(table.public, events)))


def proxy_for(table: Table, character_id: int) -> int | None:
    """The member, if they are acting for another player's character."""
    owner_id = table.characters.get(character_id).owner_id
    return None if owner_id in (None, table.user_id) else table.user_id


def whom(table: Table, character_ids: Iterable[int], otherwise: str) -> Character:
    """Whom a press on a shared card is for. A GM's NPCs come before absent players."""
    offered = list(filter(None, map(table.sight.character, character_ids)))
    npcs = [character.id for character in offered if character.npc]
    own = any(character.owner_id == table.user_id for character in offered)
    if table.viewer.gm and npcs and not own:
        return table.characters.get(npcs[0])
    return table.characters.among((character.id for character in offered), otherwise)


def need_in_view(*characters: Character) -> None:
    for character in characters:
        if character.hidden:
            template = "That is public, and {} is hidden. `/character hide` brings it into view."
            raise Refusal(md(template, character.name))
