"""Single rolls: `/3d20 roll`, `oppose` and `help`."""

from typing import Annotated

from bot import play
from bot.cards import ChoiceField, md, tag
from bot.core import Character, Flag, Number, Press, Table, Text
from bot.games.three_d20.frame import COMBAT, D20, ROLL, sheet_of
from bot.games.three_d20.gate import need_able
from bot.games.three_d20.options import (
    MOST_MODIFIER,
    Against,
    AsAction,
    Dangerous,
    Friend,
    HowHard,
    Increases,
    LongChoice,
    Modifier,
    Opposition,
    Skill,
    Wait,
    skill_choices,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.lines import title_of
from bot.games.three_d20.rolls.results import involves_hidden
from bot.shared.options import Acting, Hidden, Note, note_of, opponents_first
from rules.core import Refusal, count, find
from rules.three_d20 import roll as rolls
from rules.three_d20.contest import throw
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Purpose, Roll
from rules.three_d20.sheet import Sheet, find_skill
from rules.three_d20.side import Side

Resisting = Annotated[str, Text("Who resists", suggest=opponents_first)]
TargetDangerous = Annotated[bool, Flag("For whoever resists, Bad counts as Very Bad")]


def start_roll(
    table: Table, roll: Roll, *, hidden: bool = False, wait: bool | None = None, go: bool = True
) -> None:
    """Terms that a GM types for a player are the GM's."""
    by_gm = table.viewer.gm and roll.sides[0].player and not roll.unset
    keeping.start(table, roll.but(called=roll.called or by_gm), hidden=hidden, wait=wait, go=go)


@D20.command(
    "roll", "Roll a skill, or a plain bonus, against a Difficulty", anywhere=True, public=True
)
def roll_command(
    table: Table,
    skill: Skill = "",
    difficulty: HowHard = Difficulty.MEDIUM,
    bonus: Annotated[
        int | None,
        Number("Added to the skill; alone, a roll with no sheet", -MOST_MODIFIER, MOST_MODIFIER),
    ] = None,
    increases: Increases = 0,
    dangerous: Dangerous = False,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
    action: AsAction = False,
) -> None:
    terms = {"difficulty": difficulty, "increases": increases, "dangerous": dangerous}
    if skill:
        table.need_campaign(D20.key)
        side = keeping.side_for(table, table.characters.acting(character), skill)
        roll = Roll(sides=(side.but(modifier=bonus or 0, **terms),), note=note_of(note))
        start_roll(table, roll.but(action=action), hidden=hidden, wait=wait)
        return
    if bonus is None or character or wait or action:
        template = "Name a `skill` to roll from a sheet. For plain dice, give a `bonus` instead"
        raise Refusal(md(template + ", without `character` or `wait`, and as no `action`."))
    roll = Roll(sides=(Side(bonus=bonus).but(**terms),), note=note_of(note))
    roll, _ = rolls.judge(throw(roll, table.dice))
    title, outcome = title_of(table.sight, roll), roll.outcomes[0]
    table.log(f"{title}: {outcome and outcome.label}.")
    table.scenes.open(ROLL, roll, title, hidden=hidden)


def opposing_side(
    table: Table, roller: Side, target: str, against: str, opposition: int | None
) -> Side:
    if bool(target) == (opposition is not None) or (against and not target):
        template = "Name a `target` who resists, or else give the bonus of the `opposition`."
        raise Refusal(md(template + " `against` goes with a `target`."))
    if opposition is not None:
        return Side(bonus=opposition)
    return resisting(table, roller, table.characters.find(target), against)


def resisting(table: Table, roller: Side, other: Character, against: str) -> Side:
    if other.id == roller.character:
        raise Refusal(f"{other.name} cannot oppose their own roll. Name someone else.")
    need_able(table, other.id)
    # A player is held to what every sheet has, or refusals would spell out an NPC's skills.
    readable = table.sight.sheet(other.id, Sheet)
    skills = (readable or Sheet()).skills
    if not against and roller.skill not in skills:
        raise Refusal(md("Say in `against` which skill {} resists with.", other.name))
    typed = against or roller.skill
    skill = find_skill(typed, readable) if readable else find(typed, skills, "general skill")
    return keeping.side_for(table, other, skill)


@D20.command("oppose", "Roll a skill against someone who resists", public=True)
def oppose(
    table: Table,
    skill: Skill,
    target: Resisting = "",
    against: Against = "",
    opposition: Opposition = None,
    bonus: Modifier = 0,
    increases: Increases = 0,
    dangerous: Dangerous = False,
    target_dangerous: TargetDangerous = False,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
    action: Annotated[
        bool | None, Flag("In a combat, it is the Action (default: yes, if it has a target)")
    ] = None,
) -> None:
    roller = table.characters.acting(character)
    side = keeping.side_for(table, roller, skill)
    side = side.but(modifier=bonus, increases=increases, dangerous=dangerous)
    other = opposing_side(table, side, target, against, opposition).but(dangerous=target_dangerous)
    roll = Roll(sides=(side, other), note=note_of(note))
    fighting = any(table.scenes.holding(COMBAT, each) for each in roll.cast)
    usually = fighting and other.character is not None and not involves_hidden(table, roll)
    if usually and action is False:
        wish = f"roll {side.skill} against {table.sight.name(other.character)}, as no Action"
        if not play.allowed(table, roller, wish, hidden=hidden):
            return
    roll = roll.but(action=usually if action is None else action)
    start_roll(table, roll, hidden=hidden, wait=wait)


def aid(purpose: Purpose, side: Side, target: Character, note: str = "") -> Roll:
    """A roll for someone's benefit. Its Difficulty is not the roller's to change."""
    return Roll(
        sides=(side,),
        purpose=purpose,
        target=target.id,
        target_holder=target.owner_id,
        called=True,
        note=note_of(note),
    )


def _check_help(table: Table, helper: Character, helped: Character) -> None:
    if helper.id == helped.id:
        raise Refusal(f"{helper.name} cannot Help themselves. Someone else can.")
    need_able(table, helper.id)
    need_able(table, helped.id)


def _start_help(
    table: Table, helper: Character, roll: Roll, *, hidden: bool, wait: bool | None = None
) -> None:
    """It waits for a GM if it is eased, or would fill the helper's own pool."""
    side, whom = roll.sides[0], table.sight.name(roll.target)
    more = f" with {count(side.increases, 'Increase')}" * (side.increases > 0)
    wish = f"Help {whom} with {side.skill}, at {side.difficulty.label}{more}"
    plain = not rolls.eased(roll) and roll.target_holder != side.holder
    if plain or play.allowed(table, helper, wish, hidden=hidden):
        start_roll(table, roll, hidden=hidden, wait=wait)


@D20.command("help", "Help someone: if you succeed, they gain an Advantage", public=True)
def help_command(
    table: Table,
    target: Friend,
    skill: Skill,
    difficulty: HowHard = Difficulty.MEDIUM,
    increases: Increases = 0,
    note: Note = "",
    wait: Wait = None,
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    helper, helped = table.characters.acting(character), table.characters.find(target)
    _check_help(table, helper, helped)
    side = keeping.side_for(table, helper, skill).but(difficulty=difficulty, increases=increases)
    roll = aid(Purpose.HELP, side, helped, note)
    _start_help(table, helper, roll, hidden=hidden, wait=wait)


def help_by_form(table: Table, press: Press, helper: Character, helped: Character) -> None:
    _check_help(table, helper, helped)
    sheet = sheet_of(table, helper.id)
    field = ChoiceField("skill", "With which skill", skill_choices(sheet), hint="As the GM agrees")
    choice = LongChoice(field, "Type the skill's name")
    answers = press.ask(f"Help {helped.name}", *choice.fields)
    choice.need_one(answers)
    picked = (name for name in sheet.skills if tag(name) in answers[choice.listed])
    skill = answers[choice.typed] or next(picked)
    hidden = bool((scene := table.sight.scene(press.subject)) and scene.hidden)
    roll = aid(Purpose.HELP, keeping.side_for(table, helper, skill), helped)
    _start_help(table, helper, roll, hidden=hidden)


@D20.action("help", form=True)
def help_roller(table: Table, press: Press) -> None:
    roller = table.scenes.get(ROLL, press.subject).state.sides[0].character
    help_by_form(table, press, table.characters.acting(), table.characters.seen(roller or 0))
