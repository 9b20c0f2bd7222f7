"""A skill roll as the Action of a turn: a shove, a leap, a threat."""

from bot.cards import Choice, ChoiceField, TextField
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Table
from bot.games.three_d20.fights.combat import whose_turn
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.options import LongChoice, skill_choices, step_field, step_in
from bot.games.three_d20.rolls.commands import resisting, start_roll
from bot.games.three_d20.rolls.keeping import side_for
from rules.core import Refusal
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import Sheet

_ANOTHER = "another"


def choices(sheet: Sheet) -> list[Choice]:
    """The best skills, in one menu. The form takes any other."""
    return [*skill_choices(sheet)[: MENU_SIZE - 1], Choice("Another skill…", _ANOTHER)]


@D20.action("turn_skill", form=True)
def roll_skill(table: Table, press: Press) -> None:
    combat = table.scenes.get(COMBAT, press.subject).state
    who = whose_turn(table, combat)
    skills = sheet_of(table, who.id).skills
    picked = "" if press.pick.word == _ANOTHER else press.pick.tagged(skills)
    others = (f.id for team in (combat.team.other, combat.team) for f in combat.standing(team))
    lines = table.sight.choices(each for each in others if each != who.id)
    field = ChoiceField("target", "Against whom", lines, least=0, hint="If anyone resists")
    skill, target = TextField("skill", "Skill"), LongChoice(field, "Type their name")
    against = TextField("against", "They resist with", required=False, hint="Default: the same")
    difficulty = step_field("difficulty", "Difficulty", Difficulty.MEDIUM, "If nobody resists")
    fields = (*[skill] * (not picked), *(*target.fields, against) * bool(lines), difficulty)
    answers = press.ask(f"{who.name}: {picked or 'a skill'}", *fields)

    side = side_for(table, who, picked or answers[skill])
    resisters = [table.characters.seen(int(each)) for each in answers[target.listed]]
    if answers[target.typed]:
        target.need_one(answers)
        resisters = [table.characters.find(answers[target.typed])]
    if resisters:
        sides = [side, resisting(table, side, resisters[0], answers[against])]
    elif answers[against]:
        raise Refusal("Pick who resists, or leave their skill empty.")
    else:
        sides = [side.but(difficulty=step_in(answers, difficulty, Difficulty))]
    start_roll(table, Roll(sides=tuple(sides), action=True))
