"""Exact chances of an Action or a Challenge, and the best use of Advantages in one.

Tokens are taken to be random, so a round is won, tied or lost a third of the time each. That is
also the best that either side can do against an opponent who cannot be read.
"""

from fractions import Fraction
from functools import cache

from rules.core import within
from rules.leaf.outcomes import Outcome, outcome_of

HIGHEST_ADVANTAGE = 20

_Chances = tuple[Fraction, ...]  # in the order of `Outcome`


def _mean(*parts: _Chances) -> _Chances:
    return tuple(sum(column, Fraction(0)) / len(parts) for column in zip(*parts, strict=True))


def _merit(chances: _Chances) -> tuple[Fraction, Fraction]:
    """What good play seeks: the chance of winning and, where that is equal, the margin."""
    pairs = list(zip(Outcome, chances, strict=True))
    return (
        sum((chance for outcome, chance in pairs if outcome.success), Fraction(0)),
        sum((chance * outcome.margin for outcome, chance in pairs), Fraction(0)),
    )


@cache
def _chances(won: int, lost: int, held: int) -> _Chances:
    """For the side that holds the Advantages, before a round."""
    if final := outcome_of(won, lost):
        return tuple(Fraction(outcome == final) for outcome in Outcome)
    win, loss = _chances(won + 1, lost, held), _chances(won, lost + 1, held)
    if not held:
        return _mean(win, loss)  # a tie that stands only repeats the round
    loss = max(loss, _chances(won, lost, held - 1), key=_merit)
    turned_tie = _chances(won + 1, lost, held - 1)
    return max(_mean(win, loss), _mean(win, loss, turned_tie), key=_merit)


def chances(advantage: int) -> dict[Outcome, Fraction]:
    """The chance of each outcome. A negative Advantage is the other side's."""
    within(advantage, -HIGHEST_ADVANTAGE, HIGHEST_ADVANTAGE, "The Advantage")
    holder = dict(zip(Outcome, _chances(0, 0, abs(advantage)), strict=True))
    return {each: holder[each.mirrored if advantage < 0 else each] for each in Outcome}


def chance(advantage: int) -> Fraction:
    """The chance of any success."""
    return sum((p for outcome, p in chances(advantage).items() if outcome.success), Fraction(0))


def worth_playing(won: int, lost: int, held: int, *, tied: bool) -> bool:
    """Whether to play one of `held` Advantages on a round that is tied, or else lost."""
    held = min(held, HIGHEST_ADVANTAGE)
    if tied:
        played, kept = _chances(won + 1, lost, held - 1), _chances(won, lost, held)
    else:
        played, kept = _chances(won, lost, held - 1), _chances(won, lost + 1, held)
    return _merit(played) >= _merit(kept)
