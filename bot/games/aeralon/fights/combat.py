"""`/aeralon combat`, the passing of turns and rounds, and what the encounter's buttons do."""

from collections.abc import Sequence
from typing import Annotated

from bot import play
from bot.cards import TextField
from bot.core import Character, Open, Press, Sight, Table, Text
from bot.games.aeralon.fights.healing import watch_the_dying
from bot.games.aeralon.figures import figure_of, keep, peeked, tell
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.rolls.actions import drop_declared
from bot.play import Act, Cost
from bot.shared.options import Foes
from bot.shared.party import foes_named
from bot.shared.roster import Roster
from rules.aeralon import encounter as encounters
from rules.aeralon import resolve
from rules.aeralon.encounter import Encounter, Stage
from rules.aeralon.figure import Figure
from rules.core import Refusal
from rules.core.notation import parse

GM_VIEW = ENCOUNTER.panel("gm", gm=True)


def leave(table: Table, state: Encounter, character_ids: Sequence[int]) -> Encounter:
    watch_the_dying(table, character_ids)
    return encounters.leave(state, character_ids)


ROSTER = Roster(
    AERALON,
    ENCOUNTER,
    join=lambda _table, state, joining: encounters.join(state, joining),
    leave=leave,
    noun="encounter",
)


def _in_view(public: Sight, state: Encounter) -> list[Figure]:
    """Hidden fighters take no turn, hold up no round and roll nothing by themselves."""
    return [peeked(public, f.id, f.tally) for f in state.fighters if public.character(f.id)]


def due(public: Sight, state: Encounter) -> list[Figure]:
    """The one whose turn it is or, at the round's end, all who are still holding."""
    last = state.stage == Stage.ENDING
    called = (f for f in state.fighters if f.id == state.current or (last and f.holding))
    figures = (peeked(public, f.id, f.tally) for f in called if public.character(f.id))
    return [figure for figure in figures if figure.able]


def _advanced(table: Table, state: Encounter) -> Encounter:
    if state.stage != Stage.ACTING or (
        due(table.public, state) and not state.fighter(state.current or 0).done
    ):
        return state
    return encounters.advance(state, {f.id for f in _in_view(table.public, state) if f.able})


def _next_round(table: Table, scene: Open[Encounter]) -> None:
    """A dying NPC's check is told only if it is the last."""
    table.log(f"Round {scene.state.round} ended.")
    for figure in filter(resolve.bleeds, _in_view(table.public, scene.state)):
        figure = resolve.end_round(figure, table.dice)
        (keep if table.sight.is_npc(figure.id) and not figure.dead else tell)(table, figure)
    scene = table.scenes.get(ENCOUNTER, scene.id)
    table.scenes.save(scene, _advanced(table, encounters.next_round(scene.state)))


def proceed(table: Table, scene: Open[Encounter], *, won: bool) -> None:
    """Pass the turn on, and end the round if nobody holds an action."""
    state = _advanced(table, scene.state)
    if state != scene.state:
        drop_declared(table, state.cast)
        scene = table.scenes.save(scene, state)
    if state.stage == Stage.ENDING and not due(table.public, state):
        figures = _in_view(table.public, state)
        party = [figure for figure in figures if not table.sight.is_npc(figure.id)]
        others = [figure for figure in figures if table.sight.is_npc(figure.id)]
        if encounters.goes_on(party, others, won=won):
            _next_round(table, scene)


def finish(table: Table, scene: Open[Encounter]) -> None:
    table.scenes.save(scene, scene.state.but(stage=Stage.OVER, current=None, events=()))
    watch_the_dying(table, scene.state.cast)


def _rolled(table: Table, state: Encounter, typed: str) -> Encounter:
    expression, rollers = parse(typed), [figure.id for figure in _in_view(table.public, state)]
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
    named = foes_named(table, foes)
    if here := table.scenes.here(ENCOUNTER):
        here = ROSTER.add(table, here, named)
        if initiative:
            table.scenes.save(here, _rolled(table, here.state, initiative))
        table.reply.private(GM_VIEW, here.id)
        return
    party = [c for c in ROSTER.free_party(table) if not figure_of(table, c.id).dead]
    table.log("An encounter began.")
    state = ROSTER.joined(table, Encounter(), [*party, *named])
    state = _rolled(table, state, initiative) if initiative else state
    scene = table.scenes.open(ENCOUNTER, state, "Encounter")
    if not named:
        table.reply.private(GM_VIEW, scene.id)


@AERALON.action("order", gm=True)
def place_next(table: Table, press: Press) -> None:
    scene, who = table.scenes.get(ENCOUNTER, press.subject), table.characters.get(press.pick.number)
    table.log(f"The GM put {who.name} next in the order.", who)
    state = encounters.place_next(scene.state, who.id)
    up = (figure for figure in _in_view(table.public, state) if figure.conscious)
    unplaced = [figure for figure in up if not state.fighter(figure.id).placed]
    last = state.stage == Stage.ORDERING and len(unplaced) < 2 and not who.hidden
    table.scenes.save(scene, encounters.begin(state) if last else state)


@AERALON.action("begin", gm=True)
def begin(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    table.log("The turns began.")
    table.scenes.save(scene, encounters.begin(scene.state))


@AERALON.action("initiative", gm=True, form=True)
def roll_initiative(table: Table, press: Press) -> None:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    field = TextField("dice", "Everyone rolls", 40, "1d20", hint="The highest goes first")
    table.scenes.save(scene, _rolled(table, scene.state, press.ask("Initiative", field)[field]))


def _acting(table: Table, press: Press) -> tuple[Open[Encounter], Character]:
    scene = table.scenes.get(ENCOUNTER, press.subject)
    if scene.state.current is None:
        raise Refusal("It is nobody's turn just now.")
    return scene, table.characters.controlled(scene.state.current)


def _stop_acting(table: Table, scene: Open[Encounter], who: int) -> Open[Encounter]:
    """What the turn still held is settled. Returns the encounter as it then is."""
    play.admit(table, Act(who, cost=Cost.FREE))
    drop_declared(table, [who])
    now = table.scenes.get(ENCOUNTER, scene.id)
    if now.state.step != scene.state.step:
        raise Refusal("The game has moved on, so nothing was changed.")
    return now


def give_up(table: Table, scene: Open[Encounter], who: int) -> None:
    """The rest of a fighter's turn, or the actions that they hold."""
    scene, name = _stop_acting(table, scene, who), table.sight.name(who)
    if who == scene.state.current:
        table.scenes.save(scene, encounters.end_turn(scene.state))
        play.narrate(table, f"{name} ends their turn.", who)
    else:
        table.scenes.save(scene, encounters.let_go(scene.state, who))
        play.narrate(table, f"{name} lets a held action go.", who)


@AERALON.action("turn")
def end_turn(table: Table, press: Press) -> None:
    scene, who = _acting(table, press)
    give_up(table, scene, who.id)


@AERALON.action("stop_holding")
def let_go(table: Table, press: Press) -> None:
    give_up(table, table.scenes.get(ENCOUNTER, press.subject), press.arg().number)


@AERALON.action("go_on")
def go_on(table: Table, press: Press) -> None:
    """For a turn that nobody has, because its fighter was erased."""
    scene = table.scenes.get(ENCOUNTER, press.subject)
    table.log("The encounter went on.")
    table.scenes.save(scene, _advanced(table, scene.state))


@AERALON.action("hold", form=True)
def hold(table: Table, press: Press) -> None:
    scene, who = _acting(table, press)
    hint = "Everyone sees this. If it never comes, only Basic actions are left."
    field = TextField("trigger", "Until what happens?", 60, required=False, hint=hint)
    trigger = press.ask(f"{who.name} holds", field)[field]
    scene = _stop_acting(table, scene, who.id)
    table.scenes.save(scene, encounters.end_turn(scene.state, hold=True, trigger=trigger))
    play.narrate(table, f"{who.name} holds{trigger and f' until: {trigger}'}.", who.id)


@AERALON.action("round", gm=True)
def end_round(table: Table, press: Press) -> None:
    cast = table.scenes.get(ENCOUNTER, press.subject).state.cast
    play.pass_deadlines(table, cast)
    drop_declared(table, cast)
    _next_round(table, table.scenes.get(ENCOUNTER, press.subject))


@AERALON.action("peace", gm=True)
def end_encounter(table: Table, press: Press) -> None:
    play.end_fight(table, table.scenes.get(ENCOUNTER, press.subject).id)
