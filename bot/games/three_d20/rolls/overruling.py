"""The GM's word on a roll, a group roll or an attack."""

from collections.abc import Iterator
from typing import Any

from bot import play
from bot.cards import Block, Choice, ChoiceField, Field, NumberField, Style, TextField, tag
from bot.core import Press, Sight, Table
from bot.games.three_d20.frame import D20, pools_in_play
from bot.games.three_d20.options import (
    MOST_INCREASES,
    MOST_MODIFIER,
    LongChoice,
    step_field,
    step_in,
)
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.actions import buy, hurry, purchase_in, purchase_key
from bot.games.three_d20.rolls.keeping import fetch, revise, side_for
from bot.games.three_d20.rolls.lines import (
    claims,
    holder_name,
    purchase_label,
    side_name,
)
from bot.games.three_d20.rolls.results import bank, say
from rules.core import Refusal
from rules.three_d20 import advantage
from rules.three_d20 import contest as contests
from rules.three_d20.attack import Attack, move_to
from rules.three_d20.contest import Contest, Spend, strikable
from rules.three_d20.group import Group
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll
from rules.three_d20.weapons import Distance


def spend_key(spend: Spend) -> str:
    return f"{spend.holder} {purchase_key(spend.purchase)}"


@D20.action("spend_for", gm=True, form=True)
def spend_for(table: Table, press: Press) -> None:
    """The GM spends an absent player's Advantage."""
    scene, setup = fetch(table, press.subject), pools_in_play(table.sight)
    purchase = purchase_in(scene.state, press.pick.word)
    players = [
        h for h in setup.holders if h and purchase in advantage.offers(scene.state, setup, h)
    ]
    if not players:
        raise Refusal("No player has Advantage to spend on that.")
    sight, alone = table.sight, len(players) == 1
    choices = [
        Choice(holder_name(sight, each), each, f"Has {setup.advantage(each)}", alone)
        for each in players
    ]
    whose = LongChoice(ChoiceField("whose", "Whose Advantage", choices), "Type a character's name")
    answers = press.ask("Spend for a player", *whose.fields)
    whose.need_one(answers)
    typed = answers[whose.typed]
    holder = table.characters.find(typed).owner_id if typed else int(answers[whose.listed][0])
    buy(table, scene, holder, (purchase,))


@D20.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    struck = press.pick.tagged(strikable(scene.state), spend_key)
    label = purchase_label(table.sight, scene.state, struck.purchase)
    say(table, scene.state, f"The GM struck a spend, and gave the Advantage back: {label}.")
    revise(table, scene, advantage.strike(scene.state, struck))


@D20.action("strike_claim", gm=True)
def strike_claim(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    side = scene.state.sides[0]
    side = side.but(increases=min(side.increases, 0), modifier=min(side.modifier, 0))
    say(table, scene.state, "The GM struck a claimed bonus.")
    revise(table, scene, scene.state.with_side(0, side))


@D20.action("cancel", gm=True)
def cancel(table: Table, press: Press) -> None:
    """Damage that an earlier release has dealt stays dealt."""
    scene = fetch(table, press.subject)
    contest = scene.state
    say(table, contest, "The GM called a roll off.")
    if contest.undecided:
        keeping.cancel(table, scene)
    elif not contest.banked.effect:
        play.call_off(table, scene.id)
    else:
        contest = contests.cancel(contest.made_final())
        bank(table, contest)
        table.scenes.save(scene, contest.but(refunds=()))
        play.settle_scene(table, scene.id)


def _amendable(contest: Contest, index: int) -> dict[str, Field[Any]]:
    """The fields of a side that matter in this kind of contest."""
    side, attack = contest.sides[index], isinstance(contest, Attack)
    collective = isinstance(contest, Group) and contest.collective
    fields: list[Field[Any]] = []
    if side.character and not attack:
        fields.append(TextField("skill", "Skill", default=side.skill))
    if isinstance(contest, Attack) and index == 0:
        fields.append(step_field("distance", "Distance", contest.distance))
    elif not (attack or collective) and (isinstance(contest, Group) or len(contest.sides) == 1):
        fields.append(step_field("difficulty", "Difficulty", side.difficulty))
    hint = "From the circumstances, and free. Negative for Decreases"
    fields += [
        NumberField(
            "increases", "Increases", -MOST_INCREASES, MOST_INCREASES, side.increases, 0, hint
        ),
        NumberField("modifier", "Other bonus", -MOST_MODIFIER, MOST_MODIFIER, side.modifier, 0),
    ]
    if not collective and not (attack and index):
        danger = [Choice("No", 0, chosen=not side.dangerous), Choice("Yes", 1, "", side.dangerous)]
        fields.append(ChoiceField("dangerous", "Dangerous", danger))
    return {field.key: field for field in fields}


@D20.action("amend", gm=True, form=True)
def amend(table: Table, press: Press) -> None:
    scene, index = fetch(table, press.subject), press.pick.number
    contest = scene.state
    if index not in range(len(contest.sides)) or not contest.open_to_change(index):
        raise Refusal("That roll can no longer be changed.")
    side, name = contest.sides[index], side_name(table.sight, contest, index)
    fields = _amendable(contest, index)
    answers = press.edit(f"The roll of {name}", *fields.values())
    side = side.but(increases=answers[fields["increases"]], modifier=answers[fields["modifier"]])
    if "skill" in fields and answers[fields["skill"]] != side.skill:
        other = side_for(table, table.characters.get(side.character or 0), answers[fields["skill"]])
        side = side.but(skill=other.skill, bonus=other.bonus)
    if "dangerous" in fields:
        side = side.but(dangerous=answers[fields["dangerous"]] == [1])
    if isinstance(field := fields.get("difficulty"), ChoiceField):
        side = side.but(difficulty=step_in(answers, field, Difficulty))
    contest = contest.with_side(index, side).but(claimed=False)
    if isinstance(contest, Roll):
        contest = contest.but(called=True, unset=False, urgent=True)
    if isinstance(contest, Attack) and isinstance(field := fields.get("distance"), ChoiceField):
        distance = step_in(answers, field, Distance)
        if distance != contest.distance:
            contest = move_to(contest, distance).but(stated=True, moved_from=None)
    say(table, contest, f"The GM changed the roll of {name}.")
    revise(table, scene, contest)


def tools(sight: Sight, contest: Contest) -> Iterator[Block]:
    """The flow adds calling off, for a contest that has landed."""
    setup = pools_in_play(sight)
    changeable = [index for index in range(len(contest.sides)) if contest.open_to_change(index)]
    if claims(contest) and 0 in changeable:
        yield strike_claim.button("Strike the claimed bonus")
    if advantage.waited_for(contest, setup) and not isinstance(contest, Group):
        yield hurry.button("Roll without waiting")
    if contest.undecided:
        yield cancel.button("Call it off", style=Style.DANGER)
    if len(contest.sides) == 1 and changeable:
        yield amend.button("Change the roll…", 0)
    else:
        sides = (Choice(side_name(sight, contest, index), index) for index in changeable)
        yield amend.menu("Change the roll of…", sides)
    spends = (
        Choice(
            f"{holder_name(sight, each.holder)}: {purchase_label(sight, contest, each.purchase)}",
            tag(spend_key(each)),
        )
        for each in strikable(contest)
    )
    yield strike.menu("Strike a spend…", spends)
    offers = (p for each in setup.holders if each for p in advantage.offers(contest, setup, each))
    choices = (
        Choice(purchase_label(sight, contest, p), purchase_key(p)) for p in dict.fromkeys(offers)
    )
    yield spend_for.menu("Spend for a player…", choices)
