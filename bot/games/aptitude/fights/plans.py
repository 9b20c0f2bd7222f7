"""Declaring a turn together with a plan: `/aa declare`, and the form on the combat card."""

from typing import Annotated

from bot.cards import Button, Choice, ChoiceField, TextField, md
from bot.cards.paging import MENU_SIZE
from bot.core import Character, Pick, Press, Table, Text
from bot.games.aptitude.fights.combat import declare_for
from bot.games.aptitude.frame import AA, COMBAT
from bot.shared.options import Acting, note_of
from rules.aptitude import policy
from rules.aptitude.combat import PLAN_LENGTH, Combat, Declaration, Stage
from rules.core import Refusal

DECLARATIONS = {each.label: each for each in Declaration}


@AA.command("declare", "Declare your turn in combat, and say what you plan")
def declare_command(
    table: Table,
    turn: Annotated[Declaration, Pick("The kind of turn", DECLARATIONS)],
    plan: Annotated[str, Text("What you mean to do", PLAN_LENGTH)] = "",
    character: Acting = None,
) -> None:
    who = table.characters.acting(character)
    fight = table.scenes.holding(COMBAT, who.id) or table.scenes.here(COMBAT)
    if fight is None:
        raise Refusal(md("There is no combat here. A GM starts one with `/aa combat`."))
    declare_for(table, fight, [who], turn, note_of(plan) or None)


def plan_button(state: Combat) -> Button | None:
    labels = {Stage.DECLARING: "Declare with a plan…", Stage.ORDERING: "Add a plan…"}
    return plan.button(labels[state.stage], state.round) if state.stage in labels else None


def _planners(table: Table, state: Combat) -> list[Character]:
    """A member's own fighters and, for a GM, the NPCs."""
    mine = (table.user_id, None) if table.viewer.gm else (table.user_id,)
    found = [c for c in map(table.sight.character, state.cast) if c and c.owner_id in mine]
    if not found:
        raise Refusal("You have no character in this combat. Press a kind of turn to join it.")
    return sorted(found, key=lambda character: character.npc)[:MENU_SIZE]


@AA.action("plan", form=True, any_time=True)
def plan(table: Table, press: Press) -> None:
    """Its argument is the round. The others may all declare while the form is open."""
    fight = table.scenes.get(COMBAT, press.subject)
    state = fight.state
    if state.finished or state.round != press.arg().number:
        raise Refusal("That round is over. Plan the next one on the newest card.")
    own = _planners(table, state)
    one = state.fighter(own[0].id) if len(own) == 1 else None
    usual = one and (one.declared or policy.DECLARATION)
    barred = Declaration.MAKE_A_MOVE if all(each.id in state.moved for each in own) else None
    kinds = [Choice(k.label, k, chosen=k == usual) for k in Declaration if k != barred]
    kept = "" if one else f"Leave it empty to keep what they chose, or {policy.DECLARATION.label}"
    turn = ChoiceField("turn", "The kind of turn", kinds, least=1 if one else 0, hint=kept)
    hint = "The whole table sees it, and the GM orders the turns by it"
    words = TextField(
        "plan", "The plan", PLAN_LENGTH, one.plan if one else "", required=False, hint=hint
    )
    whose = ChoiceField("who", "Who", table.sight.choices(each.id for each in own), most=len(own))
    title = f"{own[0].name}'s turn" if one else "A plan"
    answers = press.edit(title, *([] if one else [whose]), turn, words)
    who = own if one else [each for each in own if each.id in answers[whose]]
    written = answers[words] if answers.changed(words) else None
    picked = DECLARATIONS.get(answers.label(turn))
    by_kind: dict[Declaration, list[Character]] = {}
    for each in who:
        kind = picked or state.fighter(each.id).declared or policy.DECLARATION
        by_kind.setdefault(kind, []).append(each)
    for kind, those in by_kind.items():
        declare_for(table, table.scenes.get(COMBAT, fight.id), those, kind, written)
