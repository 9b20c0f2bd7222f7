"""`/3d20 combat`, and what the buttons on a combat do."""

from typing import Annotated

from bot.core import Character, Open, Pick, Press, Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.rolls.lines import holder_name
from bot.shared.options import Foes
from bot.shared.roster import Roster
from rules.core import Refusal
from rules.three_d20 import combat
from rules.three_d20.combat import Combat, Stage, Team
from rules.three_d20.setup import GM, Holder, pay

GM_VIEW = COMBAT.panel("gm", gm=True)
TURN = COMBAT.panel("turn", once=True)
TEAMS = {Team.PLAYERS: "The players", Team.GM: "The GM"}

ROSTER = Roster(
    D20,
    COMBAT,
    join=turn.mustered,
    leave=lambda _table, state, leaving: combat.leave(state, leaving),
)


@D20.command(
    "combat", "Start a combat with the party, or add to the one here", gm=True, public=True
)
def combat_command(
    table: Table,
    foes: Foes = "",
    first: Annotated[
        Team, Pick("Who opens each round (default: the players)", {v: k for k, v in TEAMS.items()})
    ] = Team.PLAYERS,
) -> None:
    named = table.characters.find_many(foes)
    if running := table.scenes.here(COMBAT):
        fight = ROSTER.add(table, running, named)
    else:
        party = [each for each in ROSTER.free_party(table) if not sheet_of(table, each.id).doomed]
        table.log("Combat began.")
        state = ROSTER.joined(table, Combat(first=first, team=first), [*party, *named])
        fight = table.scenes.open(COMBAT, state, "Combat")
    if running or not named:
        table.reply.private(GM_VIEW, fight.id)


def _volunteer(table: Table, state: Combat) -> Character:
    """Whom a press of Act is for: whoever has the turn, or else one's own who could have it."""
    current = table.sight.character(state.current)
    if current and table.viewer.controls(current):
        return current
    ready = state.ready(state.team)
    if not table.viewer.gm and not any(
        table.viewer.controls(table.characters.get(c)) for c in ready
    ):
        own = table.characters.acting()
        if own.id not in state.cast:
            raise Refusal(f"{own.name} is not in this combat. A GM can add them.")
        turn.need_turn(state, own)
    return table.characters.among(ready, "None of your characters can act just now.")


@D20.action("act")
def act(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    picked = table.characters.controlled(press.pick.number) if press.picks else None
    character = picked or _volunteer(table, fight.state)
    turn.need_turn(fight.state, character)
    if character.id != fight.state.current:
        table.scenes.save(fight, combat.step_up(fight.state, character.id))
        table.log(f"{character.name} took the turn.", character)
    table.reply.private(TURN, fight.id)


def whose_turn(table: Table, fight: Open[Combat]) -> Character:
    if fight.state.current is None:
        raise Refusal("Nobody has taken the turn yet. Press Act to take it.")
    return table.characters.controlled(fight.state.current)


@D20.action("end_turn")
def end_turn(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    character = whose_turn(table, fight)
    if fight.state.stage == Stage.ACTING:
        table.need_gm("end a turn whose Action is not finished")
    table.log(f"{character.name}'s turn ended.", character)
    turn.end_turn(table, fight)


def _need_on_team(table: Table, state: Combat) -> None:
    team = (table.characters.get(fighter.id) for fighter in state.standing(state.team))
    if not any(map(table.viewer.controls, team)):
        raise Refusal("That is for the side whose turn it is, and you have nobody standing in it.")


@D20.action("pass")
def pass_turn(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _need_on_team(table, fight.state)
    table.scenes.save(fight, combat.pass_turn(fight.state))
    table.log(f"{TEAMS[fight.state.team]} passed.")


def _payer(table: Table, state: Combat) -> Holder:
    """A GM who presses for the players spends from the fullest of their pools."""
    if state.team == Team.GM:
        return GM
    owners = [table.characters.get(fighter.id).owner_id for fighter in state.standing(state.team)]
    return table.user_id if table.user_id in owners else max(owners, key=table.setup(D20).advantage)


@D20.action("twice")
def act_twice(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _need_on_team(table, fight.state)
    table.scenes.save(fight, combat.act_twice(fight.state))
    holder = _payer(table, fight.state)
    table.save_setup(pay(table.setup(D20), holder))
    table.announce(f"{holder_name(table.sight, holder)} spent 1 Advantage: two creatures go now.")


@D20.action("give_turn", gm=True)
def give_turn(table: Table, press: Press) -> None:
    fight, who = table.scenes.get(COMBAT, press.subject), table.characters.get(press.pick.number)
    table.scenes.save(fight, combat.give_turn(fight.state, who.id))
    table.log(f"The GM gave {who.name} the turn.", who)


@D20.action("round", gm=True)
def next_round(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    table.scenes.save(fight, combat.next_round(fight.state))
    table.log(f"The GM began round {fight.state.round + 1}.")


@D20.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    table.scenes.save(fight, fight.state.but(stage=Stage.OVER, current=None))
    table.log("The combat ended.")
