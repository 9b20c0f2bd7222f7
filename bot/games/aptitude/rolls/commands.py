"""Starting a roll: `/aa roll`, `/aa attack`, and the way in that every other card uses."""

from typing import Annotated

from bot import play
from bot.cards import md
from bot.core import Character, Number, Open, Table, Text
from bot.games.aptitude.frame import AA, CALL, COMBAT, OPENING, ROLL, sheet_of
from bot.games.aptitude.options import (
    Cost,
    Defence,
    Extra,
    Items,
    Modifier,
    Rolled,
    Second,
    Specialties,
)
from bot.play import Act
from bot.play import Cost as Takes
from bot.shared.options import Acting, Aimed, Hidden, Note, anyone, note_of
from rules.aptitude import landing, means
from rules.aptitude.call import Call, answer
from rules.aptitude.combat import Declaration
from rules.aptitude.pool import MOST_DICE, Aim, Attempt, gather, take_aim
from rules.aptitude.roll import Roll, roll_plain
from rules.core import Refusal, count, listed, split_names

_MOST_CLAIMED = 3
"""Extra dice that a player can claim in a combat, where a GM has little time to strike them."""


def aim_at(table: Table, target: Character, defence: str = "", modifier: int = 0) -> Aim:
    """The defence is for the defender or a GM to choose."""
    affinity, sheet = table.setup(AA).find(defence) if defence else None, sheet_of(table, target.id)
    if defence and not table.viewer.controls(target) and (target.npc or affinity != sheet.defence):
        table.need_gm(f"choose what {'an NPC' if target.npc else target.name} defends with")
    return take_aim(target.id, sheet, affinity, modifier)


def calls_to(table: Table, who: int | None) -> list[Open[Call]]:
    return [call for call in table.scenes.all(CALL) if who in call.state.pending]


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
    rolls = (s for s in reversed(table.scenes.all(ROLL)) if s.state.character == ally != who)
    calls = calls_to(table, ally) if ally != who else []
    return next((scene.id for found in (openings, rolls, calls) for scene in found), 0)


def start_roll(
    table: Table,
    character: Character,
    attempt: Attempt,
    *,
    hidden: bool = False,
    call: Open[Call] | None = None,
    easing: int = 0,
) -> Open[Roll]:
    """Throw the dice, and land a plain result."""
    who, setup = character.id, table.setup(AA)
    takes = _takes(table, who, attempt, call)
    if not call and any(each.state.on_turn for each in calls_to(table, who)):
        raise Refusal(f"The GM has called for a roll on {character.name}'s turn. Press Roll first.")
    if attempt.ally == who and takes is not Takes.REACTION:
        raise Refusal("Only a reaction blocks for oneself. Name someone else as the ally.")
    title = (
        f"{character.name}'s {listed(gather(sheet_of(table, who), setup, attempt).affinities)} roll"
    )

    def throw() -> Roll:
        sheet, fight = sheet_of(table, who), table.scenes.holding(COMBAT, who)
        roll = landing.begin(who, sheet, setup, attempt, table.dice, called=call is not None)
        table.log(f"{title} at Cost {roll.cost}: {_result(roll)}.", character)
        waited = fight and fight.state.fighter(who).declared == Declaration.WAIT_YOUR_TURN
        return roll.but(
            proxy=table.characters.proxy(who),
            reaction=bool(waited) and takes is not Takes.FREE,
            aside=fight is not None and takes is Takes.FREE,
            against=fight.state.hits if fight else None,
            easing=min(easing, roll.cost),
        )

    others = (attempt.aim and attempt.aim.target, attempt.ally)
    targets = tuple(each for each in others if each and each != who)
    answers = call.id if call else _answers(table, who, attempt.ally)
    return play.make(table, ROLL, Act(who, targets, takes, hidden, answers, attempt), title, throw)


def answer_call(
    table: Table, call: Open[Call], character: Character, attempt: Attempt, *, hidden: bool = False
) -> None:
    table.scenes.save(call, answer(call.state, character.id))
    start_roll(table, character, attempt, hidden=hidden or call.state.hidden, call=call)
    for later in calls_to(table, character.id)[:1]:
        queued = [each for each in later.state.queued if each != character.id]
        table.scenes.save(later, later.state.but(queued=queued))


def _called_for(table: Table, who: int, attempt: Attempt) -> Open[Call] | None:
    """The call that a typed roll answers: one for the same Affinity, and for no other Cost."""
    sheet, setup = sheet_of(table, who), table.setup(AA)
    rolled = gather(sheet, setup, attempt).affinities
    for call in calls_to(table, who):
        asked = call.state.attempt
        plain = not (asked.aim or asked.second or attempt.ally) and attempt.cost in (0, asked.cost)
        if plain and rolled == (asked.affinity,):
            return call
    return None


def _may_add(table: Table, who: Character, attempt: Attempt, *, hidden: bool) -> bool:
    if attempt.extra <= _MOST_CLAIMED or not table.scenes.holding(COMBAT, who.id):
        return True
    gather(sheet_of(table, who.id), table.setup(AA), attempt)
    return play.allowed(table, who, f"roll with {attempt.extra} extra dice", hidden=hidden)


def _result(roll: Roll) -> str:
    successes = count(roll.successes, "success", "successes")
    return f"{successes} on {count(len(roll.faces), 'die', 'dice')}"


def _split(typed: str) -> tuple[str, ...]:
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
        specialties=_split(specialty),
        items=_split(item),
        extra=extra,
        cost=cost,
        ally=table.characters.find(ally).id if ally else None,
        note=note_of(note),
    )
    if not _may_add(table, roller, attempt, hidden=hidden):
        return
    if call := _called_for(table, roller.id, attempt):
        asked = call.state.attempt
        attempt = attempt.but(cost=asked.cost, extra=extra or asked.extra)
        answer_call(table, call, roller, attempt, hidden=hidden)
    else:
        start_roll(table, roller, attempt, hidden=hidden)


def means_of(table: Table, who: int) -> means.Means:
    """What they chose to attack with in their combat, or else their best."""
    fight = table.scenes.holding(COMBAT, who)
    name = fight.state.fighter(who).means if fight else ""
    return means.chosen(sheet_of(table, who), table.setup(AA), name)


@AA.command("attack", "Attack someone; their defence sets the Cost", public=True)
def attack(
    table: Table,
    target: Aimed,
    affinity: Rolled = "",
    item: Items = "",
    specialty: Specialties = "",
    second: Second = "",
    extra: Extra = 0,
    defence: Defence = "",
    modifier: Modifier = 0,
    note: Note = "",
    character: Acting = None,
    hidden: Hidden = False,
) -> None:
    attacker = table.characters.acting(character)
    usual = None if affinity or item or specialty else means_of(table, attacker.id)
    easing = 0 if table.viewer.gm else max(0, -modifier)
    attempt = Attempt(
        affinity=usual.affinity if usual else affinity,
        weapon=usual.weapon if usual else "",
        second=second,
        specialties=_split(specialty),
        items=_split(item),
        extra=extra,
        aim=aim_at(table, table.characters.find(target), defence, modifier + easing),
        note=note_of(note),
    )
    if _may_add(table, attacker, attempt, hidden=hidden):
        start_roll(table, attacker, attempt, hidden=hidden, easing=easing)
