"""The bot as a side: it draws its tokens by chance, and decides on its own Advantages."""

from rules.core import Dice, Refusal
from rules.leaf import rounds
from rules.leaf.contest import SHOOTER, Contest, Kind, RunBy, Stage, Use, other
from rules.leaf.odds import worth_playing


def hand_over(contest: Contest, seat: int, *, to_bot: bool) -> Contest:
    """Give a side's tokens to the bot, or take them back."""
    if to_bot and contest.sides[other(seat)].run_by == RunBy.BOT:
        raise Refusal("The bot plays one side at most. Take the other side back first.")
    return contest.with_side(seat, run_by=RunBy.BOT if to_bot else RunBy.OWNER, pick=None)


def _plays(contest: Contest, seat: int) -> bool:
    """Outside combat, when that is best. In combat always, unless no shot hangs on it."""
    use = rounds.use_of(contest, seat)
    if not contest.kind.combat:
        score = contest.victories(seat), contest.victories(other(seat))
        return worth_playing(*score, contest.advantages(seat), tied=use == Use.WIN)
    idle = Use.TIE if seat == SHOOTER else Use.WIN
    return contest.kind == Kind.MELEE or use != idle


def proceed(contest: Contest, dice: Dice) -> Contest:
    """Do all that needs no person: the reveal, steps without a choice, and the bot's choices."""
    contest = rounds.reveal(contest, dice) if rounds.ready(contest) else rounds.move_on(contest)
    while contest.current:
        seats = (s for s in rounds.deciders(contest) if contest.sides[s].run_by == RunBy.BOT)
        if (seat := next(seats, None)) is None:
            break
        if contest.stage == Stage.REWARD:
            contest = rounds.take_reward(contest, seat, damage=True)
        elif _plays(contest, seat):
            contest = rounds.play_advantage(contest, seat)
        else:
            contest = rounds.keep_advantage(contest, seat)
    return contest
