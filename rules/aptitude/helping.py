"""Successes passed to an ally: for their next roll, or late, for one that has fallen short.

Outside a combat no turn limits the rolls, so of each helper only the best counts.
"""

from rules.aptitude.results import Landed
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Effect
from rules.aptitude.sheet import Sheet, gain_help


def _beyond(roll: Roll, amount: int, earlier: int) -> int:
    return max(0, amount - earlier) if roll.against is None else amount


def pass_to(roll: Roll, who: int, ally: Sheet, amount: int) -> tuple[Sheet, Landed]:
    """Help that is meant for one of the ally's rolls leaves their sheet alone: see `aid`."""
    landed = Landed(effect=Effect.HELP, character=who, amount=amount)
    if who in roll.aids:
        return ally, landed
    helper = roll.character or 0
    earlier = min(ally.helped_by.get(helper, 0), ally.help)
    after = gain_help(ally, more := _beyond(roll, amount, earlier))
    gained = after.help - ally.help
    if gained and roll.against is None:
        after = after.but(helped_by={**ally.helped_by, helper: earlier + gained})
    return after, landed.but(amount=gained, blocked=amount - more)


def aid(roll: Roll, aided: Roll) -> tuple[Roll, Roll]:
    """Hand what a landed roll passes to an ally to that ally's roll. Returns both."""
    helper, landed = roll.character or 0, list(roll.landed)
    for place, gift in enumerate(landed):
        if (gift.effect, gift.character) == (Effect.HELP, aided.character):
            late = aided.late.get(helper, 0)
            more = _beyond(roll, gift.amount, late + aided.helped_by.get(helper, 0))
            landed[place] = gift.but(amount=more, blocked=gift.amount - more)
            aided = aided.but(late={**aided.late, helper: late + more}) if more else aided
    return roll.but(landed=landed), aided


def wants_help(roll: Roll) -> bool:
    """Whether its successes are short of its Cost, paid for in penalties or not."""
    return roll.overflow < 0 and not (roll.finished or roll.stepwise)


def count_late(roll: Roll) -> Roll:
    """The roll with all the late help that stands now."""
    return roll.but(counted=sum(roll.late.values()))
