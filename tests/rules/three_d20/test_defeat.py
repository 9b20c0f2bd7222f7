from rules.three_d20 import defeat, health
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.sheet import Fate, Sheet
from tests.support.dice import Scripted


def test_the_unstable_roll_gets_harder_and_stops_at_very_hard():
    sheet = defeat.impose(Sheet(), Fate.UNSTABLE)
    for just_enough in (1, 5, 9, 13, 17, 17):
        if just_enough > 1:
            assert defeat.roll_unstable(sheet, Scripted(just_enough - 1))[0].fate == Fate.DEAD
        sheet, roll = defeat.roll_unstable(sheet, Scripted(just_enough))
        assert roll.survived


def test_hits_on_the_defeated():
    out = defeat.impose(Sheet(block=1), Fate.UNCONSCIOUS)
    unstable, _ = health.hurt(out, 1)
    assert (unstable.fate, unstable.unstable_difficulty) == (Fate.UNSTABLE, Difficulty.VERY_EASY)
    assert health.hurt(unstable, 1)[0] == unstable
    assert health.hurt(unstable, 2)[0].unstable_difficulty == Difficulty.EASY
    assert defeat.stabilize(unstable) == out
