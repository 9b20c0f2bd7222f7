"""Making and editing a sheet: `/aa create`, and the builder."""

from bot import play
from bot.cards import (
    BREAK,
    Block,
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    Style,
    TextField,
    bold,
    heading,
    quote,
    small,
    tag,
)
from bot.core import Character, Press, Sight, Table
from bot.games.aptitude.frame import AA, BUILDER, EQUIPMENT, sheet_of, tell
from bot.games.aptitude.options import named_choices
from bot.games.aptitude.sheets.card import sheet_lines
from bot.games.aptitude.sheets.glance import glance
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable, save_edit
from rules.aptitude import sheet as sheets
from rules.aptitude.affinities import HEALTH_FROM, HIGHEST_SCORE, Group
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import HIGHEST_BONUS, MOST_APTITUDE, Sheet, Specialty
from rules.core import NAME_LENGTH, Refusal, listed

_RANKS = "1–4 Beginner, 5–8 Trained, 9–12 Advanced, 13+ Mastery"
_CONCEPT = TextField("concept", "Who are they, in a line?", required=False)


@AA.command("create", "Make your own character, step by step", reads=True)
def create_command(table: Table) -> None:
    create.begin(table)


@AA.action("create", form=True, any_time=True)
def create(table: Table, press: Press) -> None:
    name = TextField("name", "Name", most=NAME_LENGTH)
    answers = press.ask("A new character", name, _CONCEPT)
    sheet = Sheet(concept=answers[_CONCEPT], draft=True)
    character = table.characters.add(answers[name], sheet, table.user_id)
    table.log(f"{character.name} was created.", character)
    table.reply.private(BUILDER, character.id)


def _whose(sheet: Sheet) -> str:
    return "is built from the questionnaire" if sheet.draft else "is in play"


def _editing(table: Table, press: Press, *, numbers: bool = True) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    sheet = sheet_of(table, character.id)
    if numbers and not sheet.players_own:
        table.need_gm(f"change the numbers of a sheet that {_whose(sheet)}")
    return character, sheet


def _save(table: Table, character: Character, sheet: Sheet, change: str) -> None:
    if sheet.draft or character.npc:
        save_edit(table, character, sheet, change, quietly=True)
    else:
        table.characters.save(character.id, sheet)
        tell(table, (character, f"{character.name}: {change}."))


def _steps(setup: Setup) -> dict[str, list[str]]:
    """The Affinities by group, in forms of five fields at most."""
    steps = {}
    for group in Group:
        names = setup.group(group)
        forms = -(-len(names) // 5)
        for index in range(forms):
            label = f"{group} {index + 1}/{forms}" if forms > 1 else str(group)
            steps[label] = names[index * len(names) // forms : (index + 1) * len(names) // forms]
    return steps


@AA.action("scores", form=True)
def set_scores(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    steps = _steps(table.setup(AA))
    step = press.arg().tagged(steps)
    fields = [
        NumberField(tag(n), n, 0, HIGHEST_SCORE, sheet.score(n), blank=sheet.score(n), hint=_RANKS)
        for n in steps[step]
    ]
    answers = press.ask(f"{step} Affinities", *fields)
    for field in fields:
        sheet = sheets.set_score(sheet, field.label, answers[field])
    _save(table, character, sheet, listed(f"{f.label} {answers[f]}" for f in fields))


@AA.action("aptitude", form=True)
def set_aptitude(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    names = table.setup(AA).names
    generic = NumberField(
        "generic", "Generic Aptitude", 0, MOST_APTITUDE, sheet.generic, sheet.generic
    )
    hint = "Where they have promise that is not yet skill"
    which = ChoiceField("which", "Affinity Aptitude in", named_choices(names), 0, len(names), hint)
    points = NumberField("points", "How much in each of those", 0, MOST_APTITUDE, 1, blank=1)
    answers = press.ask("Aptitude", generic, which, points)
    pools: dict[str | None, int] = {
        None: answers[generic],
        **{n: answers[points] for n in names if tag(n) in answers[which]},
    }
    for pool, amount in pools.items():
        sheet = sheets.set_aptitude(sheet, pool, amount)
    _save(
        table, character, sheet, listed(f"{n} {p or 'Generic'} Aptitude" for p, n in pools.items())
    )


@AA.action("specialty", form=True)
def add_specialty(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    name = TextField("name", "Specialty", most=NAME_LENGTH, hint="Something narrow, like Tracking")
    affinity = ChoiceField("affinity", "Of which Affinity", named_choices(table.setup(AA).names))
    dice = NumberField("dice", "Extra dice", 1, HIGHEST_BONUS, default=2)
    answers = press.ask("A Specialty", name, affinity, dice)
    added = Specialty(name=answers[name], affinity=answers.label(affinity), dice=answers[dice])
    _save(table, character, sheets.put_specialty(sheet, added), f"{added.name} +{added.dice}")


@AA.action("unwrite")
def remove_line(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press)
    if press.arg().word == "specialty":
        gone = press.pick.tagged(sheet.specialties, lambda each: each.name)
        _save(table, character, sheets.drop_specialty(sheet, gone), f"no longer has {gone.name}")
    else:
        healed = press.pick.tagged(sheet.consequences)
        kept = [each for each in sheet.consequences if each != healed]
        _save(table, character, sheet.but(consequences=kept), f"rid of “{healed}”")


@AA.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press, numbers=False)
    concept = TextField(_CONCEPT.key, _CONCEPT.label, default=sheet.concept, required=False)
    choices = named_choices(table.setup(AA).names, sheet.defence)
    defence = ChoiceField(
        "defence", "Defends with", choices, hint="Sets the Cost of attacking them"
    )
    answers = press.ask(character.name, concept, defence)
    chosen = answers.label(defence)
    free = sheet.players_own or chosen == sheet.defence
    if not (free or play.allowed(table, character, f"defend with {chosen}")):
        return
    sheet = sheet.but(concept=answers[concept], defence=chosen)
    _save(table, character, sheet, f"defends with {sheet.defence}")


@AA.action("done")
def finish_draft(table: Table, press: Press) -> None:
    character, sheet = _editing(table, press, numbers=False)
    if not sheet.draft:
        raise Refusal(f"{character.name} is already in play.")
    if sheet.by_gm:
        table.need_gm(f"finish a sheet that {_whose(sheet)}")
    table.characters.save(character.id, sheet.but(draft=False))
    introduce(table, character)


@BUILDER.draws
def builder_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    setup, open_to_change = sight.setup(AA), sheet.players_own or sight.viewer.gm
    advice = (
        f"Score each group as their past suggests: {_RANKS}. There is no budget."
        f" Health is {listed(HEALTH_FROM)} added up."
        if open_to_change
        else f"This sheet {_whose(sheet)}, so only Improving or a GM changes its numbers."
    )
    numbers: Block = [
        [set_scores.button(label, tag(label), style=Style.PRIMARY) for label in _steps(setup)],
        BREAK,
        set_aptitude.button("Aptitude"),
        add_specialty.button("Add a Specialty"),
    ]
    specialties = [Choice(each.name, tag(each.name)) for each in sheet.specialties]
    removals = [
        remove_line.menu("Remove a Specialty", specialties, "specialty"),
        remove_line.menu(
            "Remove a consequence", named_choices(dict.fromkeys(sheet.consequences)), "harm"
        ),
    ]
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(advice),
        bold(glance(sheet)),
        Listing([*sheet_lines(sheet, setup), *map(quote, sheet.background.splitlines())]),
        numbers if open_to_change else None,
        EQUIPMENT.button("Equipment"),
        describe.button("Concept and defence"),
        removals if open_to_change else None,
        BREAK,
        finish_draft.button("Done", style=Style.GO)
        if sheet.draft and open_to_change
        else AA.sheet_panel.button("Back"),
    )
