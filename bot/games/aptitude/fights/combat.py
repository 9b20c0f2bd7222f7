"""`/aa combat`, `/aa declare`, and what the buttons on a combat do."""

from functools import reduce
from typing import Annotated

from bot.cards import md
from bot.core import Character, Open, Pick, Press, Table, Text
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from bot.games.aptitude.options import rollable
from bot.games.aptitude.rolls.commands import aim_at, start_roll
from bot.shared.options import Acting, Foes, note_of
from bot.shared.roster import Roster
from rules.aptitude import combat, overflow
from rules.aptitude.combat import Combat, Declaration, Stage
from rules.aptitude.pool import Attempt
from rules.aptitude.setup import Effect
from rules.core import Refusal

GM_VIEW = COMBAT.panel("gm", gm=True)
DECLARATIONS = {each.label: each for each in Declaration}


ROSTER = Roster(
    AA,
    COMBAT,
    join=lambda _table, state, joining: combat.join(state, joining),
    leave=lambda _table, state, leaving: reduce(combat.leave, leaving, state),
)


@AA.command("combat", "Start a combat with the party, or add to the one here", gm=True, public=True)
def combat_command(table: Table, foes: Foes = "") -> None:
    named = table.characters.find_many(foes)
    if running := table.scenes.here(COMBAT):
        fight = ROSTER.add(table, running, named)
    else:
        table.log("Combat began.")
        state = ROSTER.joined(table, Combat(), [*ROSTER.free_party(table), *named])
        fight = table.scenes.open(COMBAT, state, "Combat")
    if running or not named:
        table.reply.private(GM_VIEW, fight.id)


def _declare(
    table: Table, fight: Open[Combat], who: list[Character], choice: Declaration, plan: str = ""
) -> None:
    state = ROSTER.joined(table, fight.state, who)
    for character in who:
        state = combat.declare(state, character.id, choice, plan)
    table.scenes.save(fight, state)
    table.log_of(who, f"chose to {choice.label}")


@AA.command("declare", "Declare your turn in combat, and say what you plan")
def declare_command(
    table: Table,
    turn: Annotated[Declaration, Pick("The kind of turn", DECLARATIONS)],
    plan: Annotated[str, Text("What you mean to do", 80)] = "",
    character: Acting = None,
) -> None:
    who = table.characters.acting(character)
    fight = table.scenes.holding(COMBAT, who.id) or table.scenes.here(COMBAT)
    if fight is None:
        raise Refusal(md("There is no combat here. A GM starts one with `/aa combat`."))
    _declare(table, fight, [who], turn, note_of(plan))


def _declarers(table: Table, state: Combat, choice: Declaration) -> list[Character]:
    """Whom a press on the public card declares for: one's own character, or a GM's NPCs."""
    active = table.sight.active()
    waiting = [table.characters.get(each) for each in state.undeclared]
    if own := [each for each in waiting if each.owner_id == table.user_id]:
        return [next((each for each in own if active and each.id == active.id), own[0])]
    if not table.viewer.gm:
        return [table.characters.acting()]
    npcs = [each for each in waiting if each.npc]
    if not npcs:
        raise Refusal("Every NPC has declared. Press GM to declare for anyone else.")
    barred = state.moved if choice == Declaration.MAKE_A_MOVE else ()
    return [each for each in npcs if each.id not in barred] or npcs


@AA.action("declare")
def declare(table: Table, press: Press) -> None:
    fight, choice = table.scenes.get(COMBAT, press.subject), press.arg().member(Declaration)
    picked = [table.characters.controlled(pick.number) for pick in press.picks]
    _declare(table, fight, picked or _declarers(table, fight.state, choice), choice)


@AA.action("order", gm=True)
def place_next(table: Table, press: Press) -> None:
    fight, who = table.scenes.get(COMBAT, press.subject), table.characters.get(press.pick.number)
    table.scenes.save(fight, combat.place_next(fight.state, who.id))
    table.log(f"The GM put {who.name} next in the order.", who)


@AA.action("begin", gm=True)
def begin(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    table.scenes.save(fight, combat.begin(fight.state))
    table.log(f"The turns of round {fight.state.round} began.")


def _acting(table: Table, fight: Open[Combat]) -> Character:
    if fight.state.current is None:
        raise Refusal("It is nobody's turn just now.")
    return table.characters.controlled(fight.state.current)


@AA.action("turn")
def end_turn(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    who = _acting(table, fight)
    table.scenes.save(fight, combat.end_turn(fight.state))
    table.log(f"{who.name}'s turn ended.", who)


def roll_over(table: Table, character: Character) -> None:
    """A roll on one's turn has pushed the combat's card up, and was all of a Play a Part."""
    fight = table.scenes.holding(COMBAT, character.id)
    if fight is None or fight.state.current != character.id:
        return
    if any(scene.state.character == character.id for scene in table.scenes.all(ROLL)):
        return
    if fight.state.fighter(character.id).spent:
        table.scenes.save(fight, combat.end_turn(fight.state))
        table.log(f"{character.name}'s turn ended.", character)
    table.scenes.repost(COMBAT, fight)


@AA.action("strike_at")
def attack(table: Table, press: Press) -> None:
    who = _acting(table, table.scenes.get(COMBAT, press.subject))
    start_roll(table, who, Attempt(aim=aim_at(table, table.characters.seen(press.pick.number))))


def _in_danger(table: Table, state: Combat, protector: Character) -> int | None:
    """Whom a reaction most likely protects: someone on its side, just hit or about to be."""
    threatened = list(state.hits)
    for scene in (scene for scene in table.scenes.all(ROLL) if not scene.hidden):
        threatened += [scene.state.aim.target] if scene.state.aim else []
        if scene.state.character and overflow.total(scene.state, Effect.HURT):
            threatened.append(scene.state.character)
    seen = filter(None, map(table.public.character, reversed(threatened)))
    return next((c.id for c in seen if c.id != protector.id and c.npc == protector.npc), None)


@AA.action("act")
def roll_for(table: Table, press: Press) -> None:
    """A roll on a character's turn, or as their reaction."""
    state = table.scenes.get(COMBAT, press.subject).state
    who = table.characters.controlled(press.arg().number)
    if who.id != state.current and who.id not in state.watching:
        raise Refusal(f"{who.name} is neither acting nor waiting to react.")
    affinity = press.pick.tagged(rollable(sheet_of(table, who.id), table.setup(AA)))
    ally = _in_danger(table, state, who) if who.id in state.watching else None
    start_roll(table, who, Attempt(affinity=affinity, ally=ally))


def _lower_guards(table: Table, state: Combat) -> None:
    for character_id in state.cast:
        if (sheet := sheet_of(table, character_id)).guard:
            table.characters.save(character_id, sheet.but(guard=0))


@AA.action("round", gm=True)
def next_round(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _lower_guards(table, fight.state)
    table.scenes.save(fight, combat.next_round(fight.state))
    table.log(f"Round {fight.state.round + 1} began.")
    table.scenes.repost(COMBAT, fight)


@AA.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _lower_guards(table, fight.state)
    table.scenes.save(fight, fight.state.but(stage=Stage.OVER))
    table.log("The combat ended.")
