"""`/character import`: a preview, and then a new character or a new sheet for one that is there."""

import json
import zlib
from collections.abc import Iterator
from typing import Annotated

from pydantic import ValidationError

from bot.cards import DIVIDER, Block, Button, Choice, Listing, Style, bold, dotted, md, quote, small
from bot.commands.character import CHARACTER
from bot.commands.filed import ask_a_gm, bring_in, new_name
from bot.commands.previews import Given, confirmed, preview
from bot.core import Character, Press, Table, Text
from bot.core.catalog import game_of
from bot.shared.newcomers import make_npcs
from bot.shared.options import controlled
from bot.transfer.checking import Checked
from bot.transfer.formats import CampaignFile, CharacterFile, MemberFile
from bot.transfer.vetting import Vetted, vetted
from rules.core import Refusal, already

_WHOLE_CAMPAIGN = "That file holds a whole campaign. Use `/campaign import`."
_MOST_CONCERNS = 6
_OVER = Text("Whose sheet it replaces, if the file has another name", suggest=controlled)


def _stamp(character: Character) -> int:
    """It tells whether a preview is still true."""
    return zlib.crc32(json.dumps([character.name, character.sheet], sort_keys=True).encode())


def _namesake(table: Table, given: CharacterFile) -> Character | None:
    own = sorted(table.sight.controlled(), key=lambda each: each.hidden != given.hidden)
    return already(given.name, own, lambda each: each.name)


def _concerns(table: Table, file: Vetted) -> Iterator[Block]:
    if not file.concerns:
        return
    yield small(
        "Beyond a player's own commands:" if table.viewer.gm else "A GM will be asked to allow:"
    )
    yield [quote(f"⚠️ {line[:300]}") for line in file.concerns[:_MOST_CONCERNS]]
    if (more := len(file.concerns) - _MOST_CONCERNS) > 0:
        yield quote(f"and {more} more")


def _adding(table: Table, given: CharacterFile, file: Vetted, how: str) -> Iterator[Block]:
    npc = given.npc and table.viewer.gm
    (name,) = table.characters.numbered(given.name, 1, hidden=npc and given.hidden)
    role = f"{'a hidden' if given.hidden else 'an'} NPC" if npc else "your character"
    yield md("{} adds {} as {}. No other character changes.", how, bold(name), role)
    yield None if npc else _concerns(table, file)


def _replacing(table: Table, name: str, over: Character, file: Vetted) -> Iterator[Block]:
    renamed = [f"Name: {over.name} → {name}"] * (name != over.name)
    beyond = [] if table.viewer.gm else file.concerns
    rest = (line for line in (*renamed, *map(str, file.changes)) if line not in beyond)
    lines = [*(f"⚠️ {line}" for line in beyond), *(f"• {line}" for line in rest)]
    yield md("{} keeps their log and cards, and changes:", bold(f"Replace {over.name}"))
    yield Listing(lines or ["• Nothing but how it is written"])
    yield small("⚠️ marks what a GM will be asked to allow.") if beyond else None


def _show(table: Table, checked: Checked, named: Character | None, note: str = "") -> None:
    """Unless a character is `named`, a new one is on offer beside the one of the same name."""
    given, game = checked.file, game_of(table.sight)
    assert isinstance(given, CharacterFile)
    over, upload_id = named or _namesake(table, given), table.origin.interaction_id
    file = vetted(table, given.sheet, over)
    lines: list[Block] = [note, dotted(game.title, game.glance(file.sheet))]
    buttons: list[Button] = []
    if over and (file.sheet.dump() != over.sheet or given.name != over.name):
        lines.append(_replacing(table, new_name(table, given.name, over), over, file))
        label = f"Replace {over.name}"
        buttons.append(replace.button(label, upload_id, over.id, _stamp(over), style=Style.GO))
    elif named:
        raise Refusal(f"That file leaves {named.name} as they are.")
    elif over:
        lines.append(small(f"It is the same as {over.name}'s sheet."))
    if not named:
        new = vetted(table, given.sheet, None) if over else file
        how = md("Or **Import**") if buttons else "This"
        lines += [DIVIDER if buttons else None, _adding(table, given, new, how)]
        style = Style.PLAIN if buttons else Style.GO
        buttons.append(add_character.button("Import", upload_id, style=style))
    warned = Checked(given, (*checked.warnings, *file.warnings))
    preview(table, warned, buttons, f"Import {given.name}?", *lines)


def _choose_among(table: Table, checked: Checked, named: Character | None) -> None:
    assert isinstance(checked.file, MemberFile)
    table.need_campaign()
    game = table.sight.game
    own = [each for each in checked.file.characters if each.game == game.key]
    if not own:
        raise Refusal(f"That file holds no character for {game.title}.")
    if len(own) == 1:
        return _show(table, Checked(own[0], checked.warnings), named)
    choices = [Choice(each.name, place) for place, each in enumerate(own[:25])]
    args = table.origin.interaction_id, named.id if named else 0
    menu = choose.menu("Pick a character", choices, *args)
    rest = small("Only the first 25 are listed. Cut any other out into a file of its own.")
    kept = Checked(checked.file.but(characters=own[:25]), checked.warnings)
    return preview(table, kept, menu, "Import which one?", rest if own[25:] else None)


@CHARACTER.command(
    "import", "Bring in a character from a file, or update one", anywhere=True, in_servers=True
)
def import_character(table: Table, file: Given, over: Annotated[str, _OVER] = "") -> None:
    if isinstance(file.file, CampaignFile):
        raise Refusal(md(_WHOLE_CAMPAIGN))
    table.need_campaign(file.file.game if isinstance(file.file, CharacterFile) else None)
    named = table.characters.acting(over) if over else None
    (_show if isinstance(file.file, CharacterFile) else _choose_among)(table, file, named)


def _confirmed(table: Table, press: Press) -> CharacterFile:
    try:
        given = CharacterFile.model_validate_json(confirmed(table, press))
    except ValidationError:
        raise Refusal("That preview is for another kind of file. Send this one again.") from None
    table.need_campaign(given.game)
    return given


@CHARACTER.action("import_one")
def choose(table: Table, press: Press) -> None:
    try:
        given = MemberFile.model_validate_json(confirmed(table, press)).characters[
            press.pick.number
        ]
    except (IndexError, ValidationError):
        raise Refusal("That choice is no longer on offer. Send the file again.") from None
    table.need_campaign(given.game)
    named = press.arg(1).number
    _show(table, Checked(given, ()), table.characters.controlled(named) if named else None)


def _enter(table: Table, name: str, over: Character | None, file: Vetted) -> None:
    if file.concerns and not table.viewer.gm:
        ask_a_gm(table, name, over, file)
    else:
        bring_in(table, table.user_id, name, over, file)


@CHARACTER.action("import")
def add_character(table: Table, press: Press) -> None:
    given = _confirmed(table, press)
    file = vetted(table, given.sheet, None)
    if given.npc and table.viewer.gm:
        make_npcs(table, given.name, file.sheet, 1, hidden=given.hidden)
    else:
        _enter(table, given.name, None, file)


@CHARACTER.action("import_over")
def replace(table: Table, press: Press) -> None:
    given, over = _confirmed(table, press), table.characters.controlled(press.arg(1).number)
    if press.arg(2).number != _stamp(over):
        note = f"{over.name} has changed since that preview, so nothing is replaced yet."
        _show(table, Checked(given, ()), over, note)
    else:
        _enter(table, given.name, over, vetted(table, given.sheet, over))
