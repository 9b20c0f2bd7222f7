"""Spending Overflow down to zero, and landing what it bought."""

from collections.abc import Mapping
from typing import NamedTuple

from rules.aptitude.health import hurt, set_health
from rules.aptitude.roll import Landed, Phase, Pick, Roll
from rules.aptitude.setup import HIGHEST_VALUE, Effect, Entry, Setup
from rules.aptitude.sheet import MOST_POINTS, Sheet, gain_help
from rules.core import Refusal, signed, within

MOST_PICKS = 12
DEEPEST = -99


def offered(roll: Roll, setup: Setup) -> list[Entry]:
    """The entries that this roll can take now. A penalty has no use until there is a deficit."""
    return [
        entry
        for entry in setup.overflow_table
        if (roll.aim or entry.effect != Effect.DAMAGE)
        and (roll.ally is not None or not entry.effect.for_ally)
        and (roll.balance < 0 or not entry.effect.penalty)
    ]


def take(roll: Roll, entry: Entry, times: int = 1) -> Roll:
    """Buy a bonus, even into a deficit, or accept a penalty."""
    roll.need(Phase.SPENDING)
    if entry.effect == Effect.DAMAGE and roll.aim is None:
        raise Refusal("Only an attack deals damage.")
    if entry.effect.for_ally and roll.ally is None:
        raise Refusal("Choose an ally first.")
    if entry.change < 0 and roll.balance + entry.change * times < DEEPEST:
        raise Refusal(f"Overflow cannot be pushed below {DEEPEST}.")
    ally = roll.ally if entry.effect.for_ally else None
    picks = list(roll.picks)
    for index, pick in enumerate(picks):
        if (pick.entry, pick.ally) == (entry, ally):
            picks[index] = pick.but(times=pick.times + times)
            return roll.but(picks=picks)
    if len(picks) >= MOST_PICKS:
        raise Refusal(
            f"A roll holds {MOST_PICKS} different picks at most. Start over to change them."
        )
    return roll.but(picks=[*picks, Pick(entry=entry, times=times, ally=ally)])


def negotiate(roll: Roll, effect: str, change: int) -> Roll:
    """An effect agreed with the GM, which costs Overflow (negative) or gives it."""
    within(change, -HIGHEST_VALUE, HIGHEST_VALUE, "The change to Overflow")
    kind = Effect.COMPLICATION if change > 0 else Effect.BENEFIT
    return take(roll, Entry(name=effect, effect=kind, value=abs(change)))


def choose_ally(roll: Roll, ally: int) -> Roll:
    roll.need(Phase.SPENDING)
    if ally == roll.character:
        raise Refusal("Help and blocks go to someone else.")
    return roll.but(ally=ally)


def start_over(roll: Roll) -> Roll:
    roll.need(Phase.SPENDING)
    return roll.but(picks=())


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
    after, fresh, landed = dict(sheets), dict(hits), []
    for pick in roll.picks:
        if pick.ally is None:
            continue
        ally, amount = after[pick.ally], pick.entry.amount * pick.times
        if pick.entry.effect == Effect.HELP:
            after[pick.ally] = gain_help(ally, amount)
        else:
            undone = min(amount, fresh.get(pick.ally, 0), ally.damage)
            fresh[pick.ally] = fresh.get(pick.ally, 0) - undone
            after[pick.ally] = _block(ally, undone, amount - undone, spared=not fresh[pick.ally])
        landed.append(Landed(effect=pick.entry.effect, character=pick.ally, amount=amount))
    victims = {Effect.DAMAGE: roll.target, Effect.HURT: roll.character}
    for effect, victim in victims.items():
        amount = total(roll, effect)
        if victim is not None and (amount or effect == Effect.DAMAGE):
            after[victim], taken = hurt(after[victim], amount)
            fresh[victim] = fresh.get(victim, 0) + taken
            landed.append(
                Landed(effect=effect, character=victim, amount=taken, blocked=amount - taken)
            )
    closed = roll.but(phase=Phase.CLOSED, landed=landed)
    return Closing(closed, after, {who: damage for who, damage in fresh.items() if damage})


def _block(sheet: Sheet, undone: int, ahead: int, *, spared: bool) -> Sheet:
    due = sheet.consequence_due and not (undone and spared)
    healed = set_health(sheet, sheet.health + undone)
    return healed.but(guard=min(sheet.guard + ahead, MOST_POINTS), consequence_due=due)
