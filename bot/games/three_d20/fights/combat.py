"""`/3d20 combat`, and the buttons that order its turns."""

from collections.abc import Sequence
from typing import Annotated

from bot import play
from bot.cards import ChoiceField
from bot.cards.paging import MENU_SIZE
from bot.core import Character, Open, Pick, Press, Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.gate import Claims
from bot.games.three_d20.options import by_label, step_field, step_in
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.lines import holder_name
from bot.play import Act, Cost
from bot.shared.options import Foes
from bot.shared.party import foes_named
from bot.shared.roster import Roster
from rules.core import Refusal
from rules.three_d20 import combat, movement
from rules.three_d20.combat import Combat, Stage, Team, Terrain
from rules.three_d20.setup import GM, Holder, pay
from rules.three_d20.weapons import Distance

GM_VIEW = COMBAT.panel("gm", gm=True)
TURN = COMBAT.panel("turn", once=True)
TEAMS = {Team.PLAYERS: "The players", Team.GM: "The GM"}
TERRAINS = {Terrain.LAND: "On land", Terrain.WATER: "In water", Terrain.HEIGHTS: "On the heights"}


def joined(table: Table, state: Combat, who: Sequence[int]) -> Combat:
    keeping.cancel_declared(table, set(who) - set(state.cast))
    return turn.mustered(table, state, who)


ROSTER = Roster(
    D20,
    COMBAT,
    join=joined,
    leave=lambda _table, state, leaving: combat.leave(state, leaving),
)


def _set_apart(state: Combat, foes: list[Character], distance: Distance | None) -> Combat:
    """The foes stand at a distance. If any is in view, everyone's band is known from now on."""
    named, seen = {foe.id for foe in foes}, not all(foe.hidden for foe in foes)
    for fighter in state.fighters:
        if distance and (seen or fighter.id in named):
            band = distance if fighter.id in named else fighter.band
            state = movement.place(state, fighter.id, band)
    return state


@D20.command(
    "combat", "Start a combat with the party, or add to the one here", gm=True, public=True
)
def combat_command(
    table: Table,
    foes: Foes = "",
    first: Annotated[
        Team, Pick("Who opens each round (default: the players)", {v: k for k, v in TEAMS.items()})
    ] = Team.PLAYERS,
    distance: Annotated[
        Distance | None, Pick("How far off the foes are (default: Adjacent)", by_label(Distance))
    ] = None,
) -> None:
    named = foes_named(table, foes)
    if distance and not named:
        raise Refusal("Name the foes who are at that distance.")
    if running := table.scenes.here(COMBAT):
        fight = ROSTER.add(table, running, named)
        if distance:
            table.scenes.save(fight, _set_apart(fight.state, named, distance))
    else:
        party = [each for each in ROSTER.free_party(table) if not sheet_of(table, each.id).doomed]
        keeping.settle_actions(table, {each.id for each in (*party, *named)})
        table.log("Combat began.")
        state = ROSTER.joined(table, Combat(first=first, team=first), [*party, *named])
        fight = table.scenes.open(COMBAT, _set_apart(state, named, distance), "Combat")
    if running or not named:
        table.reply.private(GM_VIEW, fight.id)


def whose_turn(table: Table, state: Combat) -> Character:
    """Whom a press is for: the one whom it was offered to, or else whoever has the turn."""
    if who := table.acting_for or state.current:
        return table.characters.controlled(who)
    raise Refusal("Nobody has taken the turn yet. Press Act to take it.")


def take_turn(table: Table, fight_id: int, who: Character) -> Open[Combat]:
    play.admit(table, Act(who.id, cost=Cost.FREE, detail=Claims.TURN))
    return table.scenes.get(COMBAT, fight_id)


def _volunteer(table: Table, state: Combat) -> Character:
    """Whom a press of Act is for: one's own who could have the turn."""
    due = [table.characters.get(each) for each in state.due]
    if not table.viewer.gm and not any(map(table.viewer.controls, due)):
        own = table.characters.acting()
        if own.id not in state.cast:
            raise Refusal(f"{own.name} is not in this combat. A GM can add them.")
        turn.need_turn(state, own)
    if len(due) == 1:
        return table.characters.controlled(due[0].id)
    return table.characters.among(state.due, "None of your characters can act just now.")


@D20.action("act")
def act(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    picked = table.characters.controlled(press.pick.number) if press.picks else None
    character = picked or _volunteer(table, fight.state)
    if picked and fight.state.taken and table.viewer.gm:
        fight = table.scenes.save(fight, combat.step_back(fight.state))
    if fight.state.due != [character.id] or fight.state.current != character.id:
        take_turn(table, fight.id, character)
        table.log(f"{character.name} took the turn.", character)
    table.reply.private(TURN, fight.id)


@D20.action("step_back")
def step_back(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    character = whose_turn(table, fight.state)
    table.scenes.save(fight, combat.step_back(fight.state))
    table.log(f"{character.name} left the turn to a teammate.", character)


@D20.action("end_turn")
def end_turn(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    character = whose_turn(table, fight.state)
    if fight.state.stage != Stage.CHOOSING:
        table.need_gm("end a turn whose Action is not finished")
    play.pass_deadlines(table, [character.id])
    fight = table.scenes.get(COMBAT, fight.id)
    if fight.state.stage == Stage.CHOOSING and character.id in fight.state.due:
        fight = take_turn(table, fight.id, character)
    if fight.state.current == character.id:
        table.scenes.save(fight, fight.state.but(stage=Stage.ACTED))
    play.narrate(table, f"{character.name}'s turn ends.", character.id)


def _need_to_be_due(table: Table, state: Combat) -> None:
    team = [state.current or 0] if state.taken else [f.id for f in state.standing(state.team)]
    if not any(table.viewer.controls(table.characters.get(each)) for each in team):
        raise Refusal("That is for the side whose turn it is, or for whoever has taken the turn.")


@D20.action("pass")
def pass_turn(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _need_to_be_due(table, fight.state)
    table.scenes.save(fight, combat.pass_turn(fight.state))
    play.narrate(table, f"{TEAMS[fight.state.team]} passed.")


def _payer(table: Table, state: Combat) -> Holder:
    """A GM who presses for the players spends from the fullest of their pools."""
    if state.team == Team.GM:
        return GM
    owners = [table.characters.get(fighter.id).owner_id for fighter in state.standing(state.team)]
    if not table.viewer.gm and table.user_id not in owners:
        raise Refusal("That is for the side whose turn it is, and you have nobody standing in it.")
    return table.user_id if table.user_id in owners else max(owners, key=table.setup(D20).advantage)


@D20.action("twice")
def act_twice(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    if fight.state.team == Team.GM:
        table.need_gm("have two NPCs go at once")
    table.scenes.save(fight, combat.act_twice(fight.state))
    holder = _payer(table, fight.state)
    table.save_setup(pay(table.setup(D20), holder))
    name = holder_name(table.sight, holder)
    play.narrate(table, f"⭐ {name} spent 1 Advantage: two creatures go now.")


def _settled(table: Table, press: Press) -> Open[Combat]:
    """The combat, once what its fighters were still asked has had its default."""
    play.pass_deadlines(table, table.scenes.get(COMBAT, press.subject).state.cast)
    return table.scenes.get(COMBAT, press.subject)


@D20.action("give_turn", gm=True)
def give_turn(table: Table, press: Press) -> None:
    fight, who = _settled(table, press), table.characters.get(press.pick.number)
    table.scenes.save(fight, combat.give_turn(fight.state, who.id))
    table.log(f"The GM gave {who.name} the turn.", who)


@D20.action("round", gm=True)
def next_round(table: Table, press: Press) -> None:
    """The Unstable make the roll of the turn that they lose."""
    number = table.scenes.get(COMBAT, press.subject).state.round
    fight = _settled(table, press)
    table.log(f"The GM began round {number + 1}.")
    if fight.state.round == number:
        for who in (who for team in Team for who in fight.state.ready(team)):
            turn.hold_on(table, who)
        table.scenes.save(fight, combat.next_round(fight.state))


@D20.action("place", gm=True, form=True)
def place(table: Table, press: Press) -> None:
    fight, first = table.scenes.get(COMBAT, press.subject), table.characters.seen(press.pick.number)
    state, hint = fight.state, "From the melee. An attack is made at the greater of two"
    field = step_field("band", "Distance", state.fighter(first.id).band, hint)
    at = state.cast.index(first.id)
    others = table.sight.choices((*state.cast[at + 1 :], *state.cast[:at]))[:MENU_SIZE]
    also = ChoiceField("also", "With them", others, least=0, most=MENU_SIZE)
    answers = press.edit(f"Where {first.name} stands", *((field, also) if others else (field,)))
    band = step_in(answers, field, Distance)
    picked = [first, *(table.characters.seen(int(each)) for each in answers[also])]
    for character in picked:
        state = movement.place(state, character.id, band)
    table.scenes.save(fight, state)
    table.log_of(picked, f"stood at {band.label}")


@D20.action("terrain", gm=True)
def set_terrain(table: Table, press: Press) -> None:
    fight, terrain = table.scenes.get(COMBAT, press.subject), press.pick.member(Terrain)
    table.scenes.save(fight, fight.state.but(terrain=terrain))
    table.log(f"The combat is now {TERRAINS[terrain].lower()}.")


@D20.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    play.end_fight(table, table.scenes.get(COMBAT, press.subject).id)
