"""Spending Overflow down to zero, and delivering what it bought."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from rules.aptitude.health import hurt, strain, take_back
from rules.aptitude.helping import pass_to
from rules.aptitude.results import Landed, Pick
from rules.aptitude.roll import Phase, Roll, afresh
from rules.aptitude.setup import HIGHEST_VALUE, Effect, Entry, Setup
from rules.aptitude.sheet import MOST_POINTS, Sheet
from rules.core import Refusal, signed, within

MOST_PICKS = 12
DEEPEST = -99


def complicated(roll: Roll) -> bool:
    """Whether it has taken its one complication from the table."""
    return any(p.entry.effect == Effect.COMPLICATION and not p.agreed for p in roll.picks)


def passable(roll: Roll) -> int | None:
    """How much more Overflow can go to help, if the roll had help itself: that is not passed on."""
    passed = sum(p.entry.value * p.times for p in roll.picks if p.entry.effect == Effect.HELP)
    return max(0, roll.successes - passed) if roll.helped else None


def _bar(roll: Roll, entry: Entry, times: int = 1) -> str:
    """Why the roll cannot take an entry, if it cannot."""
    if entry.effect == Effect.DAMAGE and roll.aim is None:
        return "Only an attack deals damage."
    if entry.effect.for_ally and roll.aside:
        return "In combat, only an action or a reaction can help or block."
    if entry.effect.for_ally and roll.ally is None:
        return "Choose an ally first."
    if entry.effect == Effect.HELP and roll.ally == roll.character:
        return "Successes are passed to someone else."
    room = passable(roll) if entry.effect == Effect.HELP else None
    if room is not None and entry.value * times > room:
        return f"A roll that had help passes on only its own successes, and has {roll.successes}."
    if entry.effect == Effect.COMPLICATION and times + complicated(roll) > 1:
        return "A roll takes one complication at most."
    return ""


def allowed(roll: Roll, setup: Setup) -> list[Entry]:
    return [entry for entry in setup.overflow_table if not _bar(roll, entry)]


def offered(roll: Roll, setup: Setup) -> list[Entry]:
    """The entries that this roll can take now. A penalty has no use until there is a deficit."""
    return [e for e in allowed(roll, setup) if roll.balance < 0 or not e.effect.penalty]


def take(roll: Roll, entry: Entry, times: int = 1) -> Roll:
    """Buy a bonus, even into a deficit, or accept a penalty."""
    if problem := _bar(roll, entry, times):
        raise Refusal(problem)
    ally = roll.ally if entry.effect.for_ally else None
    return _add(roll, Pick(entry=entry, times=times, ally=ally))


def _add(roll: Roll, new: Pick) -> Roll:
    roll.need(Phase.SPENDING)
    if new.entry.change < 0 and roll.balance + new.entry.change * new.times < DEEPEST:
        raise Refusal(f"Overflow cannot be pushed below {DEEPEST}.")
    picks = list(roll.picks)
    for index, pick in enumerate(picks):
        if pick.but(times=new.times) == new:
            picks[index] = pick.but(times=pick.times + new.times)
            return roll.but(picks=picks)
    if len(picks) >= MOST_PICKS:
        raise Refusal(
            f"A roll holds {MOST_PICKS} different picks at most. Start over to change them."
        )
    return roll.but(picks=[*picks, new])


def terms(effect: str, change: int) -> Entry:
    """An effect that is not in the table, which costs Overflow (negative) or gives it."""
    within(change, -HIGHEST_VALUE, HIGHEST_VALUE, "The change to Overflow")
    kind = Effect.COMPLICATION if change > 0 else Effect.BENEFIT
    return Entry(name=effect, effect=kind, value=abs(change))


def negotiate(roll: Roll, effect: str, change: int) -> Roll:
    """Take an effect that the GM has agreed to."""
    return _add(roll, Pick(entry=terms(effect, change), agreed=True))


def choose_ally(roll: Roll, ally: int) -> Roll:
    roll.need(Phase.SPENDING)
    if ally == roll.character and not roll.reaction:
        raise Refusal("Help and blocks go to someone else. Only a reaction blocks for oneself.")
    return roll.but(ally=ally)


def start_over(roll: Roll) -> Roll:
    roll.need(Phase.SPENDING)
    return afresh(roll)


def obvious(roll: Roll, setup: Setup) -> tuple[Entry, int] | None:
    """The likeliest use of what is left, if taking it so many times comes to exactly zero."""
    last = [pick.entry for pick in roll.picks[-1:] if pick.ally in (None, roll.ally)]
    for_ally = Effect.BLOCK if roll.reaction else Effect.HELP
    likely = (Effect.DAMAGE, for_ally, Effect.BENEFIT, Effect.HURT)
    table = offered(roll, setup)
    for entry in (*last, *(e for effect in likely for e in table if e.effect == effect)):
        if entry in table and entry.change * roll.balance < 0 and not roll.balance % entry.change:
            return entry, -roll.balance // entry.change
    return None


def fail(roll: Roll) -> Roll:
    """Miss, or fail the task, instead of paying for a roll that fell short."""
    roll.need(Phase.SPENDING)
    if roll.overflow >= 0:
        raise Refusal("This roll reached its Cost. Start over to take back what you picked.")
    return roll.but(phase=Phase.FAILED, picks=())


def total(roll: Roll, effect: Effect) -> int:
    """How much of an effect the roll has so far; for damage, with the weapon's own."""
    picked = sum(p.entry.amount * p.times for p in roll.picks if p.entry.effect == effect)
    return picked + (roll.base_damage if effect == Effect.DAMAGE else 0)


class Closing(NamedTuple):
    """A closed roll and what it changed."""

    roll: Roll
    sheets: dict[int, Sheet]
    hits: dict[int, int]


def close(roll: Roll, sheets: Mapping[int, Sheet], hits: Mapping[int, int]) -> Closing:
    """Land damage, help and blocks on the sheets of the roll's cast.

    `hits` is the damage of the action that is being reacted to. A block takes that back first;
    what is left of it waits on the sheet for the next damage.
    """
    roll.need(Phase.SPENDING)
    if roll.balance:
        mend = "Spend what is left" if roll.balance > 0 else "Take penalties"
        raise Refusal(f"A roll closes at zero Overflow, not {signed(roll.balance)}. {mend}.")
    return deliver(roll.but(phase=Phase.CLOSED), sheets, hits)


def _block(roll: Roll, who: int, ally: Sheet, amount: int, hit: int) -> tuple[Sheet, Landed]:
    undone = min(amount, hit, ally.damage)
    ahead = amount - undone
    # Outside a combat no turn limits the rolls, so only the best block counts.
    guard = min(max(ally.guard, ahead) if roll.against is None else ally.guard + ahead, MOST_POINTS)
    held = guard - ally.guard
    landed = Landed(effect=Effect.BLOCK, character=who, amount=undone + held, blocked=held)
    return take_back(ally, undone).but(guard=guard), landed.but(guard=guard)


def deliver(roll: Roll, sheets: Mapping[int, Sheet], hits: Mapping[int, int]) -> Closing:
    """Put the roll's picks on the sheets, whatever Overflow is left."""
    after, fresh, landed = dict(sheets), dict(hits), []
    given: Counter[tuple[Effect, int]] = Counter()
    for pick in roll.picks:
        if pick.ally is not None:
            given[pick.entry.effect, pick.ally] += pick.entry.amount * pick.times
    for (effect, who), amount in given.items():
        if effect == Effect.HELP:
            after[who], gift = pass_to(roll, who, after[who], amount)
        else:
            after[who], gift = _block(roll, who, after[who], amount, fresh.get(who, 0))
            fresh[who] = fresh.get(who, 0) - (gift.amount - gift.blocked)
        landed.append(gift)
    blows = ((Effect.DAMAGE, roll.target, hurt), (Effect.HURT, roll.character, strain))
    for effect, victim, deal in blows:
        amount = total(roll, effect)
        if victim is not None and (amount or effect == Effect.DAMAGE):
            # A roll's own block does not stop the damage that paid for it.
            before, guard = after[victim], sheets[victim].guard
            sheet, taken = deal(before.but(guard=guard) if before.guard else before, amount)
            left = 0 if amount and roll.against is None else sheet.guard
            left += before.guard - guard
            after[victim] = sheet if left == sheet.guard else sheet.but(guard=left)
            fresh[victim] = fresh.get(victim, 0) + taken
            blow = Landed(effect=effect, character=victim, amount=taken, blocked=amount - taken)
            landed.append(blow.but(felled=after[victim].health <= 0 < before.health))
    fresh = {who: damage for who, damage in fresh.items() if damage}
    return Closing(roll.but(landed=landed), after, fresh)
