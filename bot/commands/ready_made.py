"""Characters and opponents that can be played at once."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from bot.cards import Card, md, mention
from bot.commands.character import CHARACTER
from bot.core import Character, Press, ReadyMade, Sight, Suggestion, Table, Text
from bot.shared.options import HiddenNpc, HowMany
from rules.core import Document, find, listed


def _suggested(offered: Iterable[ReadyMade[Any]]) -> list[Suggestion]:
    return [Suggestion(made.name, f"{made.name}: {made.blurb}") for made in offered]


def _characters(sight: Sight, _filled: Mapping[str, Any]) -> list[Suggestion]:
    return _suggested(sight.game.ready_made)


def _opponents(sight: Sight, _filled: Mapping[str, Any]) -> list[Suggestion]:
    return _suggested(sight.game.opponents)


def introduce(table: Table, character: Character, how: str = "") -> None:
    """Tell the table who plays a new character, and show the member its sheet."""
    table.log(f"{character.name} joined the party.", character)
    owner = mention(character.owner_id or table.user_id)
    table.reply.public(Card(md("{} plays **{}**{}.", owner, character.name, how and f", {how}")))
    table.reply.private(table.sight.game.sheet_panel, character.id)


def make_npcs(table: Table, name: str, sheet: Document, count: int, *, hidden: bool) -> None:
    """Make NPCs, and show the GM their names or, if there is one, its sheet."""
    made = table.characters.add_npcs(name, sheet, count, hidden=hidden)
    line = f"Made {listed(npc.name for npc in made)}{', hidden' if hidden else ''}."
    if count == 1:
        table.log(line, made[0], secret=True)
        table.reply.private(table.sight.game.sheet_panel, made[0].id)
    else:
        table.announce(line, made[0])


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
    table.sight.game.create(table)


@CHARACTER.command("opponent", "Add ready-made opponents as NPCs", gm=True)
def opponent(
    table: Table,
    name: Annotated[str, Text("Which one", suggest=_opponents)],
    count: HowMany = 1,
    hidden: HiddenNpc = False,
) -> None:
    made = find(name, table.sight.game.opponents, "ready-made opponent", lambda made: made.name)
    make_npcs(table, made.name, made.sheet, count, hidden=hidden)
