"""The editor's part for abilities and items: templates, one ability's card, and its forms."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    ChoiceField,
    Field,
    NumberField,
    Style,
    TextField,
    heading,
    small,
    tag,
)
from bot.cards.blocks import Arg
from bot.core import Character, Press, Table
from bot.core.groups import stem_of
from bot.games.aeralon.figures import sheet_of
from bot.games.aeralon.frame import AERALON, EDITOR
from bot.games.aeralon.lines import ability_words, tier_words
from bot.games.aeralon.options import DICE, HEALINGS
from bot.games.aeralon.rolls.exertion import about
from bot.games.aeralon.sheets.abilities import RECHARGES, adding, changing, editing, write
from bot.games.aeralon.story.awards import pass_on
from rules.aeralon import abilities
from rules.aeralon import sheet as sheets
from rules.aeralon.abilities import Ability, revised
from rules.aeralon.sheet import Sheet
from rules.aeralon.templates import TEMPLATES, armed_with
from rules.aeralon.tiers import Domain, Tier
from rules.core import NAME_LENGTH, Refusal, fold
from rules.core.things import with_id

_TRAITS = {
    "harms": {"pierces": "Its damage passes armour", "forces_check": "It forces a Resolve check"},
    "needs": {"concentration": "It takes concentration", "triggered": "It is triggered"},
}
_FORMS = {
    "Name, roll, uses": ("name", "tier", "required", "uses", "per"),
    "Harm": ("damage", "drain", "targets", "harms"),
    "Healing, ward": ("healing", "restore", "spell_armour", "spell_armour_die", "targets"),
    "Bonus, traits": ("domain", "bonus_dice", "needs"),
}
_WEAPON = ("name", "tier", "required", "damage", "uses")
_FROM_TEMPLATE = {
    "area": ("name", "required", "damage", "targets", "uses"),
    "heal": ("name", "tier", "required", "healing", "uses"),
    "ward": ("name", "tier", "spell_armour", "spell_armour_die", "uses"),
    "potion": ("name", "healing", "restore", "uses"),
}


def _fields(ability: Ability) -> Iterator[Field[Any]]:
    """One for each part of an ability, showing what it has now."""

    def number(key: str, label: str, low: int, high: int) -> NumberField:
        return NumberField(key, label, low, high, getattr(ability, key), blank=low)

    def pick(key: str, label: str, values: Mapping[str, Arg], least: int = 1) -> ChoiceField:
        now = getattr(ability, key)
        choices = [Choice(text, value, chosen=value == now) for text, value in values.items()]
        return ChoiceField(key, label, choices, least)

    yield TextField("name", "Name", NAME_LENGTH, ability.name)
    yield pick("tier", "Tier", {tier_words(each): each for each in Tier})
    yield number("required", "Successes needed", 1, abilities.MOST_REQUIRED)
    if ability.item:
        yield NumberField("uses", "How many", 0, abilities.MOST_USES, ability.uses_left)
    else:
        yield NumberField(
            "uses", "Uses", 0, abilities.MOST_USES, ability.uses, 0, "Empty for no limit"
        )
    yield pick("per", "What brings uses back", RECHARGES)
    yield number("damage", "Base damage", 0, abilities.MOST_DAMAGE)
    yield number("drain", "Damage to Resolve", 0, abilities.FULL_RESOLVE)
    yield number("targets", "Most targets of one roll", 1, abilities.MOST_TARGETS)
    yield pick("healing", "Healing", HEALINGS, least=0)
    yield number("restore", "Resolve that it restores", 0, abilities.FULL_RESOLVE)
    yield number("spell_armour", "Spell armour dice", 0, abilities.MOST_WARD)
    yield pick("spell_armour_die", "Their size", DICE)
    yield pick("domain", "Domain", {each.label: each for each in Domain}, least=0)
    yield number("bonus_dice", "Bonus dice in that domain", 0, abilities.MOST_BONUS)
    for key, traits in _TRAITS.items():
        choices = [
            Choice(text, each, chosen=getattr(ability, each)) for each, text in traits.items()
        ]
        yield ChoiceField(key, "Also", choices, 0, len(choices))


def _answered(press: Press, title: str, ability: Ability, keys: Iterable[str]) -> Ability:
    """The ability, with what the member changed in a form of these parts."""
    every = {field.key: field for field in _fields(ability)}
    fields = [every[key] for key in keys]
    answers, changes = press.edit(title, *fields), dict[str, Any]()
    for field in filter(answers.changed, fields):
        answer = answers[field]
        if field.key in _TRAITS:
            changes |= {trait: trait in answer for trait in _TRAITS[field.key]}
        else:
            changes[field.key] = next(iter(answer), None) if isinstance(answer, list) else answer
    return revised(ability, **changes)


def _add(table: Table, press: Press, title: str, first: Ability, keys: Iterable[str]) -> None:
    character, _ = editing(table, press)
    new = _answered(press, title, first, keys).but(key="")
    write(table, [character], adding(new))


@AERALON.action("weapon", form=True)
def add_weapon(table: Table, press: Press) -> None:
    _add(table, press, "A weapon or ability", Ability(name="New weapon", damage=1), _WEAPON)


@AERALON.action("template", form=True)
def add_from_template(table: Table, press: Press) -> None:
    key = press.pick.tagged(TEMPLATES)
    _add(table, press, TEMPLATES[key].name, TEMPLATES[key], _FROM_TEMPLATE.get(key, _WEAPON))


def _meant(table: Table, press: Press, *, picked: bool = False) -> tuple[Character, Ability]:
    character, sheet = editing(table, press)
    value = press.pick if picked else press.arg()
    return character, value.tagged(sheet.abilities, lambda each: each.id)


def _group(table: Table, character: Character) -> list[Character]:
    """The other NPCs who share its name but for the number."""
    stem = fold(stem_of(character) or character.name)
    npcs = (c for c in table.sight.characters() if c.npc and character.npc and c.id != character.id)
    return [each for each in npcs if fold(stem_of(each) or each.name) == stem]


def _show(table: Table, character: Character, ability_id: str, news: str = "") -> None:
    ability = with_id(sheet_of(table, character.id).abilities, ability_id)
    assert ability is not None
    own, sight = tag(ability.id), table.sight
    party = sight.choices(each.id for each in sight.party() if each.id != character.id)
    others = len(_group(table, character))
    buttons = [revise.button(f"{title}…", own, tag(title)) for title in _FORMS]
    buttons += [copy.button(f"Copy to the other {others} of the group", own)] if others else []
    buttons += [remove.button("Remove it", own, style=Style.DANGER)]
    gives = hand_over.menu("Hand one to…", party if ability.item and ability.uses_left else (), own)
    card = Card(
        heading(f"{character.name}'s {ability.name}"),
        ability_words(ability),
        small(news),
        about(character.id, gives),
        (about(character.id, button) for button in buttons),
        EDITOR.button("Back", character.id),
    )
    table.reply.private(card)


@AERALON.action("ability", reads=True)
def open_ability(table: Table, press: Press) -> None:
    character, ability = _meant(table, press, picked=True)
    _show(table, character, ability.id)


@AERALON.action("revise", form=True)
def revise(table: Table, press: Press) -> None:
    character, ability = _meant(table, press)
    keys = _FORMS[press.arg(1).tagged(_FORMS)]
    if news := write(table, [character], changing(_answered(press, ability.name, ability, keys))):
        _show(table, character, ability.id, news)


@AERALON.action("copy_ability", gm=True)
def copy(table: Table, press: Press) -> None:
    """Each keeps count of its own uses."""
    character, ability = _meant(table, press)

    def edit(sheet: Sheet) -> Sheet:
        if own := with_id(sheet.abilities, ability.id):
            sheet = sheets.change_ability(sheet, own.renamed(ability.name))
        return armed_with(sheets.define_ability(sheet, ability), ability)

    _show(table, character, ability.id, write(table, _group(table, character), edit))


@AERALON.action("hand_over")
def hand_over(table: Table, press: Press) -> None:
    (giver, item), ally = _meant(table, press), table.characters.seen(press.pick.number)
    if not item.item or ally.id == giver.id:
        raise Refusal("Only an item can be handed over, and only to someone else.")
    pass_on(table, giver, ally, "an item")
    table.characters.save(giver.id, sheets.use_ability(sheet_of(table, giver.id), item.id))
    table.characters.save(ally.id, sheets.stock(sheet_of(table, ally.id), revised(item, uses=1)))
    play.narrate(table, f"{giver.name} hands {ally.name} one {item.name}.", giver.id)
    _show(table, giver, item.id)


@AERALON.action("forget")
def remove(table: Table, press: Press) -> None:
    character, gone = _meant(table, press, picked=True)
    if write(table, [character], lambda sheet: sheets.drop_ability(sheet, gone)):
        table.reply.private(EDITOR, character.id)


def menus(sheet: Sheet) -> Iterator[Block]:
    own = [Choice(each.name, tag(each.id), ability_words(each)) for each in sheet.abilities]
    templates = (Choice(t.name, tag(key), ability_words(t)) for key, t in TEMPLATES.items())
    yield add_from_template.menu("Add from a template…", templates)
    yield open_ability.menu("Change an ability or item…", own)
    yield remove.menu("Remove an ability", own)
