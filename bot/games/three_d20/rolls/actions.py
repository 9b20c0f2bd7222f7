"""The buttons that rolls, group rolls and attacks share: Advantage, stakes, and the GM's word."""

from typing import Any

from bot.cards import Choice, ChoiceField, Field, NumberField, TextField, tag
from bot.core import Open, Press, Table
from bot.games.three_d20.frame import D20, pools_in_play
from bot.games.three_d20.options import (
    MOST_INCREASES,
    MOST_MODIFIER,
    LongChoice,
    step_field,
    step_in,
)
from bot.games.three_d20.rolls.keeping import fetch, keep, save_pools, say, side_for
from bot.games.three_d20.rolls.lines import holder_name, holder_names, purchase_label, side_name
from rules.core import Refusal
from rules.three_d20 import contest as contests
from rules.three_d20 import stakes
from rules.three_d20.attack import Attack, move_to
from rules.three_d20.contest import Contest, Purchase, Spend, Use
from rules.three_d20.group import Group
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Roll
from rules.three_d20.setup import GM, Holder
from rules.three_d20.weapons import Distance


def purchase_key(purchase: Purchase) -> str:
    return f"{purchase.use}-{purchase.on}"


def spend_key(spend: Spend) -> str:
    return f"{spend.holder} {purchase_key(spend.purchase)}"


def _picked(contest: Contest, press: Press) -> Purchase:
    for purchase in contest.purchases():
        if purchase_key(purchase) == press.pick.word:
            return purchase
    raise Refusal("That would change nothing now, so no Advantage was spent.")


def _spend(table: Table, scene: Open[Contest], holder: Holder, purchase: Purchase) -> None:
    contest, setup = contests.spend(scene.state, table.setup(D20), holder, purchase)
    save_pools(table, setup)
    keep(table, scene, contest)
    label = purchase_label(table.sight, contest, purchase)
    say(table, contest, f"{holder_name(table.sight, holder)} spent 1 Advantage: {label}.")


@D20.action("spend")
def spend(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    contest, holder = scene.state, GM if table.viewer.gm else table.user_id
    purchase = _picked(contest, press)
    if isinstance(contest, Attack) and purchase.use == Use.PIERCE:
        dealer = contest.sides[contest.blows[purchase.on].dealer]
        table.characters.controlled(dealer.character or 0)
        holder = dealer.holder
    _spend(table, scene, holder, purchase)


@D20.action("spend_for", gm=True, form=True)
def spend_for(table: Table, press: Press) -> None:
    """The GM spends an absent player's Advantage."""
    scene, setup = fetch(table, press.subject), pools_in_play(table.sight)
    purchase = _picked(scene.state, press)
    players = list(filter(None, contests.payers(scene.state, setup, purchase)))
    if not players:
        raise Refusal("No player has Advantage to spend on that.")
    names = holder_names(table.sight)
    choices = [
        Choice(names[each], each, f"Has {setup.advantage(each)}", len(players) == 1)
        for each in players
    ]
    whose = LongChoice(ChoiceField("whose", "Whose Advantage", choices), "Type a character's name")
    answers = press.ask("Spend for a player", *whose.fields)
    whose.need_one(answers)
    typed = answers[whose.typed]
    holder = table.characters.find(typed).owner_id if typed else int(answers[whose.listed][0])
    _spend(table, scene, holder, purchase)


@D20.action("strike", gm=True)
def strike(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    struck = press.pick.tagged(contests.strikable(scene.state), spend_key)
    keep(table, scene, contests.give_back(scene.state, [struck]))
    label = purchase_label(table.sight, scene.state, struck.purchase)
    say(table, scene.state, f"The GM struck a spend, and gave the Advantage back: {label}.")


def spend_tag(spend: Spend) -> str:
    return tag(spend_key(spend))


@D20.action("cancel", gm=True)
def cancel(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    keep(table, scene, contests.cancel(scene.state))
    say(table, scene.state, "The GM called a roll off.")


def earners(contest: Contest, side: int | None) -> list[int]:
    """The characters whose players may make a Very Good's choice."""
    sides = (
        [each for each in contest.sides if each.faces] if side is None else [contest.sides[side]]
    )
    players = [each for each in sides if each.player]
    return [each.character for each in players or sides if each.character]


def _taker(table: Table, contest: Contest, side: int | None) -> Holder:
    """A group's Advantage goes to whoever takes it; if a GM does, to the group's first member."""
    offered = earners(contest, side)
    own = [each for each in offered if table.characters.get(each).owner_id == table.user_id]
    if not own and not table.viewer.gm:
        raise Refusal("That choice belongs to whoever rolled, or to a GM.")
    return table.characters.get((own or offered)[0]).owner_id


@D20.action("stake")
def decide(table: Table, press: Press) -> None:
    scene, index, advantage = fetch(table, press.subject), press.arg().number, press.arg(1).number
    stake = stakes.open_stake(scene.state, index)
    if not stake.boon:
        table.need_gm("choose between a repercussion and Advantage")
    taker = _taker(table, scene.state, stake.side) if stake.boon else GM
    keep(table, scene, stakes.decide(scene.state, index, advantage=bool(advantage), taker=taker))
    story = "something extra" if stake.boon else "a repercussion"
    choice = f"{stake.amount} Advantage" if advantage else story
    say(table, scene.state, f"{holder_name(table.sight, taker)} chose {choice}.")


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
    answers = press.ask(f"The roll of {name}", *fields.values())
    side = side.but(increases=answers[fields["increases"]], modifier=answers[fields["modifier"]])
    if "skill" in fields and answers[fields["skill"]] != side.skill:
        other = side_for(table, table.characters.get(side.character or 0), answers[fields["skill"]])
        side = side.but(skill=other.skill, bonus=other.bonus)
    if "dangerous" in fields:
        side = side.but(dangerous=answers[fields["dangerous"]] == [1])
    if isinstance(field := fields.get("difficulty"), ChoiceField):
        side = side.but(difficulty=step_in(answers, field, Difficulty))
    contest = contest.with_side(index, side)
    if isinstance(contest, Roll):
        contest = contest.but(called=True)
    if isinstance(contest, Attack) and isinstance(field := fields.get("distance"), ChoiceField):
        contest = move_to(contest, step_in(answers, field, Distance))
    keep(table, scene, contest)
    say(table, contest, f"The GM changed the roll of {name}.")
