"""`/aeralon combat`, the passing of turns and rounds, and what the encounter's buttons do."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from bot.cards import TextField
from bot.core import Character, Open, Press, Table, Text
from bot.games.aeralon.fights.damage import awaiting_defence
from bot.games.aeralon.fights.healing import watch_the_dying
from bot.games.aeralon.figures import figure_of, keep, peeked
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.rolls.actions import claimed_rolls, drop_declared
from bot.shared.options import Foes
from bot.shared.roster import Roster
from rules.aeralon import encounter as encounters
from rules.aeralon import resolve
from rules.aeralon.encounter import Encounter, Stage
from rules.aeralon.figure import Event, Figure
from rules.core import Refusal
from rules.core.notation import parse

GM_VIEW = ENCOUNTER.panel("gm", gm=True)


def _leave(table: Table, state: Encounter, character_ids: Sequence[int]) -> Encounter:
    watch_the_dying(table, character_ids)
    return encounters.leave(state, character_ids)


ROSTER = Roster(
    AERALON,
    ENCOUNTER,
    join=lambda _table, state, joining: encounters.join(state, joining),
    leave=_leave,
    noun="encounter",
)


def _in_view(table: Table, state: Encounter) -> list[Figure]:
    """Hidden fighters take no turn, hold up no round and roll nothing by themselves."""
    public = table.public
    return [peeked(public, f.id, f.tally) for f in state.fighters if public.character(f.id)]


def _able(figures: Iterable[Figure]) -> set[int]:
    return {f.id for f in figures if f.conscious and f.tally.actions < f.sheet.actions}


def _advanced(table: Table, state: Encounter) -> Encounter:
    return encounters.advance(state, _able(_in_view(table, state)))


def _next_round(table: Table, state: Encounter) -> Encounter:
    table.log(f"Round {state.round} ended.")
    events: list[Event] = []
    for figure in filter(resolve.bleeds, _in_view(table, state)):
        events += keep(table, resolve.end_round(figure, table.dice))
    return _advanced(table, encounters.next_round(state, events))


def _nothing_to_wait_for(table: Table, state: Encounter) -> bool:
    """With nobody conscious, rounds pass only when a GM says so."""
    figures = _in_view(table, state)
    held = any(state.fighter(each).holding for each in _able(figures))
    busy = awaiting_defence(table) | {scene.state.actor for scene in claimed_rolls(table)}
    unsettled = any(figure.id in busy for figure in figures)
    return any(figure.conscious for figure in figures) and not held and not unsettled


def proceed(
    table: Table, scene: Open[Encounter], state: Encounter, *, follow: bool = False
) -> None:
    """Save an encounter, with the turn passed on and the round ended if it is time.

    Its card is posted anew for each round and, with `follow`, for a turn that a roll has ended.
    """
    state = _advanced(table, state)
    if state.stage == Stage.ENDING and _nothing_to_wait_for(table, state):
        state = _next_round(table, state)
    if state != scene.state:
        table.scenes.save(scene, state)
    new_turn = follow and state.current not in (None, scene.state.current)
    if new_turn or state.round != scene.state.round:
        table.scenes.repost(ENCOUNTER, scene)


def _rolled(table: Table, state: Encounter, typed: str) -> Encounter:
    expression, rollers = parse(typed), [figure.id for figure in _in_view(table, state)]
    table.log(f"Everyone rolled {expression.text} for initiative.")
    return encounters.roll_initiative(state, expression, rollers, table.dice)


@AERALON.command("combat", "Start an encounter, or add to the one here", gm=True, public=True)
def combat(
    table: Table,
    foes: Foes = "",
    initiative: Annotated[
        str, Text("Dice for all to roll, like 1d20 (default: you order)", 40)
    ] = "",
) -> None:
    named = table.characters.find_many(foes)
    if here := table.scenes.here(ENCOUNTER):
        here = ROSTER.add(table, here, named)
        if initiative:
            proceed(table, here, _rolled(table, here.state, initiative))
        table.reply.private(GM_VIEW, here.id)
        return
    party = [c for c in ROSTER.free_party(table) if not figure_of(table, c.id).dead]
    table.log("An encounter began.")
    state = ROSTER.joined(table, Encounter(), [*party, *named])
    state = _advanced(table, _rolled(table, state, initiative)) if initiative else state
    scene = table.scenes.open(ENCOUNTER, state, "Encounter")
    if not named:
        table.reply.private(GM_VIEW, scene.id)


@AERALON.action("order", gm=True)
def place_next(table: Table, press: Press) -> None:
    scene, who = table.scenes.get(ENCOUNTER, press.subject), table.characters.get(press.pick.number)
    table.log(f"The GM put {who.name} next in the order.", who)
    state = encounters.place_next(scene.state, who.id)
    unplaced = [f for f in state.fighters if not f.placed and table.public.character(f.id)]
    last = state.stage == Stage.ORDERING and len(unplaced) < 2 and not who.hidden
    proceed(table, scene, encounters.begin(state) if last else state)


@AERALON.action("begin", gm=True)
def begin(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    table.log("The turns began.")
    proceed(table, scene, encounters.begin(scene.state))


@AERALON.action("initiative", gm=True, form=True)
def roll_initiative(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    field = TextField("dice", "Everyone rolls", 40, "1d20", hint="The highest goes first")
    proceed(table, scene, _rolled(table, scene.state, press.ask("Initiative", field)[field]))


def _acting(table: Table, press: Press) -> tuple[Open[Encounter], Character]:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    if scene.state.current is None:
        raise Refusal("It is nobody's turn just now.")
    return scene, table.characters.controlled(scene.state.current)


@AERALON.action("turn")
def end_turn(table: Table, press: Press) -> None:
    scene, who = _acting(table, press)
    table.log(f"{who.name}'s turn ended.", who)
    drop_declared(table, who.id)
    proceed(table, scene, encounters.end_turn(scene.state))


@AERALON.action("go_on")
def go_on(table: Table, press: Press) -> None:
    """For a turn that nobody has, because its fighter was erased."""
    scene = table.scenes.get(ENCOUNTER, press.subject)
    table.log("The encounter went on.")
    proceed(table, scene, scene.state)


@AERALON.action("hold", form=True)
def hold(table: Table, press: Press) -> None:
    scene, who = _acting(table, press)
    hint = "Everyone sees this. If it never comes, only Basic actions are left."
    field = TextField("trigger", "Until what happens?", 60, required=False, hint=hint)
    trigger = press.ask(f"{who.name} holds", field)[field]
    table.log(f"{who.name} is holding.", who)
    proceed(table, scene, encounters.end_turn(scene.state, hold=True, trigger=trigger))


@AERALON.action("round", gm=True)
def end_round(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    proceed(table, scene, _next_round(table, scene.state))


@AERALON.action("peace", gm=True)
def end_encounter(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    table.scenes.save(scene, scene.state.but(stage=Stage.OVER, current=None, events=()))
    table.log("The encounter ended.")
    watch_the_dying(table, scene.state.cast)
