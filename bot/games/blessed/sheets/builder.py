"""Making and editing a sheet: `/blessed create`, and the builder."""

from bot.cards import BREAK, Card, Listing, Style, TextField, heading, small
from bot.core import Press, Sight, Table
from bot.games.blessed.forms import answer_to, field_for, make
from bot.games.blessed.frame import BLESSED, BUILDER
from bot.games.blessed.offers import buttons, for_viewer, menu, offers, picked
from bot.games.blessed.sheets.card import outlook, sheet_lines, stat_line
from bot.games.blessed.staging import Play, between_rolls, glimpse
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable
from rules.blessed.characters import creation, editing
from rules.blessed.characters.sheet import Sheet
from rules.blessed.moves import Given, Move
from rules.blessed.stage import Stage
from rules.core import NAME_LENGTH, Refusal, listed


@BLESSED.command("create", "Make your own character, step by step", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@BLESSED.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name = TextField("name", "Name", most=NAME_LENGTH)
    pronouns = TextField("pronouns", "Pronouns", most=40, required=False)
    asks = editing.foundation(table.setup(BLESSED))
    highest, lifestyle, ethic = asks
    answers = press.ask("A new character", name, pronouns, *(field_for(ask) for ask in asks))
    given = Given({ask.label: answer_to(ask, answers) for ask in asks})
    blank = creation.blank(table.setup(BLESSED)).but(pronouns=answers[pronouns])
    sheet = creation.founded(blank, given.one(highest), given.one(lifestyle), given.one(ethic))
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


@BLESSED.action("edit")
def edit(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)

    def find(stage: Stage) -> Move:
        legal = [*editing.steps(stage, character.id), *editing.rulings(stage, character.id)]
        return picked(table, press, stage, legal)

    if find(glimpse(table.sight)).label in editing.NUMBERS:
        between_rolls(table, character)
    play = Play(table, private=character.npc)
    make(press, find(play.stage))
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
    raised = creation.RAISED.get((sheet.lifestyle, sheet.ethic))
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(_advice(sheet)),
        outlook(sheet),
        small(f"Together they raise {listed(raised)}.") if sheet.draft and raised else None,
        stat_line(stage, who),
        Listing(list(sheet_lines(stage, who))),
        buttons(edit, steps, Style.PLAIN),
        menu(edit, "As the GM…", rulings),
        BREAK,
        finish_draft.button("Done", style=Style.GO) if sheet.draft and sheet.aptitudes else None,
        None if sheet.draft else BLESSED.sheet_panel.button("Back"),
    )
