"""Exact chances. Bumping has no end, but every total from 20 up is the same outcome."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import product

from rules.blessed.playing.difficulty import COMPLEX_ROLLS, EASY_AID, Difficulty, Outcome, demand


@cache
def _totals(sides: int, dice: int) -> dict[int, Fraction]:
    """The chance of each total below a Maximum Success."""
    bumping: dict[int, Fraction] = defaultdict(Fraction)
    resting: dict[int, Fraction] = defaultdict(Fraction)
    for faces in product(range(1, sides + 1), repeat=dice):
        (bumping if 1 in faces else resting)[sum(faces)] += Fraction(1, sides**dice)
    totals: dict[int, Fraction] = {}
    for total in range(Outcome.MAXIMUM):
        after_bump = (chance * totals.get(total - first, 0) for first, chance in bumping.items())
        totals[total] = resting[total] + sum(after_bump)
    return totals


def outcomes(sides: int, dice: int = 1, aid: int = 0) -> dict[Outcome, Fraction]:
    """The chance of each outcome of one roll."""
    chances = dict.fromkeys(Outcome, Fraction(0))
    for total, chance in _totals(sides, dice).items():
        chances[Outcome.of(total) or Outcome.of(total + aid)] += chance
    chances[Outcome.MAXIMUM] += 1 - sum(chances.values())
    return chances


@cache
def chances(
    sides: int,
    difficulty: Difficulty = Difficulty.NORMAL,
    dice: int = 1,
    aid: int = 0,
    complex_rolls: int = COMPLEX_ROLLS,
) -> dict[Outcome, Fraction]:
    """A Check's chance of failing, and of succeeding with each outcome as its best roll.

    Only the first roll has several `dice`, since a Spark is paid for one roll at a time.
    """
    needed = demand(difficulty, 0, complex_rolls)
    aid = max(aid, EASY_AID * needed.easy)
    states = {(0, Outcome.FAILURE): Fraction(1)}
    for slot in range(needed.rolls):
        after: dict[tuple[int, Outcome], Fraction] = defaultdict(Fraction)
        for outcome, chance in outcomes(sides, 1 if slot else dice, aid).items():
            for (failures, best), so_far in states.items():
                after[failures + (not outcome), max(best, outcome)] += so_far * chance
        states = after
    result = dict.fromkeys(Outcome, Fraction(0))
    for (failures, best), chance in states.items():
        met = needed.met([slot >= failures for slot in range(needed.rolls)])
        result[best if met else Outcome.FAILURE] += chance
    return result
