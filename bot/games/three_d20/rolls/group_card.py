"""The card of a Collective or Cooperative roll."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot.cards import (
    BREAK,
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
from bot.games.three_d20.rolls.lines import side_name
from bot.games.three_d20.rolls.view import View
from rules.core import signed
from rules.three_d20.contest import Phase
from rules.three_d20.group import Group
from rules.three_d20.outcomes import Outcome, share

GM_VIEW = GROUP.panel("gm", gm=True)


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


def _controls(sight: Sight, view: GroupView) -> Iterator[Block]:
    group = view.contest
    if group.phase == Phase.READY and sight.viewer.gm:  # a hidden roll, which nobody can join
        yield groups.roll_all.button("Roll for the rest", style=Style.PRIMARY)
    elif group.phase == Phase.READY:
        yield groups.roll.button("Join and roll", style=Style.PRIMARY)
        yield groups.sit_out.button("Sit out")
    elif group.phase == Phase.SEEN:
        yield groups.accept.button("Accept", style=Style.GO)
    elif view.may_go_on and not group.open_stakes:
        yield groups.another_round.button("Another round", style=Style.PRIMARY)
        yield groups.give_up.button("End here")
    yield controls.spend_controls(sight, group)
    yield controls.stake_controls(sight, group)


def _waiting(sight: Sight, group: Group) -> list[int]:
    if group.phase == Phase.READY:
        return sight.players(group.sides[index].character or 0 for index in group.awaited)
    return [*controls.stake_holders(sight, group)] or [*sight.campaign.gms]


def _text(sight: Sight, view: GroupView) -> Iterator[Block]:
    group = view.contest
    yield heading(_headline(view)[0])
    yield dotted(
        groups.title_of(group),
        group.difficulty.label,
        f"Magnitude\u00a0{group.magnitude}" if group.collective else "",
        f"round {group.round}" if group.round > 1 else "",
        "Dangerous" * group.dangerous,
    )
    yield quote(group.note)
    yield Listing([*_members(sight, view), *views.spend_lines(sight, group)])
    yield _sum(view)
    yield views.stake_lines(sight, group)
    yield views.pools_line(sight) if group.undecided else ""


@GROUP.card.shows(project)
def group_card(sight: Sight, view: GroupView) -> Card:
    return Card(
        _text(sight, view),
        _controls(sight, view),
        [BREAK, GM_VIEW.button("GM…")] if view.contest.undecided else None,
        tone=_headline(view)[1],
        waiting=_waiting(sight, view.contest),
        wanted=f"{'Join in' if view.contest.phase == Phase.READY else 'Settle'}"
        f" the {groups.title_of(view.contest)} roll",
    )


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: GroupView) -> Card:
    group = view.contest
    if group.phase != Phase.READY:
        return Card(_text(sight, view), _controls(sight, view), controls.gm_controls(sight, group))
    awaited = sight.choices(group.sides[i].character or 0 for i in group.awaited)
    outside = (c.id for c in sight.characters() if c.id not in group.cast and not c.hidden)
    return Card(
        _text(sight, view),
        groups.roll_all.button("Roll for the rest", style=Style.PRIMARY),
        groups.tally.button("Take no more rolls") if group.rolled else None,
        groups.roll.menu("Roll for…", awaited),
        groups.sit_out.menu("Leave out…", awaited),
        groups.add.menu("Add…", sight.choices(outside)),
        controls.gm_controls(sight, group),
    )
