"""Making and editing a sheet: `/leaf create`, and the builder."""

from collections.abc import Iterator

from bot import play
from bot.cards import (
    BREAK,
    Block,
    Card,
    Choice,
    ChoiceField,
    Style,
    TextField,
    bold,
    heading,
    small,
    tag,
)
from bot.core import Character, Press, Sight, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import BUILDER, LEAF, sheet_of
from bot.games.leaf.options import ARMOURS, RANGED_WEAPONS
from bot.games.leaf.sheets.card import gear_line, sheet_listing
from bot.games.leaf.sheets.glance import glance, resistance
from bot.games.leaf.story.growth import entry_key
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable, save_edit
from rules.core import NAME_LENGTH, Refusal, listed
from rules.leaf.circles import FAMILIES, Circle, Family, Which, loose, names_in, rewrite, written
from rules.leaf.sheet import (
    DESCRIPTION_LENGTH,
    MOST_EQUIPMENT,
    MOST_QUALITIES,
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


def _equipment(sheet: Sheet) -> TextField:
    hint = "Tools that might help with an Action, with commas between"
    held = ", ".join(sheet.equipment)
    return TextField("equipment", "Equipment", STORY_LENGTH, held, required=False, hint=hint)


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


def _editing(table: Table, press: Press, *, circles: bool = False) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    if circles and not sheet.draft:
        table.need_gm("change the circles of a sheet that is in play")
    return character, sheet


def _save(table: Table, character: Character, sheet: Sheet, change: str) -> None:
    save_edit(table, character, sheet, change, quietly=sheet.draft)


@LEAF.action("create_traits", form=True)
def second_form(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press, circles=True)
    if sheet.obstacle:
        raise Refusal("An obstacle has Qualities, and no Traits.")
    families = _family_fields(Which.TRAITS, sheet.traits)
    background, equipment = _story("Background", sheet.background), _equipment(sheet)
    answers = press.ask("A new character, 2 of 2: Traits", *families, background, equipment)
    sheet = sheet.but(
        traits=rewrite(sheet.traits, [answers[field] for field in families]),
        background=answers[background],
        equipment=names_in(answers[equipment], "pieces of equipment", MOST_EQUIPMENT),
    )
    _save(table, character, sheet, "Traits written")


@LEAF.action("circle", form=True)
def edit_circle(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press, circles=True)
    which = Which.ABILITIES if sheet.obstacle else press.arg().member(Which)
    circle = sheet.circle(which)
    if sheet.obstacle:
        held = ", ".join(entry.name for entry in circle.entries)
        field = TextField("qualities", "Up to 3, with commas between", _LINE_LENGTH, held, False)
        typed = press.ask("Qualities", field)[field]
        circle = loose(names_in(typed, "Qualities", MOST_QUALITIES))
    else:
        families = _family_fields(which, circle, whole=not character.npc)
        answers = press.ask(which.label, *families)
        circle = rewrite(circle, [answers[field] for field in families], whole=not character.npc)
    now = listed(entry.name for entry in circle.entries) or "none"
    _save(table, character, sheet.with_circle(which, circle), f"{which.label} now {now}")


@LEAF.action("resistant")
def choose_resistant(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press, circles=True)
    entries = [(which, entry.name) for which, entry in sheet.entries()]
    chosen = [pick.tagged(entries, entry_key) for pick in press.picks]
    sheet = set_resistant(sheet, chosen)
    reason = f", counting {listed(name for _, name in chosen)}" if chosen else ""
    _save(table, character, sheet, f"{sheet.max_life} Life Points{reason}")


@LEAF.action("gear", form=True)
def edit_gear(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    weapon = TextField(
        "weapon", "Weapon", NAME_LENGTH, sheet.weapon, False, hint="Empty if unarmed"
    )
    bows = [Choice(k, tag(k), chosen=v == sheet.ranged_weapon) for k, v in RANGED_WEAPONS.items()]
    ranged = ChoiceField("ranged", "Ranged weapon", bows, 0, hint="Or whichever is most like it")
    suits = [Choice(k, v, chosen=v == sheet.armour) for k, v in ARMOURS.items()]
    armour, equipment = ChoiceField("armour", "Armour", suits), _equipment(sheet)
    answers = press.ask("Equipment", weapon, ranged, armour, equipment)
    sheet = sheet.but(
        weapon=answers[weapon],
        ranged_weapon=RANGED_WEAPONS.get(answers.label(ranged)),
        armour=ARMOURS[answers.label(armour)],
        equipment=names_in(answers[equipment], "pieces of equipment", MOST_EQUIPMENT),
    )
    rearms = gear_line(sheet) != gear_line(sheet_of(table, character.id))
    fighting = rearms and roster.combat_of(table.public, character.id)
    arms = listed(filter(None, (sheet.weapon, sheet.ranged_weapon))) or "no weapon"
    wish = f"fight on with {arms}; armour: {sheet.armour}"
    if fighting and not play.allowed(table, character, wish, hidden=fighting.hidden):
        return
    held = filter(None, (sheet.weapon, sheet.ranged_weapon, *sheet.equipment))
    _save(table, character, sheet, f"carries {listed(held) or 'nothing'}; armour: {sheet.armour}")


@LEAF.action("story", form=True)
def edit_story(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    fields = (
        _description(sheet),
        _story("Background", sheet.background),
        _story("Notes", sheet.notes),
    )
    answers = press.ask(character.name, *fields)
    sheet = sheet.but(**{field.key: answers[field] for field in fields})
    save_edit(table, character, sheet, "story rewritten", quietly=True)


@LEAF.action("done")
def finish_draft(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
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
            Choice(entry.name, tag(entry_key((which, entry.name))), which.one, entry.life_point)
            for which, entry in sheet.entries()
            if circles
        ]
        yield choose_resistant.menu("Entries that give a Life Point", entries, least=0, most=12)
        yield edit_gear.button("Equipment")
        yield (edit_circle.button(which.label, which) for which in Which if circles)
    yield edit_story.button("Story and notes")
    yield BREAK
    ready = sheet.draft and sheet.filled
    yield finish_draft.button("Done", style=Style.GO) if ready else LEAF.sheet_panel.button("Back")


@BUILDER.draws
def builder_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    circles = sheet.draft or sight.viewer.gm
    advice = "" if circles else "This sheet is in play, so only a GM changes its circles."
    if sheet.draft and sheet.filled:
        advice = (
            "Each entry that clearly stands for resistance gives a Life Point: pick any below."
            " Weapons and armour are under Equipment."
        )
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(advice),
        bold(glance(sheet)),
        sheet_listing(sheet),
        _controls(sheet, circles=circles),
    )
