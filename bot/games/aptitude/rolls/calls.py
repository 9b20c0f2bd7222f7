"""`/aa call`: the GM asks for a roll, and each player answers with one click."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Card, ChoiceField, Style, Tone, heading, md, quote, small
from bot.commands.scenes import HIDDEN_CARDS
from bot.core import Open, Pick, Press, Sight, Table, Text, whole
from bot.core.reliance import searching
from bot.games.aptitude.frame import AA, CALL, check_able, is_away, sheet_of
from bot.games.aptitude.options import (
    COMBINE,
    Called,
    Cost,
    Defence,
    Extra,
    Modifier,
    Second,
    thing_choices,
)
from bot.games.aptitude.rolls.allies import calls_to
from bot.games.aptitude.rolls.attack import aim_at
from bot.games.aptitude.rolls.commands import answer_call, has_action
from bot.play import Act, Decision, Until, Waits, Weight
from bot.shared.options import HiddenRolls, Note, Several, note_of, opponents_first
from bot.shared.party import need_in_view, standing
from rules.aptitude.call import Call, as_called, named_in
from rules.aptitude.pool import Attempt, gather, pooled
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed
from rules.core.things import Thing, namesake, with_id

GM_VIEW = CALL.panel("gm", gm=True)
_NOT_ASKED = "None of your characters has a roll to make here."
_CLAIMS = {"specialties": "Specialties that apply", "items": "Equipment to use"}


@AA.command("call", "Call for a roll, which players answer with one click", gm=True, public=True)
def call_command(
    table: Table,
    affinity: Called,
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
    asked = [each for each in standing(table, characters) if each != aimed]
    if not asked:
        raise Refusal(md("That leaves nobody to roll. Name them in `characters`."))
    need_in_view(*asked, aimed)
    sheets = {each.id: sheet_of(table, each.id) for each in asked}
    party = (sheet_of(table, each.id) for each in table.sight.party())
    with searching(table.ledger):
        affinity, specialty = named_in(setup, affinity, [*sheets.values(), *party])
    attempt = Attempt(
        affinity=affinity,
        second=setup.find(second) if second else "",
        combine=combine,
        extra=extra,
        cost=cost,
        aim=aim_at(table, aimed, defence, modifier) if aimed else None,
        note=note_of(note),
    )
    pending = tuple(each.id for each in asked)
    on_turn = len(pending) == 1 and has_action(table, pending[0])
    queued = tuple(who for who in pending if calls_to(table, who))
    call = Call(attempt=attempt, pending=pending, hidden=hidden, on_turn=on_turn, queued=queued)
    own = {who: namesake(sheet.specialties, specialty) for who, sheet in sheets.items()}
    call = call.but(specialty=specialty, specialists={w: s.id for w, s in own.items() if s})
    for who, sheet in sheets.items():  # so that nobody is asked for a roll that would be refused
        check_able(table, Act(who, cost=play.Cost.FREE, detail=attempt))
        gather(sheet, setup, as_called(call, who, sheet, attempt))
    table.log(f"The GM called for {specialty or affinity} from {listed(c.name for c in asked)}.")
    table.scenes.open(CALL, call, f"A call for {specialty or affinity}")


@AA.action("answer")
def roll(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    if press.picks:
        character = table.characters.controlled(press.pick.number)
    else:
        character = table.characters.among(scene.state.pending, _NOT_ASKED)
    answer_call(table, scene, character, scene.state.attempt)


def _claimable(sheet: Sheet, setup: Setup, call: Call, who: int) -> dict[str, list[Thing]]:
    """What would not count unless it is named, by the field of `Attempt` that names it.

    Of two Affinities, either's may be what makes its pool the larger.
    """
    attempt = as_called(call, who, sheet, call.attempt)
    pair, counted = (attempt.affinity, attempt.second), gather(sheet, setup, attempt).items
    specialties: list[Thing] = [
        s for s in sheet.specialties if s.affinity in pair and s.name not in attempt.specialties
    ]
    items: list[Thing] = [
        item
        for item in sheet.equipment
        if item.uses != 0
        and not with_id(counted, item.id)
        and (item.dice_for(*pair) or (item.weapon and attempt.aim))
    ]
    return {key: held for key, held in (("specialties", specialties), ("items", items)) if held}


def _may_claim(sight: Sight, call: Call) -> bool:
    """Whether anyone who has yet to roll could add something. An NPC's sheet must not tell."""
    sheets, setup = ((who, sight.sheet(who, Sheet)) for who in call.pending), sight.setup(AA)
    try:
        return any(not sheet or _claimable(sheet, setup, call, who) for who, sheet in sheets)
    except Refusal:  # a sheet or a house rule has changed since; pressing Roll says how
        return False


@AA.action("claim", form=True)
def answer_with_claims(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    character = table.characters.among(scene.state.pending, _NOT_ASKED)
    held = _claimable(sheet_of(table, character.id), table.setup(AA), scene.state, character.id)
    fields = {
        key: ChoiceField(key, _CLAIMS[key], thing_choices(things), least=0, most=len(things))
        for key, things in held.items()
    }
    if not fields:
        raise Refusal(f"{character.name} has nothing to add to this. Just press Roll.")
    answers = press.ask(f"{character.name} rolls with…", *fields.values())
    claims = {
        key: [choice.label for choice in field.choices if choice.value in answers[field]]
        for key, field in fields.items()
    }
    answer_call(table, scene, character, scene.state.attempt.but(**claims))


@AA.action("withdraw", gm=True)
def withdraw(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    table.scenes.save(scene, scene.state.but(withdrawn=True))
    table.log(f"The GM withdrew the call for {scene.state.attempt.affinity}.")


def withdraw_void_calls(table: Table) -> None:
    """Those that could no longer be answered: someone in an attack is out, or an Affinity gone."""
    known = ("", *table.setup(AA).names)
    for scene in table.scenes.all(CALL):
        call, asked = scene.state, scene.state.attempt
        able = tuple(who for who in call.pending if not (asked.aim and is_away(table, who)))
        gone = asked.affinity not in known or asked.second not in known
        if gone or not able or (asked.aim and is_away(table, asked.aim.target)):
            table.scenes.save(scene, call.but(withdrawn=True))
        elif able != call.pending:
            table.scenes.save(scene, call.but(pending=able))


def _wanted(sight: Sight, call: Call) -> str:
    attempt, aim = call.attempt, call.attempt.aim
    pair = list(dict.fromkeys(filter(None, (attempt.affinity, attempt.second))))
    word = "and" if pooled(sight.setup(AA), pair, attempt.combine) else "or"
    what = listed([pair[0] + f" ({call.specialty})" * bool(call.specialty), *pair[1:]], word)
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

    def unthrown(self, state: Call) -> bool:
        return True

    def close(self, table: Table, scene: Open[Call]) -> None:
        table.scenes.save(scene, scene.state.but(withdrawn=True))
