"""`/aa combat`, and what the buttons on a combat do."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce

from bot import play
from bot.core import Character, Open, Press, Table
from bot.core.press import Value
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from bot.games.aptitude.options import rollable
from bot.games.aptitude.rolls.attack import aim_at, means_of
from bot.games.aptitude.rolls.commands import start_roll
from bot.shared.options import Foes
from bot.shared.party import foes_named
from bot.shared.roster import Roster
from rules.aptitude import combat, means
from rules.aptitude.combat import Combat, Declaration
from rules.aptitude.means import Means
from rules.aptitude.pool import Attempt
from rules.aptitude.sheet import Sheet, lapse
from rules.core import Refusal

READY = "ready"
"""On a button, in place of a means of attack that the table may not know: the one chosen."""


def change_sheets(table: Table, who: Iterable[int], change: Callable[[Sheet], Sheet]) -> None:
    for each in who:
        if (changed := change(sheet := sheet_of(table, each))) != sheet:
            table.characters.save(each, changed)


def join(table: Table, state: Combat, who: Sequence[int]) -> Combat:
    """It is a new scene for them, and puts a draft in play."""
    new = [each for each in who if each not in state.cast]
    change_sheets(table, new, lambda sheet: lapse(sheet).but(draft=False))
    return combat.join(state, new)


def leave(table: Table, state: Combat, who: Sequence[int]) -> Combat:
    change_sheets(table, who, lapse)
    return reduce(combat.leave, who, state)


ROSTER = Roster(AA, COMBAT, join=join, leave=leave)


@AA.command("combat", "Start a combat with the party, or add to the one here", gm=True, public=True)
def combat_command(table: Table, foes: Foes = "") -> None:
    named = foes_named(table, foes)
    if running := table.scenes.here(COMBAT):
        fight = ROSTER.add(table, running, named)
    else:
        table.log("Combat began.")
        fighters = [*ROSTER.free_party(table), *named]
        fight = table.scenes.open(COMBAT, ROSTER.joined(table, Combat(), fighters), "Combat")
    if running or not named:
        table.reply.private(play.SCREEN, fight.id)


def _may_join(table: Table, state: Combat, who: Character) -> bool:
    """A player's second character needs a GM's leave."""
    owners = [] if who.id in state.cast else [table.characters.get(c).owner_id for c in state.cast]
    second = not who.npc and who.owner_id in owners
    return not second or play.allowed(table, who, "join the combat, as a second character")


def declare_for(
    table: Table,
    fight: Open[Combat],
    who: list[Character],
    choice: Declaration,
    plan: str | None = None,
) -> None:
    """Without a `plan`, any that was made for this round stands."""
    if not all(_may_join(table, fight.state, each) for each in who):
        return
    state = ROSTER.joined(table, fight.state, who)
    for character in who:
        if table.viewer.gm:
            state = combat.overrule(state, character.id, choice)
        else:
            state = combat.declare(state, character.id, choice, state.fighter(character.id).plan)
        state = state if plan is None else combat.set_plan(state, character.id, plan)
    table.scenes.save(fight, state)
    table.log_of(who, f"chose to {choice.label}" + f": “{plan}”" * bool(plan))


def _declarers(table: Table, state: Combat, choice: Declaration) -> list[Character]:
    """Whom a press on the public card declares for: one's own character, or a GM's NPCs."""
    if table.acting_for:
        return [table.characters.controlled(table.acting_for)]
    waiting = [table.characters.get(each) for each in state.undeclared]
    if not table.viewer.gm or any(each.owner_id == table.user_id for each in waiting):
        own = [each.id for each in waiting if each.owner_id == table.user_id]
        return [table.characters.among(own, "") if own else table.characters.acting()]
    npcs = [each for each in waiting if each.npc]
    if not npcs:
        raise Refusal("Every NPC has declared. Press GM to declare for anyone else.")
    barred = state.moved if choice == Declaration.MAKE_A_MOVE else ()
    return [each for each in npcs if each.id not in barred] or npcs


@AA.action("declare")
def declare(table: Table, press: Press) -> None:
    """For those picked in a menu or named after the choice; or else for whoever presses."""
    fight, choice = table.scenes.get(COMBAT, press.subject), press.arg().member(Declaration)
    picked = [table.characters.controlled(each.number) for each in (*press.picks, *press.args[1:])]
    declare_for(table, fight, picked or _declarers(table, fight.state, choice), choice)


@AA.action("order", gm=True)
def place_next(table: Table, press: Press) -> None:
    fight, who = table.scenes.get(COMBAT, press.subject), table.characters.get(press.pick.number)
    table.scenes.save(fight, combat.place_next(fight.state, who.id))
    table.log(f"The GM put {who.name} next in the order.", who)


@AA.action("now", gm=True)
def give_turn(table: Table, press: Press) -> None:
    fight, who = table.scenes.get(COMBAT, press.subject), table.characters.get(press.pick.number)
    table.scenes.save(fight, combat.give_turn(fight.state, who.id))
    table.log(f"The GM gave {who.name} the turn.", who)


@AA.action("reorder", gm=True)
def reorder(table: Table, press: Press) -> None:
    fight = table.scenes.get(COMBAT, press.subject)
    table.scenes.save(fight, combat.reorder(fight.state))
    table.log("The GM chose to order the turns afresh.")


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
    who = _acting(table, table.scenes.get(COMBAT, press.subject))
    play.pass_deadlines(table, [who.id])
    fight = table.scenes.get(COMBAT, press.subject)
    if fight.state.current != who.id:  # a roll that was waiting has ended it
        return
    table.scenes.save(fight, combat.end_turn(fight.state))
    fighter = fight.state.fighter(who.id)
    if fighter.rolls or fighter.spent:
        table.log(f"{who.name}'s turn ended.", who)
    else:
        play.narrate(table, f"{who.name}'s turn goes by without a roll.", who.id)


def _means(table: Table, who: Character, shown: Value) -> Means:
    if shown.word == READY:
        return means_of(table, who.id)
    return shown.tagged(means.offered(sheet_of(table, who.id), table.setup(AA)), lambda m: m.id)


def _roll(table: Table, who: Character, attempt: Attempt) -> None:
    """The story of a turn begins with its plan."""
    fight = table.scenes.holding(COMBAT, who.id)
    fighter = fight.state.fighter(who.id) if fight else None
    start_roll(
        table, who, attempt.but(note=fighter.plan) if fighter and not fighter.rolls else attempt
    )


@AA.action("means")
def choose_means(table: Table, press: Press) -> None:
    fight, who = (
        table.scenes.get(COMBAT, press.subject),
        table.characters.controlled(press.arg().number),
    )
    chosen = _means(table, who, press.pick)
    table.scenes.save(fight, combat.choose_means(fight.state, who.id, chosen.id))
    table.log(f"{who.name} readied {chosen.name}.", who, secret=who.npc)


@AA.action("attack_with")
def attack_with(table: Table, press: Press) -> None:
    """Its arguments are the attacker and the means that was shown. The target comes last."""
    who, target = (
        table.characters.controlled(press.arg().number),
        table.characters.seen(press.pick.number),
    )
    _roll(table, who, _means(table, who, press.arg(1)).at(aim_at(table, target)))


@AA.action("strike_at")
def attack(table: Table, press: Press) -> None:
    who = _acting(table, table.scenes.get(COMBAT, press.subject))
    aim = aim_at(table, table.characters.seen(press.pick.number))
    _roll(table, who, means_of(table, who.id).at(aim))


def _in_need(table: Table, state: Combat, who: Character) -> int | None:
    """Whom a reaction most likely serves: someone on its side who was just hit, or fell short."""
    rolls = (scene.state for scene in table.scenes.all(ROLL) if not scene.hidden)
    short = [roll.character for roll in rolls if roll.fell_short and roll.character != who.id]
    needy = (each for each in reversed([*short, *state.hits]) if each in state.cast)
    return next((c.id for c in map(table.public.character, needy) if c and c.npc == who.npc), None)


@AA.action("act")
def roll_for(table: Table, press: Press) -> None:
    """A roll on a character's turn, or as their reaction."""
    state = table.scenes.get(COMBAT, press.subject).state
    who = table.characters.controlled(press.arg().number)
    if who.id != state.current and who.id not in state.watching:
        raise Refusal(f"{who.name} is neither acting nor waiting to react.")
    affinity = press.pick.tagged(rollable(sheet_of(table, who.id), table.setup(AA)))
    ally = _in_need(table, state, who) if who.id in state.watching else None
    _roll(table, who, Attempt(affinity=affinity, ally=ally))


def begin_round(table: Table, fight: Open[Combat]) -> None:
    change_sheets(table, fight.state.cast, lambda s: s.but(guard=0) if s.guard else s)
    table.scenes.save(fight, combat.next_round(fight.state))
    table.log(f"Round {fight.state.round + 1} began.")


@AA.action("round", gm=True)
def next_round(table: Table, press: Press) -> None:
    before = table.scenes.get(COMBAT, press.subject).state
    play.pass_deadlines(table, before.cast)
    if (fight := table.scenes.get(COMBAT, press.subject)).state.round == before.round:
        begin_round(table, fight)


@AA.action("peace", gm=True)
def end_combat(table: Table, press: Press) -> None:
    play.end_fight(table, table.scenes.get(COMBAT, press.subject).id)
