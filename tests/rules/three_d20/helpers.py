from rules.three_d20.outcomes import Difficulty, Outcome

VERY_BAD, BAD, MIXED, GOOD, VERY_GOOD = Outcome


TABLE_1 = {
    Difficulty.VERY_EASY: [None, (-40, 0), (1, 4), (5, 8), (9, 60)],
    Difficulty.EASY: [(-40, 0), (1, 4), (5, 8), (9, 12), (13, 60)],
    Difficulty.MEDIUM: [(-40, 4), (5, 8), (9, 12), (13, 16), (17, 60)],
    Difficulty.HARD: [(-40, 8), (9, 12), (13, 16), (17, 20), (21, 60)],
    Difficulty.VERY_HARD: [(-40, 12), (13, 16), (17, 20), (21, 24), (25, 60)],
}
