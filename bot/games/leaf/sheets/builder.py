"""Making and editing a sheet: `/leaf create`, and the builder."""

from collections.abc import Iterator
from functools import partial

from bot.cards import (
    BREAK,
    Block,
    Card,
    Choice,
    Style,
    TextField,
    bold,
    heading,
    small,
    tag,
)
from bot.core import Press, Sight, Table
from bot.games.leaf.frame import BUILDER, LEAF
from bot.games.leaf.rolls.obstacles import qualities_in
from bot.games.leaf.sheets.card import sheet_listing
from bot.games.leaf.sheets.editing import circle_changes, editing, save
from bot.games.leaf.sheets.gear import edit_gear, equipment_field, with_equipment
from bot.games.leaf.sheets.glance import glance, resistance
from bot.games.leaf.story.growth import entry_key
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable, save_edit
from rules.core import NAME_LENGTH, Refusal, listed
from rules.leaf.circles import FAMILIES, Circle, Family, Which, loose, rewrite, written
from rules.leaf.gear import Armour, arms_among
from rules.leaf.sheet import (
    DESCRIPTION_LENGTH,
    STORY_LENGTH,
    Sheet,
    set_resistant,
)

_EXAMPLES = {
    Which.ABILITIES: (
        "Sailor: Rigging, Swimming, Cutlass",
        "Trader: Sums, Bluff",
        "Fiddler: Music",
    ),
    Which.TRAITS: ("Daring: Rash, Proud, Hardy", "Friendly: Warm, Chatty", "Pious: Hopeful"),
}
_LINE_LENGTH = 200


def _family_fields(which: Which, circle: Circle, *, whole: bool = True) -> list[TextField]:
    families = (*circle.families, *[Family()] * len(FAMILIES))
    return [
        TextField(
            rank.lower(),
            f"{rank} Family, with {size} {which.label if size > 1 else which.one}",
            _LINE_LENGTH,
            written(family),
            required=whole,
            hint=f"Like this. {example}",
        )
        for (rank, size), family, example in zip(
            FAMILIES.items(), families, _EXAMPLES[which], strict=False
        )
    ]


def _description(sheet: Sheet) -> TextField:
    hint = "Who are they, in a line?"
    return TextField(
        "description", "Description", DESCRIPTION_LENGTH, sheet.description, False, hint=hint
    )


def _story(label: str, text: str) -> TextField:
    return TextField(label.lower(), label, STORY_LENGTH, text, required=False, long=True)


@LEAF.command("create", "Make your own character, in two forms", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@LEAF.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name, description = TextField("name", "Name", NAME_LENGTH), _description(Sheet())
    families = _family_fields(Which.ABILITIES, Circle())
    answers = press.ask("A new character, 1 of 2: Abilities", name, description, *families)
    abilities = rewrite(Circle(), [answers[field] for field in families])
    sheet = Sheet(description=answers[description], abilities=abilities, draft=True)
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


def _is_bare(sheet: Sheet) -> bool:
    return not (sheet.weapon or sheet.ranged_weapon) and sheet.armour == Armour.NONE


@LEAF.action("create_traits", form=True)
def second_form(table: Table, press: Press) -> None:
    character, sheet = editing(table, press, circles=True)
    if sheet.obstacle:
        raise Refusal("An obstacle has Qualities, and no Traits.")
    families = _family_fields(Which.TRAITS, sheet.traits)
    background, equipment = _story("Background", sheet.background), equipment_field(sheet)
    answers = press.edit("A new character, 2 of 2: Traits", *families, background, equipment)
    traits = rewrite(sheet.traits, [answers[field] for field in families])
    sheet = with_equipment(sheet, answers).but(traits=traits, background=answers[background])
    if sheet.draft and _is_bare(sheet):
        weapon, bow, armour = arms_among(sheet.equipment)
        sheet = sheet.but(weapon=weapon, ranged_weapon=bow, armour=armour)
    save(table, character, sheet, "Traits written")


@LEAF.action("circle", form=True)
def edit_circle(table: Table, press: Press) -> None:
    character, sheet = editing(table, press, circles=True)
    which = Which.ABILITIES if sheet.obstacle else press.arg().member(Which)
    circle = sheet.circle(which)
    if sheet.obstacle:
        held = ", ".join(entry.name for entry in circle.entries)
        field = TextField("qualities", "Up to 3, with commas between", _LINE_LENGTH, held, False)
        typed = press.edit("Qualities", field)[field]
        circle = loose(qualities_in(typed), circle)
    else:
        families = _family_fields(which, circle, whole=not character.npc)
        answers = press.edit(which.label, *families)
        circle = rewrite(circle, [answers[field] for field in families], whole=not character.npc)
    changes = circle_changes(sheet.circle(which), circle)
    save(table, character, sheet.with_circle(which, circle), *changes)


@LEAF.action("resistant")
def choose_resistant(table: Table, press: Press) -> None:
    character, sheet = editing(table, press, circles=True)
    entries = [(which, entry.name) for which, entry in sheet.entries()]
    chosen = [pick.tagged(entries, partial(entry_key, sheet)) for pick in press.picks]
    sheet = set_resistant(sheet, chosen)
    counting = listed((name for _, name in chosen), most=len(entries))
    save(
        table, character, sheet, f"a maximum of {sheet.max_life}, counting {counting or 'no entry'}"
    )


@LEAF.action("story", form=True)
def edit_story(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    fields = (
        _description(sheet),
        _story("Background", sheet.background),
        _story("Notes", sheet.notes),
    )
    answers = press.edit(character.name, *fields)
    sheet = sheet.but(**{field.key: answers[field] for field in fields})
    changed = listed(field.key for field in fields if answers.changed(field))
    save_edit(table, character, sheet, f"{changed or 'nothing'} rewritten", quietly=True)


@LEAF.action("done")
def finish_draft(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    if not sheet.draft:
        raise Refusal(f"{character.name} is already in play.")
    if not sheet.filled:
        raise Refusal(f"{character.name} needs six Abilities and six Traits first.")
    table.characters.save(character.id, sheet.but(draft=False))
    introduce(table, character, resistance(sheet))


def _controls(sheet: Sheet, *, circles: bool) -> Iterator[Block]:
    if sheet.obstacle:
        yield edit_circle.button("Qualities", Which.ABILITIES) if circles else None
    elif sheet.draft and not sheet.traits.entries:
        yield second_form.button("Next: Traits", style=Style.PRIMARY)
        yield edit_circle.button("Change the Abilities", Which.ABILITIES)
        return
    else:
        entries = [
            Choice(e.name, tag(entry_key(sheet, (which, e.name))), which.one, e.life_point)
            for which, e in sheet.entries()
            if circles
        ]
        unasked = sheet.draft and _is_bare(sheet)
        yield edit_gear.button("Next: weapon and armour", style=Style.PRIMARY) if unasked else None
        yield choose_resistant.menu("Entries that give a Life Point", entries, least=0, most=12)
        yield edit_gear.button("Equipment")
        yield (edit_circle.button(which.label, which) for which in Which if circles)
    yield edit_story.button("Story and notes")
    yield BREAK
    if not (sheet.draft and sheet.filled):
        yield LEAF.sheet_panel.button("Back")
    elif _is_bare(sheet):
        yield finish_draft.button("Done: unarmed, and no armour")
    else:
        yield finish_draft.button("Done", style=Style.GO)


@BUILDER.draws
def builder_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    circles = sheet.draft or sight.viewer.gm
    advice = "" if circles else "This sheet is in play, so only a GM changes its circles."
    if sheet.draft and sheet.filled:
        advice = (
            "Each entry that clearly stands for resistance gives a Life Point: pick any below."
            " In combat the better weapon and the better armour each count 1, so check those too."
        )
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(advice),
        bold(glance(sheet)),
        sheet_listing(sheet),
        _controls(sheet, circles=circles),
    )
