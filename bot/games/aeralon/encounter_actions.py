"""`/aeralon combat`, the passing of turns and rounds, and what the encounter's buttons do."""

from collections.abc import Iterable
from typing import Annotated

from bot.cards import TextField
from bot.core import Character, Open, Press, Table, Text
from bot.games.aeralon.acting import drop_declared
from bot.games.aeralon.blows import awaiting_defence
from bot.games.aeralon.care import watch_the_dying
from bot.games.aeralon.figures import encounter_of, keep, peeked, sheet_of
from bot.games.aeralon.game import AERALON, ENCOUNTER
from bot.shared.options import opponents_first
from rules.aeralon import encounter as encounters
from rules.aeralon import resolve
from rules.aeralon.encounter import Encounter, Stage
from rules.aeralon.figure import Event, Figure
from rules.aeralon.sheet import Condition
from rules.core import Refusal, listed
from rules.core.notation import parse

GM_VIEW = ENCOUNTER.panel("gm", gm=True)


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
    struck = awaiting_defence(table).intersection(figure.id for figure in figures)
    return any(figure.conscious for figure in figures) and not held and not struck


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
    if (new_turn or state.round != scene.state.round) and scene.channel_id == table.channel_id:
        table.reply.public(ENCOUNTER.card, scene.id)


def _names(table: Table, characters: list[Character]) -> str:
    """Names for the journal, which becomes secret if one of them is."""
    table.record.secret |= any(character.hidden for character in characters)
    return listed(character.name for character in characters)


def _joined(table: Table, state: Encounter, characters: list[Character]) -> Encounter:
    for character in characters:
        if character.id not in state.cast and encounter_of(table, character.id):
            raise Refusal(f"{character.name} is in another encounter. Take them out of that first.")
    return encounters.join(state, (character.id for character in characters))


def _rolled(table: Table, state: Encounter, typed: str) -> Encounter:
    expression, rollers = parse(typed), [figure.id for figure in _in_view(table, state)]
    table.log(f"Everyone rolled {expression.text} for initiative.")
    return encounters.roll_initiative(state, expression, rollers, table.dice)


@AERALON.command("combat", "Start an encounter, or add to the one here", gm=True, public=True)
def combat(
    table: Table,
    foes: Annotated[
        str, Text("Who else is in it; “Wolf” adds Wolf 1, Wolf 2…", 400, opponents_first, many=True)
    ] = "",
    initiative: Annotated[
        str, Text("Dice for all to roll, like 1d20 (default: you order)", 40)
    ] = "",
) -> None:
    named = table.characters.find_many(foes)
    here = next((s for s in table.scenes.all(ENCOUNTER) if s.channel_id == table.channel_id), None)
    if here:
        state = _joined(table, here.state, named)
        if named:
            table.log(f"{_names(table, named)} joined the encounter.")
        proceed(table, here, _rolled(table, state, initiative) if initiative else state)
        table.reply.private(GM_VIEW, here.id)
        return
    party = [
        character
        for character in table.sight.party()
        if not encounter_of(table, character.id)
        and sheet_of(table, character.id).condition != Condition.DEAD
    ]
    table.log("An encounter began.")
    state = _joined(table, Encounter(), [*party, *named])
    state = _advanced(table, _rolled(table, state, initiative)) if initiative else state
    scene = table.scenes.open(ENCOUNTER, state, "Encounter")
    if not named:
        table.reply.private(GM_VIEW, scene.id)


@AERALON.action("enter", gm=True)
def add(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    picked = [table.characters.get(pick.number) for pick in press.picks]
    table.log(f"{_names(table, picked)} joined the encounter.")
    proceed(table, scene, _joined(table, scene.state, picked))


@AERALON.action("leave", gm=True)
def remove(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    gone = [pick.number for pick in press.picks]
    table.log(f"{_names(table, list(map(table.characters.get, gone)))} left the encounter.")
    proceed(table, scene, encounters.leave(scene.state, gone))
    watch_the_dying(table, gone)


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
    watch_the_dying(table, list(scene.state.cast))
