"""`/aa improve`: a player asks, and the GM approves."""

from collections.abc import Iterator
from typing import Annotated

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    ChoiceField,
    Style,
    TextField,
    Tone,
    heading,
    quote,
    small,
    tag,
)
from bot.core import Character, Press, Sight, Suggestion, Table, Text, whole
from bot.games.aptitude.frame import AA, COMBAT, IMPROVEMENT, sheet_of
from bot.games.aptitude.options import whole_sheet_meant
from bot.play import GM, Decision, Until, Waits, Weight
from bot.shared.options import NOTE_LENGTH, Acting, Filled, note_of
from rules.aptitude import downtime
from rules.aptitude.downtime import Improvement, Verdict
from rules.aptitude.payment import Payment, ways_to_pay
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count

_HOW = "What do they do to get better?"


def _affordable(sheet: Sheet, setup: Setup) -> dict[str, str]:
    return {
        name: f"{sheet.score(name)} → {sheet.score(name) + 1} for {ways[0]}"
        for name in setup.names
        if (ways := downtime.ways_to_improve(sheet, name))
    }


def _suggest(sight: Sight, filled: Filled) -> list[Suggestion]:
    sheet = whole_sheet_meant(sight, filled)
    offered = _affordable(sheet, sight.setup(AA)) if sheet else {}
    return [Suggestion(name, f"{name}: {terms}") for name, terms in offered.items()]


def _need_peace(table: Table, character: Character) -> None:
    if table.scenes.holding(COMBAT, character.id):
        problem = f"Improving is for Downtime, and {character.name} is in combat."
        raise Refusal(f"{problem} A GM can end that from its card.")


def _ask(table: Table, character: Character, affinity: str, how: str) -> None:
    _need_peace(table, character)
    request = downtime.request(character.id, sheet_of(table, character.id), affinity, how)
    table.log(f"{character.name} asked to Improve {affinity}.", character)
    table.scenes.open(
        IMPROVEMENT, request, f"{character.name} Improving {affinity}", hidden=character.npc
    )


@AA.command("improve", "Spend Aptitude to raise an Affinity, if the GM approves", public=True)
def improve_command(
    table: Table,
    affinity: Annotated[str, Text("The Affinity to raise", suggest=_suggest)],
    how: Annotated[str, Text(_HOW, NOTE_LENGTH)] = "",
    character: Acting = None,
) -> None:
    _ask(table, table.characters.acting(character), table.setup(AA).find(affinity), note_of(how))


@AA.action("improve", form=True)
def improve(table: Table, press: Press) -> None:
    character = table.characters.acting()
    _need_peace(table, character)
    offered = _affordable(sheet_of(table, character.id), table.setup(AA))
    if not offered:
        raise Refusal(
            f"{character.name} cannot pay for any Affinity yet. It takes the score plus one."
        )
    choices = [Choice(name, tag(name), terms) for name, terms in offered.items()]
    affinity, how = (
        ChoiceField("affinity", "Affinity", choices),
        TextField("how", _HOW, NOTE_LENGTH),
    )
    answers = press.ask(f"Improve {character.name}", affinity, how)
    _ask(table, character, answers.label(affinity), answers[how])


@AA.action("justify", form=True)
def justify(table: Table, press: Press) -> None:
    scene = table.scenes.get(IMPROVEMENT, press.subject)
    character = table.characters.controlled(scene.state.character)
    how = TextField("how", _HOW, NOTE_LENGTH, scene.state.how)
    answers = press.edit(f"Improve {scene.state.affinity}", how)
    table.scenes.save(scene, scene.state.but(how=answers[how]))
    table.log(f"{character.name} said how they Improve {scene.state.affinity}.", character)


def decline_void_improving(table: Table) -> None:
    """Of an Affinity that the campaign no longer has, or whose score has changed since."""
    for scene in table.scenes.all(IMPROVEMENT):
        asked = scene.state
        moved = sheet_of(table, asked.character).score(asked.affinity) != asked.score
        if moved or asked.affinity not in table.setup(AA).names:
            with play.apart(table, scene.id):
                table.scenes.save(scene, asked.but(verdict=Verdict.DECLINED))


@AA.action("payment")
def choose_payment(table: Table, press: Press) -> None:
    scene = table.scenes.get(IMPROVEMENT, press.subject)
    character = table.characters.controlled(scene.state.character)
    state = downtime.choose_payment(scene.state, sheet_of(table, character.id), press.pick.number)
    table.scenes.save(scene, state)
    table.log(f"{character.name} chose to pay {state.payment}.", character)


@AA.action("verdict")
def decide(table: Table, press: Press) -> None:
    scene, verdict = table.scenes.get(IMPROVEMENT, press.subject), press.arg().member(Verdict)
    if verdict != Verdict.WITHDRAWN:
        table.need_gm("approve or decline Improving")
    character, state = table.characters.controlled(scene.state.character), scene.state
    if verdict == Verdict.APPROVED:
        _need_peace(table, character)
        state, sheet = downtime.approve(state, sheet_of(table, character.id))
        table.characters.save(character.id, sheet)
    table.scenes.save(scene, state.but(verdict=verdict))
    table.log(f"{character.name}'s Improving of {state.affinity} was {verdict}.", character)


def _terms(payment: Payment, price: int) -> str:
    return f"{payment} Aptitude" + (", overpaying by one point" if payment.worth > price else "")


def _change(state: Improvement) -> str:
    return f"{state.affinity} {state.score} → {state.score + 1}"


@IMPROVEMENT.card.shows(whole)
def improvement_card(sight: Sight, state: Improvement) -> Card:
    name, change = sight.name(state.character), _change(state)
    headline, tone = {
        None: (f"{name} asks for {change}", Tone.OPEN),
        Verdict.APPROVED: (f"{name} Improves: {change}", Tone.GOOD),
    }.get(state.verdict, (f"{name}'s {change} was {state.verdict}", Tone.PLAIN))
    terms = count(state.price, "point")
    terms += f": {_terms(state.payment, state.price)}" if state.payment else ""
    return Card(
        heading(headline),
        quote(state.how) if state.how or state.verdict else f"{name} has yet to say how.",
        small(terms) if state.verdict in (None, Verdict.APPROVED) else None,
        tone=tone,
    )


@play.runs(IMPROVEMENT)
class Improvements(Waits[Improvement]):
    """What has not been approved when the game session ends is dropped, and costs nothing."""

    def decisions(self, sight: Sight, state: Improvement) -> Iterator[Decision]:
        who, name = state.character, sight.name(state.character)
        others = ways_to_pay(sight.peek(who, Sheet), [state.affinity], state.price)
        ways = [
            Choice(_terms(way, state.price), sum(way.affinity.values()))
            for way in others
            if way != state.payment
        ]
        decline = decide.button("Decline", Verdict.DECLINED)
        withdraw = decide.button("Withdraw", Verdict.WITHDRAWN)
        secret, says = sight.is_npc(who), None if state.how else justify.button("Say how…")
        if state.payment:
            moves = [decide.button("Approve", Verdict.APPROVED, style=Style.GO), decline]
            question = f"Approve or decline {name}'s {_change(state)}"
            yield Decision(GM, question, moves, default=decline, until=Until.END)
            changes: Block = [choose_payment.menu("Pay another way", ways), says, withdraw]
            yield Decision(who, f"{name} may change it", changes, Weight.OPTIONAL, secret=secret)
        else:
            pay = [
                choose_payment.button(f"Pay {w.label}", w.value, style=Style.PRIMARY) for w in ways
            ]
            yield Decision(
                who,
                f"Pay for {name}'s {_change(state)}",
                [pay, says, withdraw],
                default=withdraw,
                until=Until.END,
                routine=False,
                secret=secret,
            )

    def tools(self, _sight: Sight, state: Improvement) -> Block:
        return None if state.payment else decide.button("Decline", Verdict.DECLINED)
