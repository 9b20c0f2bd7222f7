"""Loading characters for the rules, and saving what the rules make of them."""

from collections.abc import Iterable
from typing import TypeVar

from bot import play
from bot.cards import Card
from bot.core import Character, Open, SceneKind, Sight, Table
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.lines import told
from rules.aeralon.encounter import Encounter
from rules.aeralon.figure import Event, Figure, Tally
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, SceneState

S = TypeVar("S", bound=SceneState)


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)


def encounter_of(sight: Sight, character_id: int | None) -> Open[Encounter] | None:
    """A character is in one encounter at most."""
    return next((e for e in play.scenes_of(sight, ENCOUNTER) if character_id in e.state.cast), None)


def peeked(sight: Sight, character_id: int, tally: Tally | None = None) -> Figure:
    """A figure for a projection, which must pass on only what play makes public.

    It has their round so far. Outside an encounter, each move is a round of its own.
    """
    sheet, setup = sight.peek(character_id, Sheet), sight.setup(AERALON)
    if tally is None:
        encounter = encounter_of(sight, character_id)
        tally = encounter.state.fighter(character_id).tally if encounter else Tally()
    name, npc = sight.name(character_id), sight.is_npc(character_id)
    return Figure(sheet, setup, tally, character_id, name, npc=npc)


def figure_of(table: Table, character_id: int) -> Figure:
    return peeked(table.sight, character_id)


def able_party(sight: Sight) -> list[Figure]:
    """The players' active characters who are conscious."""
    return [figure for c in sight.party() if (figure := peeked(sight, c.id)).conscious]


def _save(table: Table, figure: Figure) -> None:
    if figure.sheet != sheet_of(table, figure.id):
        table.characters.save(figure.id, figure.sheet)
    encounter = encounter_of(table.sight, figure.id)
    if encounter and encounter.state.fighter(figure.id).tally != figure.tally:
        table.scenes.save(encounter, encounter.state.changing(figure.id, tally=figure.tally))


def keep(table: Table, figure: Figure) -> tuple[Event, ...]:
    """Save a figure, and log what happened to it."""
    _save(table, figure)
    character = table.characters.get(figure.id)
    for line in told(table.sight if character.hidden else table.public, figure.events):
        table.log(line, character)
    return figure.events


def need_alike(characters: Iterable[Character]) -> None:
    """A move on a hidden NPC is missing from the log, which the others' players would notice."""
    if len({character.hidden for character in characters}) > 1:
        raise Refusal("Do that to hidden NPCs apart from those in view.")


def tell(table: Table, *figures: Figure, note: str = "") -> None:
    """Save figures, and tell the table what happened to them, in one message."""
    hidden = [figure for figure in figures if table.characters.get(figure.id).hidden]
    seen = [figure for figure in figures if figure not in hidden and figure.events]
    if lines := [line for figure in hidden for line in told(table.sight, keep(table, figure))]:
        table.reply.private(Card(note, lines))
    for figure in seen:
        _save(table, figure)
    if seen:
        lines = [" ".join(told(table.public, figure.events)) for figure in seen]
        play.narrate(table, "\n".join(filter(None, (note, *lines))), seen[0].id)


def warded_by(table: Table, character_id: int) -> list[int]:
    """Those who have spell armour from their concentration, and are still in the campaign."""
    warding = sheet_of(table, character_id).warding
    return [each for each in warding if table.ledger.get(Character, each)]


def let_players_in(table: Table, kind: SceneKind[S], scene: Open[S], who: Iterable[int]) -> None:
    """A hidden scene is seen by the players of those who take part, who are handed its card."""
    owners = (table.characters.get(each).owner_id for each in (who if scene.hidden else ()))
    for owner in dict.fromkeys(filter(None, owners)):
        play.let_in(table, scene.id, owner)
        if owner != table.user_id:
            table.reply.hand(owner, kind.card, scene.id)
