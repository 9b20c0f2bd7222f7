"""Making and editing a sheet: `/aeralon create`, and the editor."""

from collections.abc import Iterable

from bot.cards import (
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    TextField,
    heading,
    tag,
)
from bot.core import Press, Sight, Table
from bot.games.aeralon.frame import AERALON, EDITOR
from bot.games.aeralon.sheets import ability_card
from bot.games.aeralon.sheets.abilities import UNCHANGED, editing, may_change
from bot.games.aeralon.sheets.card import ability_lines
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable, save_edit
from rules.aeralon import sheet as sheets
from rules.aeralon.classes import HIGHEST_LEVEL, CharacterClass, Virtue
from rules.aeralon.ready_made import PLAIN_WEAPON
from rules.aeralon.sheet import CONCEPT_LENGTH, NOTES_LENGTH, Armour, Sheet
from rules.aeralon.tiers import Named
from rules.core import NAME_LENGTH, Refusal, listed

_KITS = {
    f"{f'{armour.label} armour' if armour else 'No armour'}{' and a shield' * shield}": (
        armour,
        shield,
    )
    for shield in (False, True)
    for armour in (None, *Armour)
}
_NOTES = {"concept": "concept", "way": "Way", "paths": "Path feats", "virtue": "Virtue"}
_COMPOSURES = {"Common (d6)": 6, "Practiced (d8)": 8, "Masterful (d10)": 10}


def _choices(members: Iterable[Named], chosen: Named | None = None) -> list[Choice]:
    return [Choice(member.label, member, chosen=member == chosen) for member in members]


def _class_field(chosen: CharacterClass | None = None) -> ChoiceField:
    choices = [Choice(c.label, c, f"d{c.hit_die} Hit Dice", c == chosen) for c in CharacterClass]
    return ChoiceField("class", "Class", choices)


def _kit_field(sheet: Sheet) -> ChoiceField:
    worn = (sheet.armour, sheet.shield)
    choices = [Choice(label, tag(label), chosen=kit == worn) for label, kit in _KITS.items()]
    return ChoiceField("kit", "Armour", choices)


@AERALON.command("create", "Make your own character", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@AERALON.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name, which = TextField("name", "Name", most=NAME_LENGTH), _class_field()
    level = NumberField("level", "Level", 1, HIGHEST_LEVEL, 1, blank=1)
    virtue, kit = ChoiceField("virtue", "Virtue", _choices(Virtue)), _kit_field(Sheet())
    answers = press.ask("A new character", name, which, level, virtue, kit)
    armour, shield = _KITS[answers.label(kit)]
    sheet = Sheet(level=answers[level], armour=armour, shield=shield, abilities=(PLAIN_WEAPON,))
    sheet = sheet.but(character_class=answers[which][0], virtue=answers[virtue][0])
    introduce(table, table.characters.add(answers[name], sheet, table.user_id))


@AERALON.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    texts = (
        TextField("concept", "Who are they, in a line?", CONCEPT_LENGTH, sheet.concept, False),
        TextField("way", "Way, and its nodes", NOTES_LENGTH, sheet.way, False, long=True),
        TextField("paths", "Path feats", NOTES_LENGTH, sheet.paths, False, long=True),
    )
    virtue = ChoiceField("virtue", "Virtue", _choices(Virtue, sheet.virtue), least=0)
    answers = press.edit(character.name, *texts, virtue)
    if not (changed := [_NOTES[each.key] for each in (*texts, virtue) if answers.changed(each)]):
        raise Refusal(UNCHANGED)
    sheet = sheet.but(
        virtue=next(iter(answers[virtue]), None), **{t.key: answers[t] for t in texts}
    )
    save_edit(table, character, sheet, f"changed their {listed(changed)}")


@AERALON.action("equip", form=True)
def equip(table: Table, press: Press) -> None:
    """Lost armour dice stay lost, so changing armour is no repair."""
    character, sheet = editing(table, press)
    kit, which = _kit_field(sheet), _class_field(sheet.character_class)
    sizes = [Choice(k, die, chosen=die == sheet.composure_die) for k, die in _COMPOSURES.items()]
    composure = ChoiceField("composure", "Composure", sizes)
    answers = press.edit(character.name, kit, which, composure)
    armour, shield = _KITS[answers.label(kit)]
    sheet = sheets.resized(sheet, character_class=answers[which][0], armour=armour, shield=shield)
    if answers.changed(composure):
        sheet = sheets.with_die_sizes(sheet, composure_die=int(answers[composure][0]))
    facts = {
        f"the class {sheet.character_class.label}": answers.changed(which),
        answers.label(kit).lower(): answers.changed(kit),
        f"d{sheet.composure_die} Composure": answers.changed(composure),
    }
    if not (what := listed(fact for fact, changed in facts.items() if changed)):
        raise Refusal(UNCHANGED)
    if may_change(table, character, f"change to {what}"):
        save_edit(table, character, sheet, f"now has {what}")


@EDITOR.draws
def editor_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    return Card(
        heading(f"Editing {character.name}"),
        Listing(ability_lines(sheet.abilities)),
        ability_card.add_weapon.button("Add a weapon"),
        equip.button("Armour and class"),
        describe.button("Way, Paths, Virtue"),
        ability_card.menus(sheet),
        AERALON.sheet_panel.button("Back"),
    )
