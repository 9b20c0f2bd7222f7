"""`/aa call`: the GM asks for a roll, and each player answers with one click."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Card, ChoiceField, Style, Tone, heading, md, quote, small
from bot.commands.scenes import HIDDEN_CARDS
from bot.core import Open, Pick, Press, Sight, Table, Text, whole
from bot.games.aptitude.frame import AA, CALL, sheet_of
from bot.games.aptitude.options import (
    COMBINE,
    Affinity,
    Cost,
    Defence,
    Extra,
    Modifier,
    Second,
    named_choices,
)
from bot.games.aptitude.rolls.commands import aim_at, answer_call, calls_to, has_action
from bot.play import Decision, Until, Waits, Weight
from bot.shared.options import HiddenRolls, Note, Several, note_of, opponents_first
from bot.shared.party import need_in_view, several
from rules.aptitude.call import Call
from rules.aptitude.pool import Attempt, gather, pooled
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed

GM_VIEW = CALL.panel("gm", gm=True)
_NOT_ASKED = "None of your characters has a roll to make here."
_CLAIMS = {"specialties": "Specialties that apply", "items": "Equipment to use"}


@AA.command("call", "Call for a roll, which players answer with one click", gm=True, public=True)
def call_command(
    table: Table,
    affinity: Affinity,
    cost: Cost = 0,
    characters: Several = None,
    second: Second = "",
    combine: Annotated[Combine | None, Pick("How two kinds of magic are rolled", COMBINE)] = None,
    extra: Extra = 0,
    target: Annotated[str, Text("For an attack: at whom", suggest=opponents_first)] = "",
    defence: Defence = "",
    modifier: Modifier = 0,
    note: Note = "",
    hidden: HiddenRolls = False,
) -> None:
    setup = table.setup(AA)
    aimed = table.characters.find(target) if target else None
    if aimed and cost:
        raise Refusal(md("An attack's Cost comes from its target. Adjust it with `modifier`."))
    if not aimed and (defence or modifier):
        raise Refusal(md("`defence` and `modifier` are for an attack. Name its `target` too."))
    asked = [each for each in several(table, characters) if each != aimed]
    if not asked:
        raise Refusal(md("That leaves nobody to roll. Name them in `characters`."))
    need_in_view(*asked, aimed)
    attempt = Attempt(
        affinity=setup.find(affinity),
        second=setup.find(second) if second else "",
        combine=combine,
        extra=extra,
        cost=cost,
        aim=aim_at(table, aimed, defence, modifier) if aimed else None,
        note=note_of(note),
    )
    for character in asked:  # so that nobody is asked for a roll that would be refused
        gather(sheet_of(table, character.id), setup, attempt)
    pending = tuple(each.id for each in asked)
    on_turn = len(pending) == 1 and has_action(table, pending[0])
    queued = tuple(who for who in pending if calls_to(table, who))
    call = Call(attempt=attempt, pending=pending, hidden=hidden, on_turn=on_turn, queued=queued)
    table.log(f"The GM called for {attempt.affinity} from {listed(each.name for each in asked)}.")
    table.scenes.open(CALL, call, f"A call for {attempt.affinity}")


@AA.action("answer")
def roll(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    if press.picks:
        character = table.characters.controlled(press.pick.number)
    else:
        character = table.characters.among(scene.state.pending, _NOT_ASKED)
    answer_call(table, scene, character, scene.state.attempt)


def _claimable(sheet: Sheet, setup: Setup, attempt: Attempt) -> dict[str, list[str]]:
    """What would not count unless it is named, by the field of `Attempt` that names it."""
    pool = gather(sheet, setup, attempt)
    specialties = [each.name for each in sheet.specialties if each.affinity in pool.affinities]
    items = [
        item.name
        for item in sheet.equipment
        if item.uses != 0
        and item not in pool.items
        and (item.dice_for(*pool.affinities) or (item.weapon and attempt.aim))
    ]
    return {key: names for key, names in (("specialties", specialties), ("items", items)) if names}


def _may_claim(sight: Sight, call: Call) -> bool:
    """Whether anyone who has yet to roll could add something. An NPC's sheet must not tell."""
    sheets = (sight.sheet(each, Sheet) for each in call.pending)
    try:
        return any(
            not sheet or _claimable(sheet, sight.setup(AA), call.attempt) for sheet in sheets
        )
    except Refusal:  # a sheet or a house rule has changed since; pressing Roll says how
        return False


@AA.action("claim", form=True)
def answer_with_claims(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    character, attempt = (
        table.characters.among(scene.state.pending, _NOT_ASKED),
        scene.state.attempt,
    )
    fields = {
        key: ChoiceField(key, _CLAIMS[key], named_choices(names), least=0, most=len(names))
        for key, names in _claimable(
            sheet_of(table, character.id), table.setup(AA), attempt
        ).items()
    }
    if not fields:
        raise Refusal(f"{character.name} has nothing to add to this. Just press Roll.")
    answers = press.ask(f"{character.name} rolls with…", *fields.values())
    claims = {
        key: [choice.label for choice in field.choices if choice.value in answers[field]]
        for key, field in fields.items()
    }
    answer_call(table, scene, character, attempt.but(**claims))


@AA.action("withdraw", gm=True)
def withdraw(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    table.scenes.save(scene, scene.state.but(withdrawn=True))
    table.log(f"The GM withdrew the call for {scene.state.attempt.affinity}.")


def _wanted(sight: Sight, call: Call) -> str:
    attempt, aim = call.attempt, call.attempt.aim
    pair = [each for each in (attempt.affinity, attempt.second) if each]
    what = listed(pair, "and" if pooled(sight.setup(AA), pair, attempt.combine) else "or")
    cost = aim.cost if aim else attempt.cost
    return what + (f" at Cost {cost}" if cost else "")


def _details(sight: Sight, call: Call) -> list[str]:
    attempt, aim = call.attempt, call.attempt.aim
    return [
        md("An attack on **{}**", sight.name(aim.target)) if aim else "",
        quote(attempt.note),
        small(f"With {count(attempt.extra, 'extra die', 'extra dice')}") if attempt.extra else "",
    ]


@CALL.card.shows(whole)
def call_card(sight: Sight, call: Call) -> Card:
    pending = listed(map(sight.name, call.pending), most=30)
    return Card(
        heading(f"Roll {_wanted(sight, call)}"),
        _details(sight, call),
        pending and (f"Withdrawn for {pending}" if call.withdrawn else f"To roll: {pending}"),
        small(f"Rolled: {listed(map(sight.name, call.answered), most=30)}")
        if call.answered
        else "",
        small(md("These rolls are hidden. `/reveal` shows them to a GM.")) if call.hidden else "",
        tone=Tone.PLAIN if call.finished else Tone.OPEN,
    )


def _tools(sight: Sight, call: Call) -> Block:
    return [
        roll.menu("Roll for…", sight.choices(call.pending)),
        HIDDEN_CARDS.button("Hidden rolls", 0) if call.hidden else None,
        withdraw.button("Withdraw the call", style=Style.DANGER),
    ]


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, call: Call) -> Card:
    return Card(heading(f"Roll {_wanted(sight, call)}"), _details(sight, call), _tools(sight, call))


@play.runs(CALL)
class Calls(Waits[Call]):
    """For whoever does not answer in time, the dice are thrown as they were called for."""

    inside = True

    def brief(self, sight: Sight, state: Call) -> Block:
        names = listed(map(sight.name, (*state.answered, *state.pending)), most=30)
        line = md("📣 The GM asks {} for **{}**.", names, _wanted(sight, state))
        return [line, _details(sight, state), small("Withdrawn") if state.withdrawn else None]

    def decisions(self, sight: Sight, state: Call) -> Iterator[Decision]:
        plain = roll.button("Roll", style=Style.PRIMARY)
        moves = [
            plain,
            answer_with_claims.button("Roll with…") if _may_claim(sight, state) else None,
        ]
        question = f"Roll {_wanted(sight, state)}"
        weight = Weight.DECISIVE if state.on_turn else Weight.AWAITED
        for who in state.pending:
            until = Until.END if who in state.queued else Until.ACT
            yield Decision(who, question, moves, weight, default=plain, until=until, shared=True)

    def tools(self, sight: Sight, state: Call) -> Block:
        return _tools(sight, state)

    def close(self, table: Table, scene: Open[Call]) -> None:
        table.scenes.save(scene, scene.state.but(withdrawn=True))
