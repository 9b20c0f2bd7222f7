"""`/character pick` and `/character opponent`: ready-made characters, to play at once."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from bot.commands.character import CHARACTER
from bot.core import Press, ReadyMade, Sight, Suggestion, Table, Text
from bot.core.catalog import game_of
from bot.shared.newcomers import introduce, make_npcs
from bot.shared.options import HiddenNpc, HowMany
from rules.core import find


def _suggested(offered: Iterable[ReadyMade[Any]]) -> list[Suggestion]:
    return [Suggestion(made.name, f"{made.name}: {made.blurb}") for made in offered]


def _characters(sight: Sight, _filled: Mapping[str, Any]) -> list[Suggestion]:
    return _suggested(sight.game.ready_made)


def _opponents(sight: Sight, _filled: Mapping[str, Any]) -> list[Suggestion]:
    return _suggested(sight.game.opponents)


def _play(table: Table, made: ReadyMade[Any]) -> None:
    (name,) = table.characters.numbered(made.name, 1)
    introduce(table, table.characters.add(name, made.sheet, table.user_id))


@CHARACTER.command("pick", "Play a ready-made character", public=True)
def pick(table: Table, name: Annotated[str, Text("Which one", suggest=_characters)]) -> None:
    offered = table.sight.game.ready_made
    _play(table, find(name, offered, "ready-made character", lambda made: made.name))


@CHARACTER.action("ready")
def pick_from_menu(table: Table, press: Press) -> None:
    _play(table, press.pick.tagged(table.sight.game.ready_made, lambda made: made.name))


@CHARACTER.action("create", any_time=True)
def create(table: Table, _press: Press) -> None:
    game_of(table.sight).create(table)


@CHARACTER.command("opponent", "Add ready-made opponents as NPCs", gm=True)
def opponent(
    table: Table,
    name: Annotated[str, Text("Which one", suggest=_opponents)],
    count: HowMany = 1,
    hidden: HiddenNpc = False,
) -> None:
    made = find(name, table.sight.game.opponents, "ready-made opponent", lambda made: made.name)
    make_npcs(table, made.name, made.sheet, count, hidden=hidden)
