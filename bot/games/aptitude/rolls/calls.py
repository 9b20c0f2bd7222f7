"""`/aa call`: the GM asks for a roll, and each player answers with one click."""

from typing import Annotated

from bot.cards import Card, ChoiceField, Style, Tone, heading, md, quote, small
from bot.commands.scenes import HIDDEN_CARDS
from bot.core import Character, Open, Pick, Press, Sight, Table, Text, whole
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
from bot.games.aptitude.rolls.commands import aim_at, start_roll
from bot.shared.options import HiddenRolls, Note, Several, note_of, opponents_first
from bot.shared.party import need_in_view, several
from rules.aptitude.call import Call, answer
from rules.aptitude.pool import Attempt, gather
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
    call = Call(attempt=attempt, pending=tuple(each.id for each in asked), hidden=hidden)
    table.log(f"The GM called for {attempt.affinity} from {listed(each.name for each in asked)}.")
    table.scenes.open(CALL, call, f"A call for {attempt.affinity}")


def _answer(table: Table, scene: Open[Call], character: Character, attempt: Attempt) -> None:
    table.scenes.save(scene, answer(scene.state, character.id))
    start_roll(table, character, attempt, hidden=scene.state.hidden, called=True)


@AA.action("answer")
def answer_call(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    if press.picks:
        character = table.characters.controlled(press.pick.number)
    else:
        character = table.characters.among(scene.state.pending, _NOT_ASKED)
    _answer(table, scene, character, scene.state.attempt)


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
    _answer(table, scene, character, attempt.but(**claims))


@AA.action("withdraw", gm=True)
def withdraw(table: Table, press: Press) -> None:
    scene = table.scenes.get(CALL, press.subject)
    table.scenes.save(scene, scene.state.but(withdrawn=True))
    table.log(f"The GM withdrew the call for {scene.state.attempt.affinity}.")


def _headline(sight: Sight, call: Call) -> list[str]:
    attempt, aim = call.attempt, call.attempt.aim
    pooled = (attempt.combine or sight.setup(AA).combine) == Combine.BOTH
    what = listed(filter(None, (attempt.affinity, attempt.second)), "and" if pooled else "or")
    cost = aim.cost if aim else attempt.cost
    return [
        heading(f"Roll {what}" + (f" at Cost {cost}" if cost else "")),
        md("An attack on **{}**", sight.name(aim.target)) if aim else "",
        quote(attempt.note),
        small(f"With {count(attempt.extra, 'extra die', 'extra dice')}") if attempt.extra else "",
    ]


@CALL.card.shows(whole)
def call_card(sight: Sight, call: Call) -> Card:
    pending = listed(map(sight.name, call.pending), most=30)
    return Card(
        _headline(sight, call),
        pending and (f"Withdrawn for {pending}" if call.withdrawn else f"To roll: {pending}"),
        small(f"Rolled: {listed(map(sight.name, call.answered), most=30)}")
        if call.answered
        else "",
        small(md("These rolls are hidden. `/reveal` shows them to a GM.")) if call.hidden else "",
        answer_call.button("Roll", style=Style.PRIMARY),
        answer_with_claims.button("Roll with…") if _may_claim(sight, call) else None,
        GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if call.finished else Tone.OPEN,
        waiting=sight.players(call.pending),
    )


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, call: Call) -> Card:
    return Card(
        _headline(sight, call),
        answer_call.menu("Roll for…", sight.choices(call.pending)),
        HIDDEN_CARDS.button("Hidden rolls", 0) if call.hidden else None,
        withdraw.button("Withdraw the call", style=Style.DANGER),
    )
