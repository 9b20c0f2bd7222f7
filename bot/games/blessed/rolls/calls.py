"""`/blessed call`: the GM asks for a Check, and each player answers with one click."""

from typing import Annotated

from bot.cards import Card, Style, Tone, dotted, heading, md, quote, small
from bot.commands.scenes import HIDDEN_CARDS
from bot.core import Character, Flag, Open, Press, Sight, Table, Text, whole
from bot.games.blessed.frame import BLESSED, CALL
from bot.games.blessed.offers import make
from bot.games.blessed.options import Also, HowHard, Rolls, any_stat, graded, stats_of
from bot.games.blessed.rolls.commands import fresh_play, roll_plainly
from bot.games.blessed.staging import Play
from bot.shared.options import HiddenRolls, Note, Several, note_of
from bot.shared.party import need_in_view, several
from rules.blessed.characters.stats import Stat
from rules.blessed.playing import checks
from rules.blessed.playing.check import Call, Part
from rules.blessed.playing.difficulty import Difficulty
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
    darkness: Annotated[bool, Flag("The haunting is present, or failing makes Haze grow")] = False,
    note: Note = "",
    hidden: HiddenRolls = False,
) -> None:
    setup, asked = table.setup(BLESSED), several(table, characters)
    need_in_view(*asked)
    if darkness and setup.optional_stat not in (Stat.HAUNTED, Stat.HAZE):
        raise Refusal(md("`darkness` needs the Haunted or Haze Stat. See `/campaign rules`."))
    stats = [setup.find(stat), *stats_of(setup, also)]
    difficulty = graded(difficulty, rolls, len(stats)).difficulty
    if difficulty == Difficulty.COMPLEX:
        check = graded(difficulty, rolls, max(len(stats), len(asked)))
        parts = [
            Part(who=asked[slot % len(asked)].id, stat=stats[slot % len(stats)])
            for slot in range(check.complex_rolls)
        ]
        play = Play(table, private=hidden)
        checks.amend(play.stage, check, parts=parts, darkness=darkness, note=note_of(note))
        play.commit()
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
    roll_plainly(table, character, check, hidden=call.hidden)


@BLESSED.action("answer_with")
def answer_with(table: Table, press: Press) -> None:
    scene, character = _answerer(table, press)
    call, check = checks.answering(scene.state, character.id)
    play = fresh_play(table, character, hidden=call.hidden)
    _, with_choices = checks.roll_moves(play.stage, check, character.id)
    make(press, with_choices)
    table.scenes.save(scene, call)
    play.commit(character.id)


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
        answer.button("Roll", style=Style.PRIMARY),
        answer_with.button("Roll with…"),
        GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if call.finished else Tone.OPEN,
        waiting=sight.players(call.pending),
    )


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, call: Call) -> Card:
    pending = sight.choices(call.pending)
    return Card(
        _headline(call),
        answer.menu("Roll for…", pending),
        answer_with.menu("Roll with choices for…", pending),
        HIDDEN_CARDS.button("Hidden rolls", 0) if call.hidden else None,
        withdraw.button("Withdraw the call", style=Style.DANGER),
    )
