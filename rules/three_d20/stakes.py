"""What an Outcome leaves to choose: something extra or Advantage, a repercussion or Advantage."""

from rules.core import Refusal
from rules.three_d20.contest import C, Contest, Stake
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import GM, Holder
from rules.three_d20.side import Side


def stakes_of(outcome: Outcome, side: int | None, *, priced: bool = True) -> list[Stake]:
    """Without `priced`, a poor Outcome gives the GM nothing."""
    if outcome == Outcome.VERY_GOOD:
        return [Stake(boon=True, side=side)]
    return [Stake(boon=False, amount=outcome.price, side=side)] if outcome.price and priced else []


def restaked(contest: C, stakes: list[Stake]) -> C:
    """With the stakes of its present Outcome. A choice stands for as long as its stake does."""
    before = {(stake.boon, stake.side): stake for stake in contest.stakes}
    kept = [before.get((new.boon, new.side), new).but(amount=new.amount) for new in stakes]
    return contest.but(stakes=kept)


def open_stake(contest: C, index: int) -> Stake:
    if index not in contest.open_stakes:
        raise Refusal("That choice has been made already.")
    return contest.stakes[index]


def earners(contest: Contest, stake: Stake) -> list[Side]:
    """The sides that may make a Very Good's choice. A group's is for any player who rolled."""
    rolled = [side for side in contest.sides if side.faces]
    sides = rolled if stake.side is None else [contest.sides[stake.side]]
    return [side for side in sides if side.player] or sides


def taker(contest: Contest, index: int) -> Holder:
    """Whose pool a stake goes to, unless another of its earners takes it."""
    stake = contest.stakes[index]
    return earners(contest, stake)[0].holder if stake.boon else GM


def choose(contest: C, index: int, *, advantage: bool, taker: Holder = GM) -> C:
    stakes = list(contest.stakes)
    stakes[index] = open_stake(contest, index).but(took_advantage=advantage, taker=taker)
    return contest.but(stakes=stakes)


def decide(contest: C, index: int, *, advantage: bool, taker: Holder = GM) -> C:
    """Choose, and note what is earned in `gains`, for `bank`."""
    contest = choose(contest, index, advantage=advantage, taker=taker)
    gains = (taker,) * contest.stakes[index].amount if advantage else ()
    return contest.but(gains=(*contest.gains, *gains))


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
