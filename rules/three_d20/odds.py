"""Exact chances."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from math import factorial, prod

from rules.three_d20.outcomes import Difficulty, Outcome, opposed, unopposed
from rules.three_d20.side import CERTAIN, SIDES, counted

Odds = dict[Outcome, Fraction]


@cache
def _ways(increases: int) -> Counter[int]:
    """How many of the 8,000 throws are read as each number."""
    ways = Counter[int]()
    for faces in combinations_with_replacement(range(1, SIDES + 1), 3):
        orders = factorial(3) // prod(factorial(faces.count(face)) for face in set(faces))
        ways[counted(faces, increases)] += orders
    return ways


def _read(increases: int) -> Counter[int]:
    return _ways(min(max(increases, -CERTAIN), CERTAIN))


def _odds(ways: Counter[int], outcome: Callable[[int], Outcome]) -> Odds:
    odds = dict.fromkeys(Outcome, Fraction(0))
    for number, times in ways.items():
        odds[outcome(number)] += Fraction(times, ways.total())
    return odds


def unopposed_odds(
    bonus: int, difficulty: Difficulty, increases: int = 0, dangerous: bool = False
) -> Odds:
    return _odds(_read(increases), lambda face: unopposed(face + bonus, difficulty, dangerous))


def opposed_odds(
    lead: int, increases: int = 0, other_increases: int = 0, dangerous: bool = False
) -> Odds:
    """`lead` is the roller's bonus less the opponent's."""
    differences = Counter[int]()
    for own, times in _read(increases).items():
        for other, other_times in _read(other_increases).items():
            differences[own - other] += times * other_times
    return _odds(differences, lambda difference: opposed(difference + lead, dangerous))


def success(odds: Odds) -> Fraction:
    """The chance of Mixed or better."""
    return sum((chance for outcome, chance in odds.items() if outcome.succeeds), Fraction(0))
