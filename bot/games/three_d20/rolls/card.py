"""A roll's card, and what it asks."""

from collections.abc import Iterator
from dataclasses import replace

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    md,
    quote,
    small,
)
from bot.core import Sight
from bot.games.three_d20.frame import COMBAT, ROLL, fight_with
from bot.games.three_d20.rolls import calls, commands, controls, throwing
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.keeping import is_action
from bot.games.three_d20.rolls.lines import side_name
from bot.games.three_d20.rolls.view import View
from bot.play import Decision, Until, Weight
from rules.core import signed
from rules.three_d20.contest import Phase
from rules.three_d20.outcomes import Difficulty, Outcome
from rules.three_d20.roll import Purpose, Roll, own_defence
from rules.three_d20.setup import Holder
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


def _deed(sight: Sight, roll: Roll) -> str:
    side = roll.sides[0]
    name, at = bold(sight.name(side.character)), side.difficulty.label
    if roll.is_opposed:
        return md("{} rolls {} against **{}**", name, side.skill, side_name(sight, roll, 1))
    if roll.target:
        whom = "themselves" if roll.target == side.character else bold(sight.name(roll.target))
        return md("{} {} {}, at {}", name, _VERBS[roll.purpose], whom, at)
    return md("{} rolls {}, at {}", name, side.skill, at) if side.character else f"A roll at {at}"


def _unopposed(sight: Sight, view: View[Roll]) -> Iterator[str]:
    roll, side = view.contest, view.contest.sides[0]
    yield _deed(sight, roll)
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


def _results(sight: Sight, view: View[Roll]) -> Iterator[Block]:
    roll = view.contest
    yield _effect(sight, view)
    if roll.action and roll.phase not in (Phase.CANCELLED, Phase.SECRET):
        yield small(f"It is {side_name(sight, roll, 0)}'s Action.")
    yield views.stake_lines(sight, roll)
    if roll.secret and roll.undecided:
        yield small("Only its player and the GMs will see how it goes.")


@ROLL.card.shows(project)
def roll_card(sight: Sight, view: View[Roll]) -> Card:
    roll = view.contest
    headline, tone = _headline(view)
    return Card(
        heading(headline),
        (_opposed if roll.is_opposed else _unopposed)(sight, view),
        Listing(list(views.spend_lines(sight, roll))),
        _results(sight, view),
        tone=tone,
    )


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: View[Roll]) -> Card:
    return roll_card(sight, view).framed(below=play.SCREEN.button("Change it…"))


def _difficulties(roll: Roll) -> Block:
    now = roll.sides[0].difficulty
    choices = (Choice(d.label, d, f"Mixed needs {d.needs()}", d == now) for d in Difficulty)
    return throwing.set_difficulty.menu("Difficulty", choices)


def _as_action(sight: Sight, roll: Roll) -> Block:
    fight = fight_with(sight, roll.cast[0])
    due = fight is not None and roll.cast[0] in fight.due
    return throwing.throw_as_action.button("Roll as the Action") if due else None


def _resisting(sight: Sight, roll: Roll) -> Iterator[Decision]:
    who = roll.cast[-1]
    if side := own_defence(roll, sight.peek(who, Sheet)):
        button = throwing.resist.button(f"Resist with {side.skill} {signed(side.bonus)}")
        yield Decision(who, f"{sight.name(who)} may resist in kind", button, Weight.OPTIONAL)


def _helpers(sight: Sight, roll: Roll) -> Iterator[Decision]:
    """In a combat Help is an Action, and is on the helper's own turn."""
    if roll.purpose != Purpose.TASK or not roll.sides[0].player:
        return
    helping = commands.help_roller.button("Help…")
    for who in (each.id for each in sight.party() if each.id not in roll.cast):
        if sight.peek(who, Sheet).awake and not sight.is_in(COMBAT, who):
            yield Decision(who, "", helping, Weight.OPTIONAL, shared=True)


@play.runs(ROLL)
class Rolls(controls.Contests[Roll]):
    """A roll that the GM has called for waits out the game session."""

    def brief(self, sight: Sight, state: Roll) -> Iterator[Block]:
        view = project(sight, state)
        yield dotted(_deed(sight, state), "" if state.phase == Phase.READY else _headline(view)[0])
        yield quote(state.note)
        yield views.in_brief(view)
        yield views.spend_lines(sight, state)
        yield _results(sight, view)

    def before(self, sight: Sight, state: Roll, waited: list[Holder]) -> Iterator[Decision]:
        task, ready = not is_action(state), state.phase == Phase.READY
        open_terms = ready and not (state.called or state.is_opposed)
        roll = throwing.throw_roll.button("Roll", style=Style.PRIMARY)
        yield from controls.throwing(
            sight,
            state,
            waited,
            0,
            roll if ready else throwing.accept_roll.button("Accept", style=Style.GO),
            Weight.AWAITED if task else Weight.DECISIVE,
            Until.END if task and state.called and ready else Until.ACT,
            more=[
                _as_action(sight, state) if task and ready else None,
                _difficulties(state) if open_terms else None,
            ],
        )
        yield from _helpers(sight, state) if ready else ()
        yield from _resisting(sight, state)

    def after(self, sight: Sight, state: Roll) -> Iterator[Decision]:
        if state.spend_after_dice and (outcome := state.outcomes[0]) and not outcome.succeeds:
            yield from _helpers(sight, state)
        yield from _resisting(sight, state)
        if calls.spotted(sight, state):
            show = calls.bring_into_view.button("Bring it into view", style=Style.GO)
            yield Decision(play.GM, "The GM may show what was found", show, Weight.OPTIONAL)

    def tools(self, sight: Sight, state: Roll) -> Block:
        npcs = any(side.secret for side in state.sides)
        return [GM_VIEW.button("Numbers…") if npcs else None, super().tools(sight, state)]
