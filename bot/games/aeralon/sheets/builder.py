"""Making and editing a sheet: `/aeralon create` and `ability`, and the editor."""

from collections.abc import Iterable
from typing import Annotated

from bot.cards import (
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    TextField,
    heading,
    md,
    small,
    tag,
)
from bot.core import Character, Flag, Number, Pick, Press, Sight, Table, Text
from bot.games.aeralon.figures import sheet_of
from bot.games.aeralon.frame import AERALON, EDITOR
from bot.games.aeralon.lines import ability_words, tier_words
from bot.games.aeralon.options import DICE, HEALINGS, Damage, InDomain, Required, TierOf, labelled
from bot.games.aeralon.sheets.card import ability_lines
from bot.play import allowed
from bot.shared.newcomers import introduce
from bot.shared.options import Whose
from bot.shared.sheet import editable, save_edit
from rules.aeralon import abilities
from rules.aeralon import sheet as sheets
from rules.aeralon.abilities import Ability, Die, Healing, Recharge
from rules.aeralon.classes import HIGHEST_LEVEL, CharacterClass, Virtue
from rules.aeralon.ready_made import PLAIN_WEAPON
from rules.aeralon.sheet import CONCEPT_LENGTH, NOTES_LENGTH, Armour, Sheet
from rules.aeralon.tiers import Named, Tier
from rules.core import NAME_LENGTH, Refusal, clean_name

_KITS = {
    f"{f'{armour.label} armour' if armour else 'No armour'}{' and a shield' * shield}": (
        armour,
        shield,
    )
    for shield in (False, True)
    for armour in (None, *Armour)
}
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


def _edit(table: Table, character: Character, sheet: Sheet, wish: str, done: str) -> None:
    """A change of numbers. It waits for a GM while the sheet is worn or a card needs it."""
    in_play = sheet_of(table, character.id).worn or table.scenes.needing(character.id)
    if not in_play or allowed(table, character, wish):
        save_edit(table, character, sheet, done)


def _define(table: Table, character: Character, ability: Ability) -> None:
    """The first weapon that is written in takes the place of the one that a new sheet has."""
    sheet = sheets.define_ability(sheet_of(table, character.id), ability)
    (defined,) = (each for each in sheet.abilities if each.name == ability.name)
    if defined.damage and defined != PLAIN_WEAPON and not character.npc:
        sheet = sheet.but(abilities=[each for each in sheet.abilities if each != PLAIN_WEAPON])
    words = f"{defined.name} ({ability_words(defined)})"
    _edit(table, character, sheet, f"write in {words}", f"wrote in {words}")


@AERALON.command("ability", "Define a weapon or ability, or rewrite one", public=True)
def ability_command(
    table: Table,
    name: Annotated[str, Text("One of the same name is replaced", NAME_LENGTH)],
    tier: TierOf = Tier.BASIC,
    required: Required = 1,
    damage: Damage = 0,
    healing: Annotated[Healing | None, Pick("Hit Dice that it heals", HEALINGS)] = None,
    restore: Annotated[int, Number("Resolve that it restores", 0, abilities.FULL_RESOLVE)] = 0,
    ward: Annotated[int, Number("Spell armour dice that it gives", 0, abilities.MOST_WARD)] = 0,
    die: Annotated[Die, Pick("Their size (default: d8)", DICE)] = Die.D8,
    check: Annotated[bool, Flag("It forces a Resolve check")] = False,
    domain: InDomain = None,
    bonus: Annotated[
        int, Number("Bonus dice for rolls in that domain", 0, abilities.MOST_BONUS)
    ] = 0,
    uses: Annotated[int | None, Number("Default: unlimited", 1, abilities.MOST_USES)] = None,
    per: Annotated[Recharge, Pick("What brings uses back", labelled(Recharge))] = Recharge.REST,
    concentration: Annotated[bool, Flag("Its effect must be maintained")] = False,
    triggered: Annotated[bool, Flag("It can be used before your turn")] = False,
    character: Whose = None,
) -> None:
    if bonus and domain is None:
        raise Refusal(md("`bonus` dice are for rolls in one `domain`. Pick that too."))
    ability = Ability(
        name=clean_name(name),
        tier=tier,
        required=required,
        damage=damage,
        healing=healing,
        restore=restore,
        spell_armour=ward,
        spell_armour_die=die,
        forces_check=check,
        domain=domain,
        bonus_dice=bonus,
        uses=uses,
        per=per,
        concentration=concentration,
        triggered=triggered,
    )
    _define(table, table.characters.acting(character), ability)


def _editing(table: Table, press: Press) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    return character, sheet_of(table, character.id)


@AERALON.action("weapon", form=True)
def add_weapon(table: Table, press: Press) -> None:
    character, _ = _editing(table, press)
    name = TextField("name", "Name", NAME_LENGTH, hint="One of the same name is replaced")
    tiers = [Choice(tier_words(each), each, chosen=each == Tier.BASIC) for each in Tier]
    tier = ChoiceField("tier", "Tier", tiers)
    required = NumberField("required", "Successes needed", 1, abilities.MOST_REQUIRED, 1, blank=1)
    damage = NumberField("damage", "Base damage", 0, abilities.MOST_DAMAGE, 1, blank=0)
    uses = NumberField(
        "uses", "Uses per Rest", 1, abilities.MOST_USES, blank=0, hint="Empty for no limit"
    )
    answers = press.ask("A weapon or ability", name, tier, required, damage, uses)
    ability = Ability(name=answers[name], required=answers[required], damage=answers[damage])
    _define(table, character, ability.but(tier=answers[tier][0], uses=answers[uses] or None))


@AERALON.action("forget")
def remove_ability(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    gone = press.pick.tagged(sheet.abilities, lambda each: each.name)
    sheet = sheets.drop_ability(sheet, gone)
    _edit(table, character, sheet, f"remove {gone.name}", f"removed {gone.name}")


@AERALON.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    texts = (
        TextField("concept", "Who are they, in a line?", CONCEPT_LENGTH, sheet.concept, False),
        TextField("way", "Way, and its nodes", NOTES_LENGTH, sheet.way, False, long=True),
        TextField("paths", "Path feats", NOTES_LENGTH, sheet.paths, False, long=True),
    )
    virtue = ChoiceField("virtue", "Virtue", _choices(Virtue, sheet.virtue), least=0)
    answers = press.ask(character.name, *texts, virtue)
    sheet = sheet.but(
        virtue=next(iter(answers[virtue]), None), **{t.key: answers[t] for t in texts}
    )
    save_edit(table, character, sheet, "new notes on their sheet")


@AERALON.action("equip", form=True)
def equip(table: Table, press: Press) -> None:
    """Lost armour dice stay lost, so changing armour is no repair."""
    character, sheet = _editing(table, press)
    kit, which = _kit_field(sheet), _class_field(sheet.character_class)
    sizes = [Choice(k, die, chosen=die == sheet.composure_die) for k, die in _COMPOSURES.items()]
    composure = ChoiceField("composure", "Composure", sizes)
    answers = press.ask(character.name, kit, which, composure)
    armour, shield = _KITS[answers.label(kit)]
    if answers[composure] != [sheet.composure_die]:
        sheet = sheet.but(own_composure_die=answers[composure][0])
    sheet = sheets.resized(sheet, character_class=answers[which][0], armour=armour, shield=shield)
    facts = f"{answers.label(kit).lower()}, and d{sheet.composure_die} Composure"
    what = f"a {sheet.character_class.label} with {facts}"
    _edit(table, character, sheet, f"become {what}", f"now {what}")


@EDITOR.draws
def editor_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    choices = [Choice(each.name, tag(each.name)) for each in sheet.abilities]
    return Card(
        heading(f"Editing {character.name}"),
        Listing(ability_lines(sheet)),
        small(md("`/aeralon ability` also defines healing, bonus dice, concentration and more.")),
        add_weapon.button("Add a weapon"),
        equip.button("Armour and class"),
        describe.button("Way, Paths, Virtue"),
        remove_ability.menu("Remove an ability", choices),
        AERALON.sheet_panel.button("Back"),
    )
