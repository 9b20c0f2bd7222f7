import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.blessed.play import carry_on
from rules.blessed.playing import checks
from rules.blessed.playing.check import Check, Claim, Part
from rules.blessed.playing.dice import LONGEST_CHAIN, throw
from rules.blessed.playing.difficulty import Difficulty, demand
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, GM, IMP, SPARE, Bench, monster, sheet
from tests.support.dice import Scripted


def plain(sides, *faces, spark=False, **check):
    return checks.plain_check(Scripted(*faces), sides, Check(**check), spark=spark)


def test_a_die_bumps_for_as_long_as_it_shows_1():
    check = plain(4, 1, 1, 3)
    assert (check.rolls[0].value, check.result) == (5, "Minor Success")


def test_a_group_bumps_together():
    check = plain(6, 1, 4, 3, 5, spark=True)
    assert (check.rolls[0].value, check.result) == (13, "Major Success")


def test_separate_dice_bump_apart():
    dice = Scripted(1, 3, 4)
    assert throw(dice, 6).total + throw(dice, 6).total == 8


def test_bumping_ends_even_with_loaded_dice():
    assert throw(Scripted(*[1] * 500), 2).total == LONGEST_CHAIN


@pytest.mark.parametrize(
    ("faces", "result", "extras"),
    [
        ([4], "Failure", ""),
        ([5], "Minor Success", "1 bust"),
        ([7], "Minor Success", "1 bust"),
        ([8], "Medium Success", ""),
        ([10], "Medium Success", ""),
        ([1, 10], "Major Success", "1 boon"),
        ([*[1] * 9, 10], "Major Success", "1 boon"),
        ([*[1] * 10, 10], "Maximum Success", "1 exceptional boon"),
    ],
)
def test_outcomes(faces, result, extras):
    check = plain(10, *faces)
    assert (check.result, str(check.verdict)) == (result, extras)


@pytest.mark.parametrize(
    ("difficulty", "faces", "success", "extras"),
    [
        ("Easy", [3], True, "1 bust"),
        ("Easy", [2], False, ""),
        ("Hard", [5, 6], True, "2 busts"),
        ("Hard", [1, 10, 5], True, "1 boon and 1 bust"),
        ("Hard", [1, 10, 4], False, ""),
        ("Complex", [4, 5, 8], True, "1 bust"),
        ("Complex", [4, 2, 8], False, ""),
    ],
)
def test_difficulties(difficulty, faces, success, extras):
    verdict = plain(10, *faces, difficulty=difficulty).verdict
    assert (verdict.success, str(verdict)) == (success, extras)


def test_two_failures_of_four_are_a_complex_success():
    assert plain(6, 2, 2, 5, 5, difficulty="Complex", complex_rolls=4).verdict.success


def test_easy_does_not_raise_a_success():
    assert plain(6, 6, difficulty="Easy").rolls[0].value == 6


def test_ranks():
    ladder = [demand(Difficulty.EASY, ranks) for ranks in range(5)]
    assert [str(each) for each in ladder] == ["Easy", "Normal", "Hard", "Hard +1", "Hard +2"]
    assert [each.rolls for each in ladder] == [1, 1, 2, 3, 4]
    assert not ladder[3].met([True, True, False])
    assert demand(Difficulty.HARD, 1, past_hard_is_complex=True).met([True, True, False])


def test_an_aptitude_adds_nothing_to_an_easy_check():
    bench = Bench().roll(ANA, "Head", 3, difficulty="Easy")
    checks.add_claim(bench.stage, Claim(who=ANA, name="Aptitude", detail="Cards"))
    assert bench.values == [5]


def test_aid_is_offered_only_to_a_roll_that_would_fail():
    assert not Bench(sheet(Head=6)).roll(ANA, "Head", 5).can(ANA, "Claim")
    assert Bench().roll(ANA, "Head", 4).do(ANA, "Claim Cards").values == [6]


def test_an_exceptional_gain_is_the_larger_aid():
    ana = sheet(gains=[{"name": "Sextant"}, {"name": "Key", "effect": "Opens doors"}])
    bench = Bench(ana).roll(ANA, "Head", 2).do(ANA, "Claim Cards").do(ANA, "Claim Sextant")
    assert bench.values == [5]
    assert not bench.can(ANA, "Claim Key")


def test_a_struck_claim_is_gone_for_good():
    bench = Bench().roll(ANA, "Head", 3).do(ANA, "Claim Cards").do(GM, "Strike Ana's Cards")
    assert bench.values == [3]
    assert not bench.can(ANA, "Claim Cards")


def test_an_unconventional_stat_must_be_balanced():
    bench = Bench(sheet(Head=6, Heart=6, Hand=8)).roll(ANA, "Head", 6, using="heart")
    assert bench.check.rolls[0].stats == ("Heart",)
    with pytest.raises(Refusal, match="Roll Head, Heart or History"):
        bench.roll(ANA, "Head", using="Hand")


def test_history_is_a_claim_and_striking_it_rolls_the_usual_stat():
    bench = Bench(sheet(History=10)).roll(ANA, "Head", 9, using="History")
    bench.do(GM, "Strike Ana's History", 2)
    assert bench.dice.rolled == [(10, 9), (4, 2)]
    assert bench.values == [2]


@pytest.mark.parametrize(("blessing", "value"), [(5, 6), (1, 5), (6, 7)])
def test_help_adds_half_a_blessing_and_a_bust(blessing, value):
    bench = Bench(bo=sheet(blessings=[blessing])).roll(ANA, "Head", 4).do(BO, "Help")
    assert (bench.values, bench.verdict, bench[BO].blessings) == ([value], (True, 0, 2), ())


def test_a_failed_check_keeps_only_the_busts_from_help():
    bench = Bench(sheet(Head=6), sheet(blessings=[2])).roll(ANA, "Head", 5, 2, difficulty="Hard")
    assert (bench.do(BO, "Help").values, bench.verdict) == ([5, 3], (False, 0, 1))


def test_several_may_help_once_each_but_not_themselves():
    rich = sheet(blessings=[2, 2, 2])
    bench = Bench(rich, rich, cy=rich).roll(ANA, "Head", 3).do(BO, "Help").do(CY, "Help")
    assert bench.values == [5]
    assert not any(bench.can(who, "Help") for who in (ANA, BO, CY))


def test_aid_that_a_roll_has_received_stays():
    bench = Bench(sheet(blessings=[3, 3]), sheet(blessings=[2]))
    assert bench.roll(ANA, "Head", 4, difficulty="Easy").do(BO, "Help").values == [4 + 2 + 1]
    assert bench.do(ANA, "Spark", 2).values == [4 + 2 + 1 + 2]


def test_help_goes_to_the_roll_that_is_lowest_with_its_aid():
    bench = Bench(cy=sheet(blessings=[4]))
    parts = [Part(who=who, stat="Head") for who in (ANA, BO)]
    checks.amend(bench.stage, Check(parts=parts, difficulty="Complex", complex_rolls=2))
    bench.do(ANA, "Roll", 3).do(BO, "Roll", 4).do(ANA, "Claim Cards")
    assert bench.do(CY, "Help").values == [5, 6]


def test_a_group_check_waits_for_each_roller_who_can_change_it():
    bench = Bench(cy=sheet(Head=6))
    parts = [Part(who=who, stat="Head") for who in (ANA, BO, CY)]
    checks.amend(bench.stage, Check(parts=parts, difficulty="Complex"))
    bench.do(ANA, "Roll", 2).do(BO, "Roll", 4).do(CY, "Roll", 6).do(ANA, "Done")
    assert bench.do(BO, "Claim Cards").verdict == (True, 0, 2)


def test_striking_history_carries_help_over_and_pays_a_spark_back():
    bench = Bench(sheet(History=10, Hand=10, blessings=[2, 2]), sheet(blessings=[6]))
    bench.roll(ANA, "Head", 2, using="History").do(ANA, "Spark", 2).do(BO, "Help")
    bench.do(GM, "Strike Ana's History", 3)
    assert (bench.values, bench.verdict, bench[ANA].blessings) == ([6], (True, 0, 2), (2, 2))


def test_the_suggested_spark_avoids_an_ache_and_prefers_an_overcharge():
    ana = sheet(conditions=["Ache Hand"], blessings=[2, 2])
    assert Bench(ana).roll(ANA, "Head", 2, 2, spark="").check.rolls[0].stats == ("Head", "Heart")
    bench = Bench(ana.but(lifestyle="Crafty")).roll(ANA, "Head", 2, 2, spark="")
    assert bench.check.rolls[0].stats == ("Head", "Home")


def test_aid_can_save_a_roll_that_help_alone_does_not():
    bench = Bench(bo=sheet(blessings=[2])).roll(ANA, "Head", 2, difficulty="Easy")
    assert bench.do(BO, "Help").values == [5]


def test_a_spark_paid_beforehand():
    bench = Bench(sheet(blessings=[5, 2, 5, 2])).roll(ANA, "Head", 1, 3, 2, 4, spark="Heart")
    assert (bench.values, bench[ANA].blessings) == ([10], (5, 5))


def test_a_spark_needs_a_pair_and_a_balanced_stat():
    with pytest.raises(Refusal, match="cannot pay"):
        Bench(sheet(blessings=[2, 3])).roll(ANA, "Head", spark="")
    with pytest.raises(Refusal, match="no Stat to Spark"):
        Bench(sheet(Head=6, blessings=[2, 2])).roll(ANA, "Head", spark="")


def test_upgrading_keeps_the_first_total_and_bumps_as_a_group():
    bench = Bench(sheet(blessings=[3, 3])).roll(ANA, "Head", 1, 2).do(ANA, "Spark", 1, 1, 4, 2, 2)
    assert bench.values == [3 + 1 + 5 + 4]
    assert not bench.can(ANA, "Spark")


def test_on_a_hard_check_the_roller_picks_the_roll_to_spark():
    bench = Bench(sheet(blessings=[3, 3])).roll(ANA, "Head", 4, 2, difficulty="Hard")
    assert bench.do(ANA, "Spark", 3, answers={"Spark": "Roll 1 (4) with Hand"}).values == [7, 2]


def test_a_prepaid_spark_covers_one_roll_of_a_hard_check():
    bench = Bench(sheet(blessings=[3, 3])).roll(ANA, "Head", 4, 2, 3, spark="", difficulty="Hard")
    assert bench.values == [6, 3]


def test_a_complex_check_of_several_stats_and_characters():
    bench = Bench(sheet(Head=6, Home=10), sheet(Hand=8))
    parts = [Part(who=who, stat=s) for who, s in ((ANA, "Head"), (BO, "Hand"), (ANA, "Home"))]
    checks.amend(bench.stage, Check(parts=parts, difficulty="Complex"))
    carry_on(bench.stage)
    bench.do(BO, "Roll", 8).do(ANA, "Roll", 2, 9)
    assert bench.dice.rolled == [(8, 8), (6, 2), (10, 9)]
    assert (bench.values, bench.verdict) == ([2, 8, 9], (True, 0, 0))


def test_changing_the_difficulty_never_rolls_a_die_twice():
    bench = Bench(sheet(Head=6)).roll(ANA, "Head", 6)
    bench.do(GM, "Change", 2, answers={"Difficulty": "Hard"})
    assert bench.do(GM, "Change", answers={"Difficulty": "Normal"}).values == [6]
    assert bench.do(GM, "Change", answers={"Difficulty": "Hard"}).values == [6, 2]


def test_a_check_that_no_player_can_change_closes_by_itself():
    bench = Bench(sheet(Head=6), imp=monster(blessings=[3]))
    del bench.stage.roles[SPARE]
    assert not bench.roll(IMP, "Head", 4, difficulty="Easy").check.finished
    assert bench.roll(ANA, "Head", 6).check.finished
    assert not bench.roll(ANA, "Head", 3).check.finished


@given(st.sampled_from([2, 4, 6, 8, 10]), st.integers(1, 3), st.integers())
def test_a_throw_is_all_its_dice_and_ends_on_no_1(sides, number, seed):
    dice = Scripted().seed(seed)
    thrown = throw(dice, sides, number)
    assert thrown.total == sum(face for _, face in dice.rolled)
    assert all(1 in each for each in thrown.chain[:-1])
    assert 1 not in thrown.chain[-1] or len(thrown.chain) == LONGEST_CHAIN
