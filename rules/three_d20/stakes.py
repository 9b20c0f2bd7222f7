"""What an Outcome leaves to choose: something extra or Advantage, a repercussion or Advantage."""

from rules.core import Refusal
from rules.three_d20.contest import C, Stake
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import GM, Holder


def stakes_of(outcome: Outcome, side: int | None, *, priced: bool = True) -> list[Stake]:
    """Without `priced`, a poor Outcome gives the GM nothing."""
    if outcome == Outcome.VERY_GOOD:
        return [Stake(boon=True, side=side)]
    return [Stake(boon=False, amount=outcome.price, side=side)] if outcome.price and priced else []


def open_stake(contest: C, index: int) -> Stake:
    if index not in contest.open_stakes:
        raise Refusal("That choice has been made already.")
    return contest.stakes[index]


def decide(contest: C, index: int, *, advantage: bool, taker: Holder = GM) -> C:
    stake = open_stake(contest, index)
    stakes = list(contest.stakes)
    stakes[index] = stake.but(took_advantage=advantage, taker=taker)
    gains = (taker,) * stake.amount if advantage else ()
    return contest.but(stakes=stakes, gains=(*contest.gains, *gains))


def gm_takes_advantage(contest: C) -> C:
    """Make each of the GM's choices the same way, as a house rule has it."""
    for index in contest.open_stakes:
        if not contest.stakes[index].boon:
            contest = decide(contest, index, advantage=True)
    return contest


def lapse(contest: C) -> C:
    """Choices that nobody made are taken to have been played out in the story."""
    for index in contest.open_stakes:
        contest = decide(contest, index, advantage=False)
    return contest
