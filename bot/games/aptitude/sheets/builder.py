"""Making and editing a sheet: `/aa create`, and the builder."""

from bot import play
from bot.cards import (
    BREAK,
    Block,
    Card,
    ChoiceField,
    Listing,
    NumberField,
    Style,
    TextField,
    bold,
    dotted,
    heading,
    quote,
    small,
    tag,
)
from bot.core import Press, Sight, Table
from bot.games.aptitude.frame import AA, BUILDER, EQUIPMENT
from bot.games.aptitude.options import named_choices, thing_choices
from bot.games.aptitude.sheets.card import sheet_lines
from bot.games.aptitude.sheets.editing import RANKS, defence_field, editing, save, whose
from bot.games.aptitude.sheets.glance import glance
from bot.games.aptitude.sheets.writing import write
from bot.shared.newcomers import introduce
from bot.shared.sheet import editable
from rules.aptitude import sheet as sheets
from rules.aptitude.affinities import HEALTH_FROM, HIGHEST_SCORE, Group
from rules.aptitude.health import UNNAMED, reword_consequence
from rules.aptitude.pool import fitted
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import HIGHEST_BONUS, MOST_APTITUDE, Sheet, Specialty
from rules.aptitude.shorthand import specialty_line
from rules.core import NAME_LENGTH, Refusal, listed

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
    character, sheet = editing(table, press)
    steps = _steps(table.setup(AA))
    step = press.arg().tagged(steps)
    fields = [
        NumberField(tag(n), n, 0, HIGHEST_SCORE, sheet.score(n), blank=sheet.score(n), hint=RANKS)
        for n in steps[step]
    ]
    answers = press.edit(f"{step} Affinities", *fields)
    scores = {f.label: answers[f] for f in fields if answers[f] != sheet.score(f.label)}
    change = listed(f"{name} {sheet.score(name)} → {score}" for name, score in scores.items())
    save(table, character, sheets.set_scores(sheet, scores), change)


@AA.action("aptitude", form=True)
def set_aptitude(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    names = table.setup(AA).names
    generic = NumberField(
        "generic", "Generic Aptitude", 0, MOST_APTITUDE, sheet.generic, sheet.generic
    )
    hint = "Where they have promise that is not yet skill"
    which = ChoiceField("which", "Affinity Aptitude in", named_choices(names), 0, len(names), hint)
    points = NumberField("points", "How much in each of those", 0, MOST_APTITUDE, 1, blank=1)
    answers = press.edit("Aptitude", generic, which, points)
    pools: dict[str | None, int] = {
        None: answers[generic],
        **{n: answers[points] for n in names if tag(n) in answers[which]},
    }
    pools = {pool: amount for pool, amount in pools.items() if amount != sheet.aptitude(pool)}
    for pool, amount in pools.items():
        sheet = sheets.set_aptitude(sheet, pool, amount)
    save(
        table, character, sheet, listed(f"{n} {p or 'Generic'} Aptitude" for p, n in pools.items())
    )


@AA.action("specialty", form=True)
def add_specialty(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    name = TextField("name", "Specialty", most=NAME_LENGTH, hint="Something narrow, like Tracking")
    affinity = ChoiceField("affinity", "Of which Affinity", named_choices(table.setup(AA).names))
    dice = NumberField("dice", "Extra dice", 1, HIGHEST_BONUS, default=2)
    answers = press.ask("A Specialty", name, affinity, dice)
    added = Specialty(name=answers[name], affinity=answers.label(affinity), dice=answers[dice])
    save(table, character, sheets.add_specialty(sheet, added), f"gains {specialty_line(added)}")


@AA.action("change_specialty", form=True)
def change_specialty(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    old = press.pick.tagged(sheet.specialties, lambda each: each.id)
    name = TextField("name", "Specialty", NAME_LENGTH, old.name)
    choices = named_choices(table.setup(AA).names, old.affinity)
    affinity = ChoiceField("affinity", "Of which Affinity", choices, least=0)
    dice = NumberField("dice", "Extra dice", 1, HIGHEST_BONUS, old.dice)
    answers = press.edit(f"Change {old.name}", name, affinity, dice)
    new = old.renamed(answers[name])
    new = new.but(affinity=answers.label(affinity) or old.affinity, dice=answers[dice])
    change = f"{specialty_line(old)} is now {specialty_line(new)}" * (new != old)
    save(table, character, sheets.change_specialty(sheet, new), change)


@AA.action("reword_harm", form=True)
def reword_harm(table: Table, press: Press) -> None:
    """Also for naming one that was noted for later."""
    character, sheet = editing(table, press)
    old = press.pick.tagged(sheet.consequences)
    field = TextField("consequence", "What is the lasting harm?", 80, old * (old != UNNAMED))
    new = press.edit("A permanent consequence", field)[field]
    change = f"“{old}” is now “{new}”" * (new != old)
    save(table, character, reword_consequence(sheet, old, new), change)


@AA.action("unwrite")
def remove_line(table: Table, press: Press) -> None:
    character, sheet = editing(table, press)
    if press.arg().word == "specialty":
        gone = press.pick.tagged(sheet.specialties, lambda each: each.id)
        save(table, character, sheets.drop_specialty(sheet, gone), f"no longer has {gone.name}")
    else:
        healed = press.pick.tagged(sheet.consequences)
        save(table, character, reword_consequence(sheet, healed, ""), f"rid of “{healed}”")


@AA.action("describe", form=True)
def describe(table: Table, press: Press) -> None:
    character, sheet = editing(table, press, numbers=False)
    concept = TextField(_CONCEPT.key, _CONCEPT.label, default=sheet.concept, required=False)
    defence = defence_field(sheet, table.setup(AA))
    answers = press.edit(character.name, concept, defence)
    changes = ["has a new concept"] if answers.changed(concept) else []
    if answers.changed(defence):
        chosen = answers.label(defence)
        if not (sheet.players_own or play.allowed(table, character, f"defend with {chosen}")):
            return
        sheet = sheet.but(defence=chosen)
        changes.append(f"defends with {chosen}")
    save(table, character, sheet.but(concept=answers[concept]), listed(changes))


@AA.action("done")
def finish_draft(table: Table, press: Press) -> None:
    character, sheet = editing(table, press, numbers=False)
    if not sheet.draft:
        raise Refusal(f"{character.name} is already in play.")
    if sheet.by_gm:
        table.need_gm(f"finish a sheet that {whose(sheet)}")
    table.characters.save(character.id, sheet.but(draft=False))
    introduce(table, character)


@BUILDER.draws
def builder_card(sight: Sight, character_id: int) -> Card:
    character, sheet = editable(sight, character_id, Sheet)
    setup, open_to_change = sight.setup(AA), sheet.players_own or sight.viewer.gm
    advice = (
        f"Score each group as their past suggests: {RANKS}. There is no budget."
        f" Health is {listed(HEALTH_FROM)} added up."
        if open_to_change
        else f"This sheet {whose(sheet)}, so only Improving or a GM changes its numbers."
    )
    if sheet.draft and sheet.by_gm and open_to_change:
        advice = f"These numbers began as a guess from English words in the answers below. {advice}"
    numbers: Block = [
        write.button("Whole sheet in one form", style=Style.PRIMARY),
        BREAK,
        [set_scores.button(label, tag(label), style=Style.PRIMARY) for label in _steps(setup)],
        BREAK,
        set_aptitude.button("Aptitude"),
        add_specialty.button("Add a Specialty"),
    ]
    specialties = thing_choices(sheet.specialties)
    harms = named_choices(dict.fromkeys(sheet.consequences))
    lists = [
        change_specialty.menu("Change or rename a Specialty", specialties),
        remove_line.menu("Remove a Specialty", specialties, "specialty"),
        reword_harm.menu("Name or reword a consequence", harms),
        remove_line.menu("Remove a consequence", harms, "harm"),
    ]
    return Card(
        heading(f"{'Making' if sheet.draft else 'Editing'} {character.name}"),
        small(advice),
        dotted(bold(glance(sheet)), f"defends with {fitted(sheet, setup).defence}"),
        Listing([*sheet_lines(sheet, setup), *filter(None, [quote(sheet.background)])]),
        numbers if open_to_change else None,
        EQUIPMENT.button("Equipment"),
        describe.button("Concept and defence"),
        lists if open_to_change else None,
        BREAK,
        finish_draft.button("Done", style=Style.GO)
        if sheet.draft and open_to_change
        else AA.sheet_panel.button("Back"),
    )
