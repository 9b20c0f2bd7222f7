"""A roll's card."""

from collections.abc import Iterator
from dataclasses import replace

from bot.cards import (
    BREAK,
    Block,
    Card,
    Choice,
    Listing,
    Style,
    Tone,
    bold,
    heading,
    md,
    quote,
    small,
)
from bot.core import Sight
from bot.games.three_d20.frame import ROLL
from bot.games.three_d20.rolls import commands, controls
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.lines import side_name
from bot.games.three_d20.rolls.view import View
from rules.three_d20.contest import Phase
from rules.three_d20.outcomes import Difficulty, Outcome
from rules.three_d20.roll import Purpose, Roll
from rules.three_d20.sheet import Sheet

GM_VIEW = ROLL.panel("gm", gm=True)

MEANINGS = {
    Outcome.VERY_BAD: "failure",
    Outcome.BAD: "failure",
    Outcome.MIXED: "success, at a price",
    Outcome.GOOD: "success",
    Outcome.VERY_GOOD: "success, and more",
}
_VERBS = {Purpose.HELP: "Helps", Purpose.HEAL: "tends", Purpose.STABILIZE: "tries to stabilize"}


def project(sight: Sight, roll: Roll) -> View[Roll]:
    """The Life that an NPC regains would tell its Recovery."""
    view = views.project(sight, roll)
    if sight.sheet(roll.target, Sheet) is None:
        return replace(view, contest=view.contest.but(regained=0))
    return view


def scale(difficulty: Difficulty, dangerous: bool) -> str:
    """What each Outcome needs."""
    worst = Outcome.MIXED if dangerous or difficulty == Difficulty.VERY_EASY else Outcome.BAD
    needs = (f"{o.label} {difficulty.needs(o)}+" for o in list(Outcome)[worst.rank :])
    return " · ".join(each.replace(" ", "\u00a0") for each in needs)


def _headline(view: View[Roll]) -> tuple[str, Tone]:
    roll, outcome, side = view.contest, view.outcomes[0], view.contest.sides[0]
    if roll.phase in (Phase.CANCELLED, Phase.SECRET):
        return "Called off" if roll.phase == Phase.CANCELLED else "Rolled in secret", Tone.PLAIN
    if outcome is None:
        return (
            f"Roll {side.skill}: {'opposed' if roll.is_opposed else side.difficulty.label}",
            Tone.OPEN,
        )
    if roll.phase == Phase.SEEN:
        return f"{outcome.label}, so far", Tone.OPEN
    meaning = "partial success" if (roll.purpose, outcome) == (Purpose.HEAL, Outcome.MIXED) else ""
    return f"{outcome.label}: {meaning or MEANINGS[outcome]}", views.TONES[outcome]


def _unopposed(sight: Sight, view: View[Roll]) -> Iterator[str]:
    roll, side = view.contest, view.contest.sides[0]
    name, at = bold(sight.name(side.character)), side.difficulty.label
    if roll.target:
        whom = "themselves" if roll.target == side.character else bold(sight.name(roll.target))
        yield md("{} {} {}, at {}", name, _VERBS[roll.purpose], whom, at)
    else:
        yield (
            md("{} rolls {}, at {}", name, side.skill, at) if side.character else f"A roll at {at}"
        )
    yield quote(roll.note)
    if roll.glorious:
        yield small("A Blaze of Glory needs no dice.")
        return
    yield views.dice(view, 0) if side.faces else ""
    yield small(views.circumstances(view, 0))
    yield small(scale(side.difficulty, side.dangerous))


def _opposed(sight: Sight, view: View[Roll]) -> Iterator[str]:
    roll = view.contest
    yield quote(roll.note)
    if roll.glorious:
        yield md("**{}** against **{}**", *(side_name(sight, roll, index) for index in (0, 1)))
        yield small("A Blaze of Glory needs no dice.")
        return
    for index, outcome in enumerate(view.outcomes):
        yield from views.side_lines(sight, view, index, after=outcome.label if outcome else "")
    if view.outcomes[0] and all(view.known):
        own, other = roll.total(0), roll.total(1)
        yield small(f"Difference: {own} {views.term(-other)} = {own - other}")


def _effect(sight: Sight, view: View[Roll]) -> str:
    roll, name = view.contest, sight.name(view.contest.target)
    if roll.phase != Phase.JUDGED or roll.target is None:
        return ""
    if roll.purpose == Purpose.HELP:
        return f"⭐ {name} gains 1 Advantage" if roll.worked else f"{name} gains nothing"
    if roll.purpose == Purpose.STABILIZE:
        return f"🩹 {name} is stable, and unconscious" if roll.worked else f"{name} is no better"
    amount = f"{roll.regained} Life" if roll.regained else "some Life"
    return f"🩹 {name} regains {amount}" if roll.worked else f"{name} regains no Life"


def _controls(sight: Sight, roll: Roll) -> Iterator[Block]:
    if roll.phase == Phase.SEEN:
        yield commands.accept_roll.button("Accept", style=Style.GO)
    elif roll.phase == Phase.READY:
        if not roll.called and not roll.is_opposed:
            yield commands.set_difficulty.menu(
                "Difficulty",
                (
                    Choice(d.label, d, f"Mixed needs {d.needs()}", d == roll.sides[0].difficulty)
                    for d in Difficulty
                ),
            )
        yield commands.throw_roll.button("Roll", style=Style.PRIMARY)
    yield controls.spend_controls(sight, roll)
    yield controls.stake_controls(sight, roll)


def _card(sight: Sight, view: View[Roll], *last: Block) -> Card:
    roll = view.contest
    headline, tone = _headline(view)
    roller = sight.players(filter(None, [roll.sides[0].character]))
    return Card(
        heading(headline),
        (_opposed if roll.is_opposed else _unopposed)(sight, view),
        Listing(list(views.spend_lines(sight, roll))),
        _effect(sight, view),
        views.stake_lines(sight, roll),
        small("Only its player and the GMs will see how it goes.")
        if roll.secret and roll.undecided
        else "",
        views.pools_line(sight) if roll.undecided else "",
        _controls(sight, roll),
        last,
        tone=tone,
        waiting=roller if roll.undecided else controls.stake_holders(sight, roll),
        wanted=headline if roll.phase == Phase.READY else f"Settle the roll ({headline})",
    )


@ROLL.card.shows(project)
def roll_card(sight: Sight, view: View[Roll]) -> Card:
    roll = view.contest
    if roll.resolved:
        return _card(sight, view)
    may_help = roll.purpose == Purpose.TASK and roll.sides[0].player and len(sight.party()) > 1
    help_button = commands.help_roller.button("Help…") if may_help else None
    return _card(sight, view, BREAK, help_button, GM_VIEW.button("GM…"))


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: View[Roll]) -> Card:
    return _card(sight, view, BREAK, controls.gm_controls(sight, view.contest))
