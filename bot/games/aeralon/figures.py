"""Loading characters for the rules, and saving what the rules make of them."""

from bot.cards import Card
from bot.core import Open, Sight, Table
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.lines import told
from rules.aeralon.encounter import Encounter
from rules.aeralon.figure import Event, Figure, Tally
from rules.aeralon.sheet import Sheet


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)


def encounter_of(table: Table, character_id: int) -> Open[Encounter] | None:
    """A character is in one encounter at most."""
    return table.scenes.holding(ENCOUNTER, character_id)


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
    private = hidden or table.characters.get(figure.id).hidden
    table.reply.show(Card(told(table.sight if private else table.public, events)), private=private)
