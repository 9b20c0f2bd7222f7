"""A file can do nothing that its owner's commands cannot: what in a sheet is a GM's to allow."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from bot.core import Character, Game, Table
from bot.core.catalog import game_of
from bot.core.ids import NOBODY, ids_in, map_ids
from bot.core.shapes import Shape
from bot.transfer.checking import sheet_for
from bot.transfer.conform import conform_document
from bot.transfer.differences import Difference, differences, with_ids_of
from bot.transfer.formats import Json
from rules.core import Document, Refusal


@dataclass(frozen=True)
class Vetted:
    """A file's sheet as it would be stored. What is `told` of it is fit for the whole table."""

    sheet: Document
    warnings: list[str]
    changes: list[Difference]
    concerns: list[str]
    """What a player's own commands could not have done."""
    told_concerns: list[str]
    told_changes: list[str]


def _told(game: Game[Any, Any], found: Iterable[Difference], lines: Iterable[str]) -> list[str]:
    told = (
        f"{each.what.partition(', ')[0]}: changed, in private"
        if each.field in game.filing.private
        else line
        for each, line in zip(found, lines, strict=True)
    )
    return list(dict.fromkeys(told))


def _unlinked(game: Game[Any, Any], data: Json, known: set[int]) -> Json:
    """A file's IDs mean nothing here, unless the sheet that it replaces has them too."""
    sheet = conform_document(game.sheet, data, "sheet").dump()
    unlinked: Json = map_ids(
        sheet, lambda each: each if each in known or not each else NOBODY, shape=Shape(game.sheet)
    )
    return unlinked


def _as_by_hand(game: Game[Any, Any], before: Any, after: Any, nearest: Any) -> Any:
    """What follows from an edit made by hand follows here too, where the file left it alone."""
    alone = (name for name in game.filing.follows if getattr(before, name) == getattr(after, name))
    with suppress(ValidationError):
        return after.but(**{name: getattr(nearest, name) for name in alone})
    return after


def _beyond_a_start(table: Table, game: Game[Any, Any], sheet: Document) -> list[Difference]:
    """Nothing, if it could be built, or made by hand from a ready-made character."""
    starts = (None, *(made.sheet for made in game.ready_made))
    nearest = (game.filing.by_hand(table, None, start, sheet) for start in starts)
    found = (differences(each, sheet, game.filing) for each in nearest if each)
    first = next(found)
    return first if first and all(found) else []


def vetted(table: Table, data: Json, over: Character | None) -> Vetted:
    """The sheet of a new character or, `over` one that is there, the sheet that it would have."""
    game = game_of(table.sight)
    known = ids_in(over.sheet, Shape(game.sheet)) if over else set()
    sheet, warnings = sheet_for(game, table.setup(game), _unlinked(game, data, known), "sheet")
    if over is None:
        changes, beyond = [], _beyond_a_start(table, game, sheet)
        lines, odd = [each.from_the_start for each in beyond], game.vet(sheet)
    else:
        before = table.characters.sheet(over.id, game.sheet)
        with suppress(ValidationError, Refusal):
            sheet = with_ids_of(before, sheet)
        nearest = game.filing.by_hand(table, over, before, sheet) or before
        sheet = _as_by_hand(game, before, sheet, nearest)
        changes, beyond = (differences(e, sheet, game.filing) for e in (before, nearest))
        lines, had = list(map(str, beyond)), game.vet(before)
        odd = [line for line in game.vet(sheet) if line not in had]
    return Vetted(
        sheet,
        warnings,
        changes,
        concerns=[*odd, *lines],
        told_concerns=[*odd, *_told(game, beyond, lines)],
        told_changes=_told(game, changes, map(str, changes)),
    )
