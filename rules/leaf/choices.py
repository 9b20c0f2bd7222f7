"""What a side can make of a revealed round, each choice with what would come of it."""

from dataclasses import dataclass

from rules.leaf import rounds
from rules.leaf.contest import Contest, Round, Stage, Use, other
from rules.leaf.odds import worth_playing
from rules.leaf.outcomes import VICTORIES


@dataclass(frozen=True)
class Choice:
    """To play an Advantage or not and, with a winning Move, to deal damage or not."""

    play: bool
    strikes: bool | None = None
    damage: int = 0
    """What the side would deal or, below zero, take, if nothing more is played."""
    gain: int = 0
    """1 if the side would gain an Advantage, and -1 if its opponent would."""
    unsure: bool = False
    """The opponent's winning Move may gain them an Advantage instead of the damage."""

    def beats(self, kept: "Choice") -> bool:
        """Whether the Advantage that it costs buys anything."""
        return self.damage > kept.damage or kept.gain < min(0, self.gain)


def _ways(contest: Contest, seat: int, now: Round, *, play: bool) -> list[Choice]:
    won = now.winner == seat
    sign, ways, moved = 1 if won else -1, [], rounds.won_with_move(contest.kind, now)
    for strikes in (True, False) if won and moved else (None,):
        ended = now if strikes is None else now.but(strikes=strikes)
        hit, gained = rounds.effect(contest.kind, ended)
        damage, unsure = hit + (now.effect == Use.DAMAGE), moved and ended.strikes is None
        ways.append(Choice(play, strikes, sign * damage, sign * gained, unsure))
    return ways


def offered(contest: Contest, seat: int) -> list[Choice]:
    """The choices that differ in what comes of them, the most sensible first.

    That one is what the bot takes. It rests on the revealed round alone.
    """
    now = contest.current
    if now is None or seat not in rounds.deciders(contest):
        return []
    kept = _ways(contest, seat, now, play=False)
    if contest.stage == Stage.REWARD:
        return kept
    played = _ways(contest, seat, rounds.if_played(contest, seat), play=True)
    if not contest.kind.combat:
        score = contest.victories(seat), contest.victories(other(seat))
        worth = worth_playing(*score, contest.advantages(seat), tied=now.winner is None)
        return [*played, *kept] if worth else [*kept, *played]
    useful = [choice for choice in played if choice.beats(kept[0])]
    return sorted([*kept, *useful], key=lambda choice: -choice.damage)


def make(contest: Contest, seat: int, choice: Choice) -> Contest:
    if contest.stage == Stage.REWARD and choice.strikes is not None and not choice.play:
        return rounds.take_reward(contest, seat, damage=choice.strikes)
    if contest.current and choice.strikes is not None:
        after = rounds.if_played(contest, seat) if choice.play else contest.current
        if after.winner == seat:
            contest = contest.but(current=contest.current.but(strikes=choice.strikes))
    return (rounds.play_advantage if choice.play else rounds.keep_advantage)(contest, seat)


def default(contest: Contest, seat: int) -> Choice:
    """What no answer comes to: no Advantage is played, and a winning Move deals its damage."""
    return next(choice for choice in offered(contest, seat) if not choice.play)


def forgo(contest: Contest, seat: int) -> Contest:
    return make(contest, seat, default(contest, seat))


def conclude(contest: Contest) -> Contest:
    """End a revealed round with the defaults of all who have yet to decide."""
    while (contest := rounds.move_on(contest)).current:
        contest = forgo(contest, rounds.deciders(contest)[0])
    return contest


def decisive(contest: Contest, life: int) -> bool:
    """Whether play must wait for a revealed round. `life` is what its loser has left.

    Added damage can wait until the winner's next token, unless it would put the loser down.
    """
    can_wait = rounds.lingers(contest) and contest.landed and life != 1
    return contest.current is not None and not can_wait


def last_stand(contest: Contest, seat: int, life: int) -> bool:
    """Whether to play no Advantage is to lose the contest or, with this much `life`, to fall."""
    if contest.kind.combat:
        return -default(contest, seat).damage >= life
    losing = contest.current is not None and contest.current.winner == other(seat)
    return losing and contest.victories(other(seat)) == VICTORIES - 1
