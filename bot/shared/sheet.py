"""What every game's sheet and editor have in common."""

from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from bot.cards import Markup, dotted, heading, mention, small
from bot.core import Character, Sight, Table
from bot.core.catalog import game_of
from rules.core import Document, Refusal, fold, listed

D = TypeVar("D", bound=Document)


def readable(sight: Sight, character_id: int, model: type[D]) -> tuple[Character, D]:
    """A character and its sheet for a panel, or a refusal if the viewer may not read it."""
    character, sheet = sight.character(character_id), sight.sheet(character_id, model)
    if character is None:
        raise Refusal("That character is no longer in the campaign.")
    if sheet is None:
        raise Refusal(f"{character.name} is an NPC, and NPCs' sheets are for GMs' eyes only.")
    return character, sheet


def editable(sight: Sight, character_id: int, model: type[D]) -> tuple[Character, D]:
    character, sheet = readable(sight, character_id, model)
    if not sight.viewer.controls(character):
        raise Refusal(f"Only {character.name}'s player or a GM can edit this sheet.")
    return character, sheet


def has_controls(sight: Sight, character: Character) -> bool:
    """A sheet that is shown in public keeps its controls, for its player to use."""
    return sight.viewer.id is None or sight.viewer.controls(character)


def title_lines(character: Character, concept: str, *, draft: bool = False) -> list[Markup]:
    owner = mention(character.owner_id) if character.owner_id else "NPC"
    about = dotted(concept, owner, "hidden" * character.hidden, "draft" * draft)
    return [heading(character.name), small(about)]


def side_effects(table: Table, before: Document, after: Document, said: str) -> str:
    """A sentence, after a space, on each number that moved and that `said` does not name."""
    game = game_of(table.sight)
    old, new = (
        {d.name: d.value for d in game.dials(s, table.setup(game))} for s in (before, after)
    )
    moved = sorted((name for name in new if old.get(name, new[name]) != new[name]), key=len)
    said = fold(said)
    for name in moved[::-1]:  # to name “Maximum Life” is not to name “Life”
        if fold(name) in said:
            said = said.replace(fold(name), "")
            moved.remove(name)
    others = listed(f"{name} {old[name]} → {new[name]}" for name in new if name in moved)
    return f" With that: {others}." if others else ""


def save_edit(
    table: Table, character: Character, sheet: Document, change: str, *, quietly: bool = False
) -> None:
    """The table is told of a change to a player's sheet, unless `quietly`, as for a draft."""
    before = table.characters.sheet(character.id, type(sheet))
    table.characters.save(character.id, sheet)
    say = table.log if quietly or character.npc else table.announce
    say(
        f"{character.name}: {change}.{side_effects(table, before, sheet, change)}",
        character,
        secret=character.npc,
    )


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """`/sheet` was released under this path, and programs may still look for it here."""
        if name not in ("SHEETS", "show_sheet"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("bot.commands.sheet"), name)
