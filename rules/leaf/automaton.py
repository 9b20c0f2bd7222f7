"""The bot as a side: it draws its tokens by chance, and decides on its own Advantages."""

from rules.core import Dice, Refusal
from rules.leaf import choices, rounds
from rules.leaf.contest import Contest, Ending, RunBy, other

_MOST_ROUNDS = 40


def hand_over(contest: Contest, seat: int, *, to_bot: bool) -> Contest:
    """Give a side's tokens to the bot, or take them back."""
    if to_bot and contest.sides[other(seat)].run_by == RunBy.BOT:
        raise Refusal("The bot plays one side at most. Take the other side back first.")
    run_by = RunBy.BOT if to_bot else RunBy.OWNER
    return contest.with_side(seat, run_by=run_by, pick=None, by_chance=False)


def proceed(contest: Contest, dice: Dice) -> Contest:
    """Do all that needs no person: the reveal, steps without a choice, and the bot's choices."""
    contest = rounds.reveal(contest, dice) if rounds.ready(contest) else rounds.move_on(contest)
    while contest.current:
        seats = (s for s in rounds.deciders(contest) if contest.sides[s].run_by == RunBy.BOT)
        if (seat := next(seats, None)) is None:
            break
        contest = choices.make(contest, seat, choices.offered(contest, seat)[0])
    return contest


def pass_over(contest: Contest) -> Contest:
    """Go past each question on a revealed round whose answers all come to the same."""
    while (contest := rounds.move_on(contest)).current:
        idle = [s for s in rounds.deciders(contest) if len(choices.offered(contest, s)) == 1]
        if not idle:
            break
        contest = choices.forgo(contest, idle[0])
    return contest


def play_on(contest: Contest, dice: Dice) -> Contest:
    """`proceed` and `pass_over` until a person is needed, and deal what is certain by then."""
    while (after := pass_over(proceed(contest, dice))) is not contest:
        contest = after
    if (now := contest.current) and rounds.lingers(contest):
        hit, gained = rounds.effect(contest.kind, now)
        return contest.but(current=now.but(damage=hit, gained=gained))
    return contest


def play_out(contest: Contest, dice: Dice) -> Contest:
    """The rest of an Action or a Challenge that nobody plays: chance picks what is not picked."""
    for _ in range(_MOST_ROUNDS):
        contest = choices.conclude(contest)
        if contest.finished:
            return contest.but(lapsed=True)
        contest = proceed(rounds.reveal_by_chance(contest, dice), dice)
    return rounds.end(contest, Ending.CALLED_OFF)
