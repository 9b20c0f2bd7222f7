"""Equipment: `/aa item`, and the panel for carrying, using and dropping it."""

from typing import Annotated

from bot import play
from bot.cards import (
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    TextField,
    heading,
    small,
    tag,
)
from bot.core import Character, Number, Press, Sight, Table, Text
from bot.games.aptitude.frame import AA, BUILDER, EQUIPMENT, sheet_of, tell
from bot.games.aptitude.options import affinities, named_choices
from bot.games.aptitude.sheets.card import item_line
from bot.shared.options import Whose
from bot.shared.sheet import editable
from rules.aptitude.sheet import HIGHEST_BONUS, Item, Sheet, drop_item, put_item, use_item
from rules.core import NAME_LENGTH, clean_name

_SLOT_LENGTH = 20
_MOST = 99


def _save(table: Table, character: Character, sheet: Sheet, did: str) -> None:
    table.characters.save(character.id, sheet)
    if sheet.draft and not character.npc:
        table.log(f"{character.name} {did}.", character)
    else:
        tell(table, (character, f"{character.name} {did}."))


def _give(table: Table, character: Character, item: Item) -> None:
    sheet = put_item(sheet_of(table, character.id), item)
    if sheet.players_own or play.allowed(table, character, f"have {item_line(item)}"):
        _save(table, character, sheet, f"now has {item_line(item)}")


@AA.command("item", "Add a piece of Equipment, or replace one of the same name", public=True)
def item_command(
    table: Table,
    name: Annotated[str, Text("What it is", NAME_LENGTH)],
    affinity: Annotated[str, Text("The Affinity that it helps", suggest=affinities)] = "",
    bonus: Annotated[int, Number("Extra dice for that Affinity", 0, HIGHEST_BONUS)] = 0,
    damage: Annotated[int | None, Number("Base damage, which makes it a weapon", 0, _MOST)] = None,
    uses: Annotated[
        int | None, Number("How often it can be used (default: always)", 1, _MOST)
    ] = None,
    slot: Annotated[str, Text("Where it is worn or held", _SLOT_LENGTH)] = "",
    character: Whose = None,
) -> None:
    setup = table.setup(AA)
    implied = "Weapon Training" if damage is not None else ""
    item = Item(
        name=clean_name(name),
        slot=clean_name(slot, "A slot", _SLOT_LENGTH) if slot else "",
        affinity=setup.find(affinity or implied) if affinity or implied else None,
        bonus=bonus,
        uses=uses,
        damage=damage,
    )
    owner = table.characters.acting(character)
    _give(table, owner, item)
    if not table.reply.shown:
        table.reply.private(EQUIPMENT, owner.id)


@AA.action("item", form=True)
def add_item(table: Table, press: Press) -> None:
    character, weapon = table.characters.controlled(press.subject), press.arg().word == "weapon"
    name = TextField("name", "Name", most=NAME_LENGTH)
    slot = TextField(
        "slot", "Where it is worn or held", _SLOT_LENGTH, "hands" * weapon, required=False
    )
    choices = named_choices(table.setup(AA).names, "Weapon Training" if weapon else None)
    affinity = ChoiceField("affinity", "The Affinity that it helps", choices, least=int(weapon))
    bonus = NumberField("bonus", "Extra dice for that Affinity", 0, HIGHEST_BONUS, blank=0)
    damage = NumberField("damage", "Base damage", 0, _MOST, default=1)
    uses = NumberField("uses", "Uses", 1, _MOST, blank=0, hint="Leave empty if it never runs out")
    title = "A weapon" if weapon else "A piece of gear"
    answers = press.ask(title, name, slot, affinity, bonus, damage if weapon else uses)
    item = Item(
        name=answers[name],
        slot=answers[slot],
        affinity=answers.label(affinity) or None,
        bonus=answers[bonus],
        damage=answers[damage] if weapon else None,
        uses=None if weapon else answers[uses] or None,
    )
    _give(table, character, item)


def _picked(table: Table, press: Press) -> tuple[Character, Sheet, Item]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    return character, sheet, press.pick.tagged(sheet.equipment, lambda item: item.name)


@AA.action("wield")
def toggle(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    did = f"{'puts away' if item.in_use else 'takes up'} {item.name}"
    _save(table, character, put_item(sheet, item.but(in_use=not item.in_use)), did)


@AA.action("use")
def use(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    _save(table, character, use_item(sheet, item), f"uses {item.name}")


@AA.action("drop")
def drop(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    _save(table, character, drop_item(sheet, item), f"no longer has {item.name}")


@EQUIPMENT.draws
def equipment_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    items = sheet.equipment
    toggles = [Choice(i.name, tag(i.name), "Put away" if i.in_use else "Take up") for i in items]
    return Card(
        heading(f"{character.name}'s Equipment"),
        Listing([item_line(item) for item in items] or ["Nothing yet."]),
        small(
            "What is in use adds its bonus by itself. Gear with uses counts when a roll names it."
        ),
        toggle.menu("Take up or put away", toggles),
        use.menu("Use once, without a roll", named_choices(i.name for i in items if i.uses)),
        drop.menu("Remove", named_choices(item.name for item in items)),
        add_item.button("Add a weapon", "weapon"),
        add_item.button("Add gear", "gear"),
        (BUILDER if sheet.draft else AA.sheet_panel).button("Back"),
    )
