"""`/blessed call`: the GM asks for a Check, and each player answers with one click."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated

from bot import play as flow
from bot.cards import Block, Card, Style, Tone, dotted, heading, md, quote, small
from bot.commands.scenes import HIDDEN_CARDS
from bot.core import Character, Flag, Open, Press, Sight, Table, Text, whole
from bot.games.blessed.forms import answers_to
from bot.games.blessed.frame import BLESSED, CALL, CHECK
from bot.games.blessed.options import Also, HowHard, Rolls, any_stat, graded, stats_of
from bot.games.blessed.rolls.commands import roll_plainly
from bot.games.blessed.staging import Play, throw, title_of
from bot.play import Act, Cost, Decision, Waits
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import need_in_view, standing
from rules.blessed.characters.stats import Stat
from rules.blessed.moves import Move
from rules.blessed.playing import checks, rolling
from rules.blessed.playing.check import Call, Part
from rules.blessed.playing.difficulty import Difficulty
from rules.blessed.stage import Stage
from rules.core import Refusal, listed

GM_VIEW = CALL.panel("gm", gm=True)


@BLESSED.command("call", "Call for a Check; a Complex one is made together", gm=True, public=True)
def call_command(
    table: Table,
    stat: Annotated[str, Text("The usual Stat for it", suggest=any_stat)],
    difficulty: HowHard = None,
    characters: Several = None,
    rolls: Rolls = None,
    also: Also = "",
    darkness: Annotated[
        bool, Flag("The haunting is present, or failing makes Haze grow", secret=True)
    ] = False,
    note: Note = "",
    hidden: HiddenRolls = False,
) -> None:
    setup, asked = table.setup(BLESSED), standing(table, characters)
    need_in_view(*asked)
    if darkness and setup.optional_stat not in (Stat.HAUNTED, Stat.HAZE):
        raise Refusal(md("`darkness` needs the Haunted or Haze Stat. See `/campaign rules`."))
    stats = [setup.find(stat), *stats_of(setup, also)]
    difficulty, stage = graded(difficulty, rolls, len(stats)).difficulty, Play(table).stage
    for character, each in product(asked, stats):
        rolling.need_own_die(stage, character.id, each)
    if difficulty == Difficulty.COMPLEX:
        check = graded(difficulty, rolls, max(len(stats), len(asked)))
        parts = [
            Part(who=asked[slot % len(asked)].id, stat=stats[slot % len(stats)])
            for slot in range(check.complex_rolls)
        ]
        checks.amend(stage, check, parts=parts, darkness=darkness, note=note_of(note))
        table.log(f"The GM called for {title_of(table.sight, stage.check)}.")
        table.scenes.open(CHECK, stage.check, title_of(table.sight, stage.check), hidden=hidden)
        return
    call = Call(
        stat=stats[0],
        difficulty=difficulty,
        darkness=darkness,
        note=note_of(note),
        hidden=hidden,
        pending=tuple(character.id for character in asked),
    )
    table.log(f"The GM called for {call.stat} from {listed(each.name for each in asked)}.")
    table.scenes.open(CALL, call, f"A call for {call.stat}")


def _answerer(table: Table, press: Press) -> tuple[Open[Call], Character]:
    scene = table.scenes.get(CALL, press.subject)
    if press.picks:
        return scene, table.characters.controlled(press.pick.number)
    otherwise = "None of your characters has a roll to make here."
    return scene, table.characters.among(scene.state.pending, otherwise)


@BLESSED.action("answer")
def answer(table: Table, press: Press) -> None:
    scene, character = _answerer(table, press)
    call, check = checks.answering(scene.state, character.id)
    table.scenes.save(scene, call)
    roll_plainly(table, check, hidden=call.hidden, answers=scene.id)


@BLESSED.action("answer_with")
def answer_with(table: Table, press: Press) -> None:
    scene, character = _answerer(table, press)
    call, check = checks.answering(scene.state, character.id)

    def with_choices(stage: Stage) -> Move:
        return [*checks.roll_moves(stage, check, character.id)][-1]

    answers = answers_to(press, with_choices(Play(table, about=[character.id]).stage))
    table.scenes.save(scene, call)
    act = Act(character.id, cost=Cost.FREE, hidden=call.hidden, answers=scene.id)
    throw(table, act, check, lambda stage: with_choices(stage).play(answers))


@BLESSED.action("withdraw", gm=True)
def withdraw(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    table.scenes.save(scene, scene.state.but(withdrawn=True))
    table.log(f"The GM withdrew the call for {scene.state.stat}.")


def _headline(call: Call) -> list[str]:
    level = "" if call.difficulty == Difficulty.NORMAL else call.difficulty
    return [heading(dotted(f"Roll {call.stat}", level)), quote(call.note)]


@CALL.card.shows(whole)
def call_card(sight: Sight, call: Call) -> Card:
    pending = listed(map(sight.name, call.pending), most=30)
    answered = listed(map(sight.name, call.answered), most=30)
    return Card(
        _headline(call),
        pending and (f"Withdrawn for {pending}" if call.withdrawn else f"To roll: {pending}"),
        answered and small(f"Rolled: {answered}"),
        small(md("These rolls are hidden. `/reveal` shows them to a GM.")) if call.hidden else "",
        tone=Tone.PLAIN if call.finished else Tone.OPEN,
    )


def _tools(sight: Sight, call: Call) -> Block:
    pending = sight.choices(call.pending)
    return [
        answer.menu("Roll for…", pending),
        answer_with.menu("Roll with choices for…", pending),
        HIDDEN_CARDS.button("Hidden rolls", 0) if call.hidden else None,
        withdraw.button("Withdraw the call", style=Style.DANGER),
    ]


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, call: Call) -> Card:
    return Card(_headline(call), _tools(sight, call))


@flow.runs(CALL)
class Calls(Waits[Call]):
    """Whoever plays on without answering has rolled the Stat that was called for."""

    def decisions(self, sight: Sight, state: Call) -> Iterator[Decision]:
        roll = answer.button("Roll", style=Style.PRIMARY)
        moves = [roll, answer_with.button("Roll with…")]
        for who in state.pending:
            yield Decision(who, f"Roll {state.stat}", moves, default=roll, shared=True)

    def unthrown(self, state: Call) -> bool:
        return True

    def tools(self, sight: Sight, state: Call) -> Block:
        return _tools(sight, state)
