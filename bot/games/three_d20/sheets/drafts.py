"""A new character: `/3d20 create`, starting from a ready-made one, and finishing."""

from bot import play
from bot.cards import Card, Choice, ChoiceField, TextField, md, small, tag
from bot.core import Press, Table
from bot.games.three_d20.frame import BUILDER, D20
from bot.games.three_d20.sheets.editing import concept_field, editing
from bot.shared.newcomers import introduce
from rules.core import NAME_LENGTH, Refusal, count, listed
from rules.three_d20.building import points_left
from rules.three_d20.ready_made import CHARACTERS
from rules.three_d20.sheet import Sheet


def shortfalls(sheet: Sheet) -> str:
    """What a player may have overlooked, as words that follow “with”."""
    left = points_left(sheet)
    unspent = [f"{count(left, 'point')} unspent"] * (left > 0)
    return listed(unspent + ["no weapon"] * (not sheet.weapons))


@D20.command("create", "Make your own character with 100 points", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@D20.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name, concept = TextField("name", "Name", most=NAME_LENGTH), concept_field()
    models = [Choice(each, tag(each), sheet.concept) for each, sheet in CHARACTERS.items()]
    hint = "A ready-made sheet, for you to change. Leave it empty for a blank one"
    model = ChoiceField("model", "Start from", models, least=0, hint=hint)
    answers = press.ask("A new character", name, concept, model)
    start = CHARACTERS.get(answers.label(model), Sheet())
    sheet = start.but(concept=answers[concept] or start.concept, draft=True)
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


@D20.action("rebuild")
def rebuild(table: Table, press: Press) -> None:
    """A sheet in play, such as a ready-made one, becomes a draft again."""
    now = editing(table, press)
    if now.sheet.draft or now.character.npc:
        raise Refusal(f"{now.character.name}'s points can be moved already.")
    now.need_leisure()
    if play.allowed(table, now.character, "move their points around, as in a new character"):
        table.characters.save(now.character.id, now.sheet.but(draft=True))
        line = f"{now.character.name} is a draft again: points move freely until Done or a roll."
        table.log(line, now.character)
        table.reply.public(Card(line, small(md("`/sheet` has the editor."))))


@D20.action("done")
def finish_draft(table: Table, press: Press) -> None:
    now = editing(table, press)
    if not now.sheet.draft:
        raise Refusal(f"{now.character.name} is already in play.")
    table.characters.save(now.character.id, now.sheet.but(draft=False))
    introduce(table, now.character, (lacks := shortfalls(now.sheet)) and f"with {lacks}")
