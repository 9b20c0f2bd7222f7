"""Equipment: `/aa item`, and the panel for carrying, using and dropping it."""

from typing import Annotated

from bot import play
from bot.cards import (
    Answers,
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
from bot.games.aptitude.options import affinities, named_choices, thing_choices
from bot.shared.options import Whose
from bot.shared.sheet import editable
from rules.aptitude import sheet as sheets
from rules.aptitude.affinities import ARMS, BARE_HANDS
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import HIGHEST_BONUS, MOST_POINTS, SLOT_LENGTH, Item, Sheet
from rules.aptitude.shorthand import item_line
from rules.core import NAME_LENGTH, Refusal, clean_name, count, listed
from rules.core.things import in_place_of, namesake

_MOST = 99
_LASTS = -1
_SLOT_HINT = "A slot holds one piece of lasting gear. Leave it empty for what is only carried"


def _put_away(before: Sheet, after: Sheet, item: Item) -> str:
    """What has had to give up its slot to this item."""
    stowed = {each.id for each in after.equipment if not each.in_use and each.name != item.name}
    names = listed(each.name for each in before.equipment if each.in_use and each.id in stowed)
    return f", and puts away {names} to make room" if names else ""


def _save(table: Table, character: Character, sheet: Sheet, did: str) -> None:
    table.characters.save(character.id, sheet)
    if sheet.draft and not character.npc:
        table.log(f"{character.name} {did}.", character)
    else:
        tell(table, (character, f"{character.name} {did}."))


def _give(table: Table, character: Character, after: Sheet, item: Item, old: Item | None) -> None:
    """New numbers on a sheet in play wait for a GM."""
    before = sheet_of(table, character.id)
    had = item_line(item) + (f", in place of {item_line(old)}" if old else "")
    if before.players_own or play.allowed(table, character, f"have {had}"):
        _save(table, character, after, f"now has {had}{_put_away(before, after, item)}")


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
    slot: Annotated[str, Text("Where it is worn or held", SLOT_LENGTH)] = "",
    character: Whose = None,
) -> None:
    setup = table.setup(AA)
    implied = None if damage is None else setup.first_of(ARMS, BARE_HANDS)
    item = Item(
        name=clean_name(name),
        slot=clean_name(slot, "A slot", SLOT_LENGTH) if slot else "",
        affinity=setup.find(affinity) if affinity else implied,
        bonus=bonus,
        uses=uses,
        damage=damage,
    )
    owner = table.characters.acting(character)
    sheet = sheet_of(table, owner.id)
    old = namesake(sheet.equipment, item.name)
    item = in_place_of(old, item) if old else item
    _give(table, owner, sheets.put_item(sheet, item), item, old)
    if not table.reply.shown:
        table.reply.private(EQUIPMENT, owner.id)


class _Form:
    """An item's fields. Five fit, so a weapon's has its damage, and any other's its uses."""

    def __init__(self, setup: Setup, item: Item, *, new: bool) -> None:
        self._item, self._new = item, new
        self._name = TextField("name", "Name", NAME_LENGTH, "" if new else item.name)
        hint = "" if item.weapon else _SLOT_HINT
        self._slot = TextField(
            "slot", "Where it is worn or held", SLOT_LENGTH, item.slot, required=False, hint=hint
        )
        choices = named_choices(setup.names, item.affinity)
        self._affinity = ChoiceField(
            "affinity", "The Affinity that it helps", choices, least=int(item.weapon and new)
        )
        self._bonus = NumberField(
            "bonus", "Extra dice for that Affinity", 0, HIGHEST_BONUS, item.bonus or None, 0
        )
        most = _MOST if new else MOST_POINTS
        hint = "Leave empty if it never runs out"
        self._number = (
            NumberField("damage", "Base damage", 0, most, item.damage)
            if item.weapon
            else NumberField("uses", "Uses", int(new), most, item.uses, _LASTS, hint)
        )
        self.fields = (self._name, self._slot, self._affinity, self._bonus, self._number)

    def read(self, answers: Answers) -> Item:
        name, number = answers[self._name], answers[self._number]
        item = self._item.but(name=name) if self._new else self._item.renamed(name)
        if answers.changed(self._affinity):
            item = item.but(affinity=answers.label(self._affinity) or None)
        item = item.but(slot=answers[self._slot], bonus=answers[self._bonus])
        return item.but(**{self._number.key: None if number == _LASTS else number})


@AA.action("item", form=True)
def add_item(table: Table, press: Press) -> None:
    character, setup = table.characters.controlled(press.subject), table.setup(AA)
    blank = Item(name="Gear")
    if weapon := press.arg().word == "weapon":
        blank = blank.but(slot="hands", affinity=setup.first_of(ARMS, BARE_HANDS), damage=1)
    form = _Form(setup, blank, new=True)
    item = form.read(press.ask("A weapon" if weapon else "A piece of gear", *form.fields))
    _give(table, character, sheets.add_item(sheet_of(table, character.id), item), item, None)


def _picked(table: Table, press: Press) -> tuple[Character, Sheet, Item]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    return character, sheet, press.pick.tagged(sheet.equipment, lambda item: item.id)


@AA.action("change_item", form=True)
def change(table: Table, press: Press) -> None:
    """A new name alone needs nobody's leave."""
    character, sheet, old = _picked(table, press)
    form = _Form(table.setup(AA), old, new=False)
    item = form.read(press.edit(f"Change {old.name}", *form.fields))
    if item == old:
        raise Refusal(f"That leaves {old.name} as it is.")
    if item == old.renamed(item.name):
        _save(
            table, character, sheets.change_item(sheet, item), f"renames {old.name} to {item.name}"
        )
    else:
        _give(table, character, sheets.equip(sheet, item), item, old)


@AA.action("wield")
def toggle(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    after = sheets.equip(sheet, item.but(in_use=not item.in_use))
    did = f"{'puts away' if item.in_use else 'takes up'} {item.name}"
    _save(table, character, after, did + _put_away(sheet, after, item))


@AA.action("use")
def use(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    left = "" if item.uses is None else f", and has {count(item.uses - 1, 'use')} left"
    _save(table, character, sheets.use_item(sheet, item), f"uses {item.name}{left}")


@AA.action("drop")
def drop(table: Table, press: Press) -> None:
    character, sheet, item = _picked(table, press)
    _save(table, character, sheets.drop_item(sheet, item), f"no longer has {item.name}")


@EQUIPMENT.draws
def equipment_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    items = sheet.equipment
    toggles = [Choice(i.name, tag(i.id), "Put away" if i.in_use else "Take up") for i in items]
    return Card(
        heading(f"{character.name}'s Equipment"),
        Listing([item_line(item) for item in items] or ["Nothing yet."]),
        small(
            "What is in use adds its bonus by itself, one piece of gear to a slot. Anything with"
            " uses counts when a roll names it."
        ),
        toggle.menu("Take up or put away", toggles),
        use.menu("Use once, without a roll", thing_choices(i for i in items if i.uses)),
        change.menu("Change or rename", thing_choices(items)),
        drop.menu("Remove", thing_choices(items)),
        add_item.button("Add a weapon", "weapon"),
        add_item.button("Add gear", "gear"),
        (BUILDER if sheet.draft else AA.sheet_panel).button("Back"),
    )
