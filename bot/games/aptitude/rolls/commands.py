"""Starting a roll: `/aa roll`, and the way in that every other command and card uses."""

from dataclasses import replace
from typing import Annotated

from bot import play
from bot.cards import md
from bot.core import Character, Number, Open, Table, Text
from bot.games.aptitude.frame import (
    AA,
    COMBAT,
    MORE,
    OPENING,
    ROLL,
    check_able,
    sheet_of,
)
from bot.games.aptitude.options import (
    Cost,
    Extra,
    Items,
    Rolled,
    Second,
    Specialties,
)
from bot.games.aptitude.rolls import allies
from bot.games.aptitude.rolls.allies import calls_to
from bot.play import Act
from bot.play import Cost as Takes
from bot.shared.options import Acting, Hidden, Note, anyone, note_of
from rules.aptitude import landing, policy
from rules.aptitude.call import Call, answer, as_called
from rules.aptitude.combat import Declaration, check_act
from rules.aptitude.pool import MOST_DICE, Attempt, Origin, gather
from rules.aptitude.roll import Roll, prepare, roll_plain
from rules.core import Refusal, count, listed, split_names

_MOST_CLAIMED = 3
"""Extra dice that a player can claim in a combat, where a GM has little time to strike them."""


def has_action(table: Table, who: int) -> bool:
    """Whether it is their turn in a combat, and that has room for a roll."""
    fight = table.scenes.holding(COMBAT, who)
    return bool(fight and fight.state.current == who and not fight.state.fighter(who).spent)


def _takes(table: Table, who: int, attempt: Attempt, call: Open[Call] | None) -> Takes:
    """In a combat, every roll is an action or a reaction, but for those that a GM asks for."""
    fight = table.scenes.holding(COMBAT, who)
    if call:
        return Takes.ACTION if call.state.on_turn and has_action(table, who) else Takes.FREE
    if fight and who in fight.state.watching:
        return Takes.REACTION
    plain = attempt.aim is None and attempt.ally is None
    asked = fight and plain and table.viewer.gm and who != fight.state.current
    return Takes.FREE if asked else Takes.ACTION


def _answers(table: Table, who: int, ally: int | None) -> int:
    """What a roll leaves open: the opening that it takes, or the roll or call that it helps."""
    openings = (s for s in table.scenes.all(OPENING) if who in s.state.watchers)
    rolls = (s for s in reversed(table.scenes.at_hand(ROLL)) if s.state.character == ally != who)
    calls = calls_to(table, ally) if ally != who else []
    return next((scene.id for found in (openings, rolls, calls) for scene in found), 0)


def _act(
    table: Table, character: Character, attempt: Attempt, call: Open[Call] | None, *, hidden: bool
) -> Act:
    who = character.id
    takes = _takes(table, who, attempt, call)
    if not call and any(each.state.on_turn for each in calls_to(table, who)):
        raise Refusal(f"The GM has called for a roll on {character.name}'s turn. Press Roll first.")
    if attempt.ally == who and takes is not Takes.REACTION:
        raise Refusal("Only a reaction blocks for oneself. Name someone else as the ally.")
    others = (attempt.aim and attempt.aim.target, attempt.ally)
    targets = tuple(each for each in others if each and each != who)
    answers = call.id if call else _answers(table, who, attempt.ally)
    return Act(who, targets, takes, hidden, answers, attempt)


def may_roll(
    table: Table,
    character: Character,
    attempt: Attempt,
    *,
    hidden: bool = False,
    call: Open[Call] | None = None,
) -> bool:
    """Whether it needs no leave. If it does, and could be made as things stand, a GM is asked."""
    fight = table.scenes.holding(COMBAT, character.id)
    granted = call.state.attempt.extra if call else 0
    many = fight and attempt.extra > granted + _MOST_CLAIMED
    wish = f"roll with {attempt.extra} extra dice" if many else ""
    wish = wish or allies.wish_to_help(table, character, attempt.ally)
    if not wish or table.viewer.gm:
        return True
    act = _act(table, character, attempt, call, hidden=hidden)
    check_able(table, act)
    if fight and act.takes_time:
        check_act(fight.state, character.id)
    prepare(character.id, sheet_of(table, character.id), table.setup(AA), attempt)
    return play.allowed(table, character, wish, hidden=hidden)


def start_roll(
    table: Table,
    character: Character,
    attempt: Attempt,
    *,
    hidden: bool = False,
    call: Open[Call] | None = None,
    easing: int = 0,
    aids: int = 0,
) -> Open[Roll]:
    """Throw the dice, and land a plain result. `aids` is the scene of a roll to help."""
    who, setup = character.id, table.setup(AA)
    act = _act(table, character, attempt, call, hidden=hidden)
    affinities = gather(sheet_of(table, who), setup, attempt).affinities
    title = f"{character.name}'s {listed(affinities)} roll"

    def throw() -> Roll:
        sheet, fight = sheet_of(table, who), table.scenes.holding(COMBAT, who)
        roll = landing.begin(who, sheet, setup, attempt, table.dice, called=call is not None)
        table.log(f"{title} at Cost {roll.cost}: {_result(roll)}.", character)
        waited = fight and fight.state.fighter(who).declared == Declaration.WAIT_YOUR_TURN
        roll = roll.but(
            proxy=table.characters.proxy(who),
            by_hand=character.npc and not table.refereeing,
            reaction=bool(waited) and act.takes_time,
            aside=fight is not None and not act.takes_time,
            against=fight.state.hits if fight else None,
            easing=min(easing, roll.cost),
            aids={attempt.ally: aids} if aids else {},
        )
        return allies.aiming(table, roll, attempt.ally)

    scene = play.make(table, ROLL, replace(act, answers=aids or act.answers), title, throw)
    roll = scene.state
    # To stop play only for an NPC that has the Aptitude would tell the table that it has.
    if roll.by_hand and not scene.hidden and policy.bump(roll, sheet_of(table, who)):
        table.reply.private(MORE, scene.id)
    return scene


def answer_call(
    table: Table, call: Open[Call], character: Character, attempt: Attempt, *, hidden: bool = False
) -> None:
    table.scenes.save(call, answer(call.state, character.id))
    attempt = as_called(call.state, character.id, sheet_of(table, character.id), attempt)
    start_roll(table, character, attempt, hidden=hidden or call.state.hidden, call=call)
    for later in calls_to(table, character.id)[:1]:
        queued = [each for each in later.state.queued if each != character.id]
        table.scenes.save(later, later.state.but(queued=queued))


def _result(roll: Roll) -> str:
    successes = count(roll.successes, "success", "successes")
    return f"{successes} on {count(len(roll.faces), 'die', 'dice')}"


def _called_for(table: Table, who: int, attempt: Attempt) -> Open[Call] | None:
    """The call that a typed roll answers: one for the same Affinity, and for no other Cost."""
    sheet, setup = sheet_of(table, who), table.setup(AA)
    rolled = set(gather(sheet, setup, attempt).affinities)
    for call in calls_to(table, who):
        asked = call.state.attempt
        plain = not (asked.aim or attempt.ally) and attempt.cost in (0, asked.cost)
        if plain and rolled <= {asked.affinity, asked.second}:
            return call
    return None


def _both_called(table: Table, who: int, typed: Attempt, asked: Attempt) -> Attempt:
    """A typed roll of one of the two Affinities in a call, as a roll of both, with its claims."""
    sources = gather(sheet_of(table, who), table.setup(AA), typed).sources
    claimed = [source.name for source in sources if source.origin == Origin.SPECIALTY]
    pair = {"affinity": asked.affinity, "second": asked.second, "combine": asked.combine}
    return typed.but(specialties=claimed, **pair)


def claims(typed: str) -> tuple[str, ...]:
    return (typed,) if typed else ()


@AA.command("roll", "Roll an Affinity, or a plain pool of dice", anywhere=True, public=True)
def roll_command(
    table: Table,
    affinity: Rolled = "",
    cost: Cost = 0,
    pool: Annotated[int | None, Number("Roll this many dice, with no sheet", 0, MOST_DICE)] = None,
    specialty: Specialties = "",
    item: Items = "",
    second: Second = "",
    extra: Extra = 0,
    ally: Annotated[str, Text("Whom the roll helps or protects", suggest=anyone)] = "",
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    if pool is not None:
        if affinity or specialty or item or second or ally or character:
            raise Refusal(md("A `pool` is rolled with no sheet. Leave it out to roll an Affinity."))
        roll = roll_plain(pool + extra, cost, table.dice, note_of(note))
        title = f"A roll of {count(len(roll.faces), 'die', 'dice')} at Cost {cost}"
        table.log(f"{title}: {_result(roll)}.")
        table.scenes.open(ROLL, roll, title, hidden=hidden)
        return
    if not (affinity or specialty):
        raise Refusal(md("Name an `affinity` to roll from a sheet, or a `pool` of plain dice."))
    table.need_campaign(AA.key)
    roller = table.characters.acting(character)
    held = (each.name for each in sheet_of(table, roller.id).specialties)
    attempt = Attempt(
        affinity=affinity or next(iter(split_names(specialty, held)), specialty),
        second=second,
        specialties=claims(specialty),
        items=claims(item),
        extra=extra,
        cost=cost,
        ally=table.characters.find(ally).id if ally else None,
        note=note_of(note),
    )
    call = _called_for(table, roller.id, attempt)
    if not may_roll(table, roller, attempt, hidden=hidden, call=call):
        return
    if call:
        asked = call.state.attempt
        attempt = attempt.but(cost=asked.cost, extra=extra or asked.extra)
        if asked.second:
            attempt = _both_called(table, roller.id, attempt, asked)
        answer_call(table, call, roller, attempt, hidden=hidden)
    else:
        start_roll(table, roller, attempt, hidden=hidden)
