"""`/aa combat`, `/aa declare`, and what the buttons on a combat do."""

from collections.abc import Iterable
from typing import Annotated

from bot.core import Character, Open, Pick, Press, Table, Text
from bot.games.aptitude.fights import fight_here, fight_of, need_fight
from bot.games.aptitude.game import AA, COMBAT, ROLL, sheet_of
from bot.games.aptitude.options import rollable
from bot.games.aptitude.rolling import aim_at, note_of, start_roll
from bot.shared.options import Acting, opponents_first
from rules.aptitude import combat, overflow
from rules.aptitude.combat import Combat, Declaration, Stage
from rules.aptitude.pool import Attempt
from rules.aptitude.setup import Effect
from rules.core import Refusal, listed

GM_VIEW = COMBAT.panel("gm", gm=True)
DECLARATIONS = {each.label: each for each in Declaration}


def _names(table: Table, characters: Iterable[Character]) -> str:
    """Names for the journal, which becomes secret if one of them is."""
    characters = list(characters)
    table.record.secret |= any(character.hidden for character in characters)
    return listed(character.name for character in characters)


def _joined(table: Table, state: Combat, characters: list[Character]) -> Combat:
    for character in characters:
        if character.id not in state.cast and fight_of(table, character.id):
            raise Refusal(f"{character.name} is in another combat. Take them out of that first.")
    return combat.join(state, (character.id for character in characters))


@AA.command("combat", "Start a combat with the party, or add to the one here", gm=True, public=True)
def combat_command(
    table: Table,
    foes: Annotated[
        str, Text("Who else is in it; “Wolf” adds Wolf 1, Wolf 2…", 400, opponents_first, many=True)
    ] = "",
) -> None:
    named = table.characters.find_many(foes)
    if fight := fight_here(table):
        if named:
            _add(table, fight, named)
        table.reply.private(GM_VIEW, fight.id)
        return
    party = [character for character in table.sight.party() if not fight_of(table, character.id)]
    table.log("Combat began.")
    fight = table.scenes.open(COMBAT, _joined(table, Combat(), [*party, *named]), "Combat")
    if not named:
        table.reply.private(GM_VIEW, fight.id)


def _add(table: Table, fight: Open[Combat], characters: list[Character]) -> None:
    table.scenes.save(fight, _joined(table, fight.state, characters))
    table.log(f"{_names(table, characters)} joined the combat.")


@AA.action("enter", gm=True)
def add(table: Table, press: Press) -> None:
    picked = [table.characters.get(pick.number) for pick in press.picks]
    _add(table, table.scenes.get(COMBAT, press.subject), picked)


@AA.action("leave", gm=True)
def remove(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    state, picked = fight.state, [table.characters.get(pick.number) for pick in press.picks]
    for character in picked:
        state = combat.leave(state, character.id)
    table.scenes.save(fight, state)
    table.log(f"{_names(table, picked)} left the combat.")


def _declare(
    table: Table, fight: Open[Combat], who: list[Character], choice: Declaration, plan: str = ""
) -> None:
    state = _joined(table, fight.state, who)
    for character in who:
        state = combat.declare(state, character.id, choice, plan)
    table.scenes.save(fight, state)
    table.log(f"{_names(table, who)} chose to {choice.label}.")


@AA.command("declare", "Declare your turn in combat, and say what you plan")
def declare_command(
    table: Table,
    turn: Annotated[Declaration, Pick("The kind of turn", DECLARATIONS)],
    plan: Annotated[str, Text("What you mean to do", 80)] = "",
    character: Acting = None,
) -> None:
    who = table.characters.acting(character)
    _declare(table, need_fight(table, who.id), [who], turn, note_of(plan))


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
    table.reply.public(COMBAT.card, fight.id)  # a round's rolls have pushed the card out of sight


@AA.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    _lower_guards(table, fight.state)
    table.scenes.save(fight, fight.state.but(stage=Stage.OVER))
    table.log("The combat ended.")
