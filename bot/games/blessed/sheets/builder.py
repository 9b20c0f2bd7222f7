"""Making and editing a sheet: `/blessed create`, `/blessed npc`, and the builder."""

from typing import Annotated

from bot.cards import BREAK, Card, Listing, Style, TextField, heading, small
from bot.commands.ready_made import introduce, make_npcs
from bot.core import Number, Pick, Press, Sight, Suggestion, Table, Text
from bot.games.blessed.frame import BLESSED, BUILDER
from bot.games.blessed.offers import (
    answer_to,
    buttons,
    field_for,
    for_viewer,
    make,
    menu,
    offers,
    picked,
)
from bot.games.blessed.options import DICE, any_stat, sides_of, stats_of
from bot.games.blessed.sheets.card import outlook, sheet_lines, stat_line
from bot.games.blessed.staging import Play, glimpse
from bot.shared.options import Filled, HiddenNpc, HowMany
from bot.shared.sheet import editable
from rules.blessed.characters import creation, editing
from rules.blessed.characters.names import Tag
from rules.blessed.characters.sheet import MOST, Sheet, become_apt
from rules.blessed.characters.stats import resized
from rules.blessed.effect import EFFECTS
from rules.blessed.moves import Given
from rules.core import NAME_LENGTH, Refusal, clean_name, find_many, fold


@BLESSED.command("create", "Make your own character, step by step", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


BLESSED.create = create_command


@BLESSED.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name = TextField("name", "Name", most=NAME_LENGTH)
    pronouns = TextField("pronouns", "Pronouns", most=40, required=False)
    asks = editing.foundation(table.setup(BLESSED))
    highest, lifestyle, ethic = asks
    answers = press.ask("A new character", name, pronouns, *(field_for(ask) for ask in asks))
    given = Given({ask.label: answer_to(ask, answers) for ask in asks})
    blank = Sheet(pronouns=answers[pronouns], draft=True)
    sheet = creation.founded(blank, given.one(highest), given.one(lifestyle), given.one(ethic))
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


def _tags(_sight: Sight, _filled: Filled) -> list[Suggestion]:
    return [Suggestion(each.value, f"{each}: {EFFECTS[each].summary}") for each in Tag]


@BLESSED.command("npc", "Make NPCs or monstrosities from a few numbers", gm=True)
def npc(
    table: Table,
    name: Annotated[str, Text("Its name; several are numbered", NAME_LENGTH)],
    count: HowMany = 1,
    die: Annotated[str, Pick("Its die in every Stat (default: d4)", DICE)] = "d4",
    best: Annotated[
        str, Text("Stats one size larger; name one twice for two", suggest=any_stat, many=True)
    ] = "",
    sp: Annotated[int | None, Number("Its Starting Position (default: 10)", 1, MOST)] = None,
    recovery: Annotated[str, Text("How far below that each Recovery button lies", 30)] = "",
    tags: Annotated[str, Text("Its secret tags", suggest=_tags, many=True)] = "",
    aptitudes: Annotated[str, Text("Its Aptitudes, with commas between", 400)] = "",
    hidden: HiddenNpc = False,
) -> None:
    setup = table.setup(BLESSED)
    sheet = Sheet(stats=dict.fromkeys(creation.trainable(setup), sides_of(die)))
    for stat in stats_of(setup, best):
        sheet = sheet.with_die(stat, resized(sheet.die(stat), 1))
    for area in filter(fold, aptitudes.split(",")):
        sheet = become_apt(sheet, clean_name(area, "An Aptitude"))
    if sp or recovery or tags:
        nature = editing.monstrosity(sp or 10, recovery, find_many(tags, Tag, "tag"))
        sheet = sheet.but(monstrosity=nature)
    make_npcs(table, name, sheet, count, hidden=hidden)


@BLESSED.action("edit")
def edit(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    play = Play(table, private=character.npc)
    stage = play.stage
    legal = [*editing.steps(stage, character.id), *editing.rulings(stage, character.id)]
    make(press, picked(table, press, stage, legal))
    play.announce(character.id)
    table.reply.private(BUILDER, character.id)


@BLESSED.action("done")
def finish_draft(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    sheet = table.characters.sheet(character.id, Sheet)
    if not sheet.draft:
        raise Refusal(f"{character.name} is already in play.")
    table.characters.save(character.id, sheet.but(draft=False))
    introduce(table, character)


def _advice(sheet: Sheet) -> str:
    if not sheet.draft:
        return "This sheet is in play, so the Session Shop or a GM changes its dice."
    if not sheet.aptitudes:
        number = creation.starting_aptitudes(sheet)
        return f"Sketch a Backstory, then draw {number} Aptitudes from it, such as Sailing."
    return "Add three or four items and an appearance, then press Done."


@BUILDER.draws
def builder_card(sight: Sight, who: int) -> Card:
    character, sheet = editable(sight, who, Sheet)
    stage = glimpse(sight)
    steps, rulings = (
        offers(stage, for_viewer(sight, moves))
        for moves in (editing.steps(stage, who), editing.rulings(stage, who))
    )
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(_advice(sheet)),
        outlook(sheet),
        stat_line(stage, who),
        Listing(list(sheet_lines(stage, who))),
        buttons(edit, steps, Style.PLAIN),
        menu(edit, "As the GM…", rulings),
        BREAK,
        finish_draft.button("Done", style=Style.GO) if sheet.draft and sheet.aptitudes else None,
        None if sheet.draft else BLESSED.sheet_panel.button("Back"),
    )
