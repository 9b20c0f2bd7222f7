"""The card of a Collective or Cooperative roll."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bot import play
from bot.cards import (
    Block,
    Card,
    Listing,
    Style,
    Tone,
    dotted,
    heading,
    join,
    md,
    quote,
    small,
)
from bot.core import Sight
from bot.games.three_d20.frame import GROUP
from bot.games.three_d20.rolls import controls
from bot.games.three_d20.rolls import group as groups
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.card import MEANINGS, scale
from bot.games.three_d20.rolls.lines import side_name, title_of
from bot.games.three_d20.rolls.view import View
from bot.play import Decision, Until, Weight
from rules.core import signed
from rules.three_d20.contest import Phase
from rules.three_d20.group import Group
from rules.three_d20.outcomes import Outcome, share
from rules.three_d20.setup import Holder

GM_VIEW = GROUP.panel("gm", gm=True)

_MOST_BRIEF = 6


@dataclass(frozen=True)
class GroupView(View[Group]):
    """With an NPC in it, a Collective sum would give its bonus away, and is left out."""

    outcome: Outcome
    may_go_on: bool
    sum: int | None


def project(sight: Sight, group: Group) -> GroupView:
    view = views.project(sight, group)
    total = group.sum if all(view.known) else None
    veiled = view.contest if all(view.known) else view.contest.but(carried=0)
    return GroupView(veiled, view.known, view.outcomes, group.outcome, group.may_go_on, total)


def _headline(view: GroupView) -> tuple[str, Tone]:
    group, outcome = view.contest, view.outcome
    if group.phase == Phase.CANCELLED:
        return "Called off", Tone.PLAIN
    if group.phase == Phase.READY:
        return f"Roll {group.skill} together", Tone.OPEN
    if group.phase == Phase.SEEN:
        return f"{outcome.label}, so far", Tone.OPEN
    meaning = "not there yet" if view.may_go_on else MEANINGS[outcome]
    return f"{outcome.label}: {meaning}", views.TONES[outcome]


def _members(sight: Sight, view: GroupView) -> Iterator[str]:
    group = view.contest
    for index, (side, outcome) in enumerate(zip(group.sides, view.outcomes, strict=True)):
        if side.sits_out:
            yield small(f"{side_name(sight, group, index)} sits out")
            continue
        after = f"{outcome.label} ({signed(outcome.score)})" if outcome else ""
        own = "" if group.collective else side.difficulty.label
        yield join("\n", views.side_lines(sight, view, index, own, after=after))


def _sum(view: GroupView) -> Iterator[str]:
    group = view.contest
    if group.magnitude is None:
        if group.rolled:
            score = sum(outcome.score for outcome in filter(None, view.outcomes))
            yield md("Together: **{}**", signed(score))
        yield small("Each Outcome counts from -2 to +2, and 0 together is Mixed.")
        return
    if view.sum is not None and (group.rolled or group.round > 1):
        earlier = f"{group.carried} earlier {views.term(view.sum - group.carried)} = "
        total, result = view.sum, share(view.sum, group.magnitude)
        start = earlier if group.round > 1 else ""
        yield md(
            "Together: {}{}, and {} ÷ {} = **{}**", start, total, total, group.magnitude, result
        )
    needed = group.difficulty.needs() * group.magnitude
    yield small(scale(group.difficulty, group.dangerous))
    yield small(f"Mixed takes a sum of {needed}.")


def _text(sight: Sight, view: GroupView) -> Iterator[Block]:
    group = view.contest
    yield heading(_headline(view)[0])
    yield dotted(
        title_of(sight, group),
        group.difficulty.label,
        f"Magnitude\u00a0{group.magnitude}" if group.collective else "",
        f"round {group.round}" if group.round > 1 else "",
        "Dangerous" * group.dangerous,
    )
    yield quote(group.note)
    yield Listing([*_members(sight, view), *views.spend_lines(sight, group)])
    yield _sum(view)
    yield views.stake_lines(sight, group)


@GROUP.card.shows(project)
def group_card(sight: Sight, view: GroupView) -> Card:
    return Card(_text(sight, view), tone=_headline(view)[1])


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: GroupView) -> Card:
    return Card(_text(sight, view), play.SCREEN.button("Change it…"))


@play.runs(GROUP)
class Groups(controls.Contests[Group]):
    """Each member's dice fall as they press, and the Outcome lands with the last."""

    many = True

    def brief(self, sight: Sight, state: Group) -> Iterator[Block]:
        view = project(sight, state)
        yield md("**{}** · {}", title_of(sight, state), _headline(view)[0])
        yield list(_members(sight, view))[:_MOST_BRIEF]
        yield views.stake_lines(sight, state)

    def before(self, sight: Sight, state: Group, waited: list[Holder]) -> Iterator[Decision]:
        if state.phase == Phase.SEEN:
            accept = groups.accept.button("Accept", style=Style.GO)
            yield Decision(play.GM, "The GM accepts the dice", accept, default=accept)
            return
        hidden = sight.viewer.gm  # so the GM throws all the dice, and nobody else knows
        weights = (Weight.OPTIONAL, Weight.AWAITED) if hidden else (Weight.AWAITED, Weight.OPTIONAL)
        roll = groups.roll.button("Join and roll", style=Style.PRIMARY)
        moves = [roll, groups.sit_out.button("Sit out") if state.collective else None]
        asked = Decision(play.GM, "Each rolls", moves, weights[0], until=Until.END, shared=True)
        for who in (state.sides[index].character or 0 for index in state.awaited):
            own = groups.roll.button("Roll", who)
            yield replace(asked, owner=who, default=own, policy=own, routine=False)
        for late in sight.party() if state.anyone_may_join and not hidden else ():
            if late.owner_id not in state.owners.values():
                yield Decision(
                    late.id, "", replace(roll, label="Join in"), Weight.OPTIONAL, shared=True
                )
        rest = groups.roll_all.button("Roll for the rest")
        yield Decision(
            play.GM, "The GM may roll for them", rest, weights[1], default=rest, until=Until.END
        )

    def after(self, sight: Sight, state: Group) -> Iterator[Decision]:
        if state.may_go_on and not state.open_stakes:
            again = groups.another_round.button("Another round", style=Style.PRIMARY)
            end = groups.give_up.button("End here")
            question = "The GM may allow another round"
            yield Decision(play.GM, question, [again, end], default=end, until=Until.END)

    def tools(self, sight: Sight, state: Group) -> Iterator[Block]:
        if state.phase == Phase.READY:
            awaited = sight.choices(state.sides[i].character or 0 for i in state.awaited)
            outside = (c.id for c in sight.characters() if c.id not in state.cast and not c.hidden)
            yield groups.tally.button("Take no more rolls") if state.rolled else None
            yield groups.roll.menu("Roll for…", awaited)
            yield groups.sit_out.menu("Leave out…", awaited)
            yield groups.add.menu("Add…", sight.choices(outside))
        yield super().tools(sight, state)
