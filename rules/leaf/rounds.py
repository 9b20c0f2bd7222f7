"""The moves of a round: picking, revealing, playing Advantages, and what a win does."""

from rules.core import Dice, Refusal
from rules.leaf import tokens
from rules.leaf.contest import (
    SEATS,
    SHOOTER,
    Contest,
    Ending,
    Kind,
    Pick,
    Round,
    RunBy,
    Stage,
    Use,
    other,
)
from rules.leaf.tokens import Token

_NEXT = {Stage.TURN: Stage.PRESS, Stage.PRESS: Stage.REWARD, Stage.ANSWER: Stage.REWARD}


def has_picked(contest: Contest, seat: int) -> bool:
    return contest.sides[seat].pick is not None or contest.sides[seat].by_chance


def won_with_move(kind: Kind, now: Round) -> bool:
    """Whether its winner chooses between damage and an Advantage."""
    return kind == Kind.MELEE and now.winning_token == Token.MOVE


def lingers(contest: Contest) -> bool:
    """Whether a round has had its effect, and only the winner's added damage is still open."""
    now = contest.current
    return bool(now and contest.stage == Stage.PRESS and not won_with_move(contest.kind, now))


def takes_tokens(contest: Contest) -> bool:
    return contest.stage == Stage.PICK or lingers(contest)


def deciders(contest: Contest) -> list[int]:
    """The seats that have a choice to make now."""
    if contest.stage == Stage.PICK:
        return [seat for seat in SEATS if not has_picked(contest, seat)]
    now = contest.current
    return [seat for seat in SEATS if now and _has_choice(contest, now, seat)]


def _has_choice(contest: Contest, now: Round, seat: int) -> bool:
    won = now.winner == seat
    if contest.stage == Stage.REWARD:
        return won and won_with_move(contest.kind, now) and now.strikes is None
    if not contest.advantages(seat):
        return False
    if contest.stage == Stage.TURN:
        return not won and seat not in now.passed
    if contest.stage == Stage.PRESS:
        return won and contest.can_wound(seat)
    return contest.kind.combat and seat != now.played_by


def pick(contest: Contest, seat: int, token: Token | None, by: int) -> Contest:
    """Lay a token face down, or change it. `reveal` follows once both sides have.

    Without a token, it is left to chance. A winner who picks forgoes adding to the last damage.
    """
    if lingers(contest) and seat in deciders(contest):
        contest = keep_advantage(contest, seat)
    if not takes_tokens(contest):
        raise Refusal("No tokens are being picked just now. See what the card waits for.")
    if contest.sides[seat].run_by == RunBy.BOT:
        raise Refusal("The bot picks for that side. A GM can take its tokens back.")
    return contest.with_side(seat, pick=token and Pick(token=token, by=by), by_chance=not token)


def ready(contest: Contest) -> bool:
    """Whether everyone has picked but the bot, which draws its token at the reveal."""
    waiting = (contest.sides[seat].run_by != RunBy.BOT for seat in deciders(contest))
    return contest.stage == Stage.PICK and not any(waiting)


def reveal(contest: Contest, dice: Dice) -> Contest:
    if not ready(contest):
        raise Refusal("The tokens are revealed once both sides have picked.")
    return reveal_by_chance(contest, dice)


def reveal_by_chance(contest: Contest, dice: Dice) -> Contest:
    """Reveal now, and draw each token that has not been picked."""
    first, second = (side.pick.token if side.pick else tokens.draw(dice) for side in contest.sides)
    return move_on(contest.rewound().but(stage=Stage.TURN, current=Round(tokens=(first, second))))


def use_of(contest: Contest, seat: int) -> Use | None:
    """What an Advantage played now would do. None is for cancelling the other side's."""
    if contest.stage == Stage.ANSWER or contest.current is None:
        return None
    if contest.stage == Stage.PRESS:
        return Use.DAMAGE
    return Use.TIE if contest.current.winner == other(seat) else Use.WIN


def _deciding(contest: Contest, seat: int) -> Round:
    if contest.current is None or contest.stage not in _NEXT or seat not in deciders(contest):
        raise Refusal("That side has no Advantage to decide on just now.")
    return contest.current


def if_played(contest: Contest, seat: int) -> Round:
    """The revealed round as it would be with this side's Advantage."""
    now, use = _deciding(contest, seat), use_of(contest, seat)
    return now.but(played_by=seat, use=use) if use else now.but(cancelled=True)


def play_advantage(contest: Contest, seat: int) -> Contest:
    """Tie a lost round, win a tied one, add damage, or cancel: once a round."""
    now, side = if_played(contest, seat), contest.sides[seat]
    if contest.unspent(seat):
        now = now.but(from_tally=(*now.from_tally, seat))
    played = contest.but(stage=Stage.REWARD if now.cancelled else Stage.ANSWER, current=now)
    if contest.unspent(seat):
        return move_on(played.with_side(seat, spent=side.spent + 1))
    return move_on(played.with_side(seat, earned=side.earned - 1))


def keep_advantage(contest: Contest, seat: int) -> Contest:
    now = _deciding(contest, seat)
    if contest.stage == Stage.TURN:
        return move_on(contest.but(current=now.but(passed=(*now.passed, seat))))
    return move_on(contest.but(stage=_NEXT[contest.stage]))


def take_reward(contest: Contest, seat: int, *, damage: bool) -> Contest:
    """The choice of a winning Move: one damage, or else one Advantage."""
    if contest.current is None or contest.stage != Stage.REWARD or seat not in deciders(contest):
        raise Refusal("That side has no winning Move to make use of just now.")
    return _close(contest, contest.current, hit=damage, gained=not damage)


def move_on(contest: Contest) -> Contest:
    """Pass over the stages of a revealed round in which nobody has a choice."""
    while (now := contest.current) and not deciders(contest):
        if contest.stage == Stage.REWARD:
            hit, gained = effect(contest.kind, now)
            return _close(contest, now, hit=hit, gained=gained)
        contest = contest.but(stage=_NEXT[contest.stage])
    return contest


def effect(kind: Kind, now: Round) -> tuple[bool, bool]:
    """Whether the winning token deals damage, and whether it gains an Advantage."""
    if not kind.combat or now.winner is None:
        return False, False
    attacked = now.winning_token == Token.ATTACK
    if kind == Kind.MELEE:
        hit = attacked or (won_with_move(kind, now) and now.strikes is not False)
        return hit, not hit
    return (True, False) if now.winner == SHOOTER else (False, not attacked)


def _close(contest: Contest, now: Round, *, hit: bool, gained: bool) -> Contest:
    proxies = [side.proxy for side in contest.sides]
    now = now.but(damage=hit + (now.effect == Use.DAMAGE), gained=gained, proxies=proxies)
    sides = [
        side.but(proxy=None, earned=side.earned + (gained and seat == now.winner))
        for seat, side in enumerate(contest.sides)
    ]
    played = (*contest.rounds, now)
    closed = contest.but(sides=sides, rounds=played, current=None, stage=Stage.OVER, unaware=False)
    return closed if closed.outcome else closed.but(stage=Stage.PICK)


def reopened(before: Contest, contest: Contest) -> Contest | None:
    """If a new tally takes away an Advantage that was played in the newest round: that round as it
    was revealed, with all that was played and gained in it given back.
    """
    now = contest.current or next(reversed(contest.rounds), None)
    if now is None or contest.finished:
        return None
    if not any(contest.overspent(s) and not before.overspent(s) for s in now.from_tally):
        return None
    sides = []
    for seat, side in enumerate(contest.sides):
        tallied = seat in now.from_tally
        saved = (now.played_by == seat or now.cancelled) and not tallied
        gained = contest.current is None and now.gained and now.winner == seat
        earned = max(0, side.earned + saved - gained)
        sides.append(side.but(spent=max(0, side.spent - tallied), earned=earned))
    earlier = contest.rounds if contest.current else contest.rounds[:-1]
    shown = Round(tokens=now.tokens)
    return contest.but(sides=sides, rounds=earlier, current=shown, stage=Stage.TURN)


def end(contest: Contest, ending: Ending, out: int | None = None) -> Contest:
    """Stop. A token that lies face down is never shown, and an undecided round does nothing."""
    return contest.rewound().but(stage=Stage.OVER, current=None, ending=ending, out=out)
