"""Bringing a new character into the campaign, however it was made."""

from bot.cards import Card, md, mention
from bot.core import Character, Table
from bot.core.catalog import game_of
from rules.core import Document, listed


def introduce(table: Table, character: Character, how: str = "") -> None:
    """Tell the table who plays a new character, and show the member its sheet."""
    table.log(f"{character.name} joined the party.", character)
    owner = mention(character.owner_id or table.user_id)
    table.reply.public(Card(md("{} plays **{}**{}.", owner, character.name, how and f", {how}")))
    table.reply.private(game_of(table.sight).sheet_panel, character.id)


def make_npcs(table: Table, name: str, sheet: Document, count: int, *, hidden: bool) -> None:
    """Make NPCs, and show the GM their names or, if there is one, its sheet."""
    made = table.characters.add_npcs(name, sheet, count, hidden=hidden)
    line = f"Made {listed(npc.name for npc in made)}{', hidden' if hidden else ''}."
    if count == 1:
        table.log(line, made[0], secret=True)
        table.reply.private(game_of(table.sight).sheet_panel, made[0].id)
    else:
        table.announce(line, made[0])
