"""Conditions, optional Stats, Lifestyles and Ethics."""

import pytest

from rules.blessed import play, shop
from rules.blessed.characters.names import ConditionName, Spec, Tag, UpgradedEthic
from rules.blessed.hooks import EFFECTS
from rules.blessed.playing import blessings
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, GM, IMP, Bench, monster, sheet


def test_every_name_has_its_rule():
    assert len(Spec) == 32
    assert {*Spec, *ConditionName, *Tag, *UpgradedEthic} <= set(EFFECTS)


def test_ache_stops_one_stat_bumping_until_the_scene_ends():
    bench = Bench(sheet(conditions=["Ache Head"]))
    assert bench.roll(ANA, "Head", 1).values == [1]
    assert bench.roll(ANA, "Hand", 1, 2).values == [3]
    play.end_scene(bench.stage)
    assert bench.roll(ANA, "Head", 1, 2).values == [3]


def test_cursed_blessings_pay_at_their_reduced_worth():
    bench = Bench(bo=sheet(conditions=["Cursed"], blessings=[1, 4])).roll(ANA, "Head", 2)
    assert bench.options(BO, "Help", "Pay") == ["3, for +1"]
    play.end_session(bench.stage)
    assert [each.worth for each in blessings.held(bench.stage, BO)] == [0, 3]


def test_disarmed_blunts_only_violent_attacks():
    ana = sheet(Hurt=10, Heart=10, conditions=["Disarmed"])
    assert Bench(ana).attack(ANA, BO, "Hurt", 1, 10).verdict == (True, 0, 1)
    assert Bench(ana).attack(ANA, BO, "Heart", 1, 10).verdict == (True, 1, 0)
    assert Bench(ana).attack(ANA, BO, "Hurt", 2).verdict == (False, 0, 0)


def test_fame_works_once_a_session_on_each_target():
    bench = Bench(sheet(conditions=["Famous"]))
    assert bench.attack(ANA, BO, "Heart", 3).do(ANA, "Exert fame").close().values == [5]
    assert not bench.attack(ANA, BO, "Heart", 3).can(ANA, "Exert fame")
    assert bench.attack(ANA, IMP, "Heart", 3).can(ANA, "Exert fame")
    play.end_session(bench.stage)
    assert bench.attack(ANA, BO, "Heart", 3).can(ANA, "Exert fame")


def test_the_uncool_have_no_fame_to_exert():
    bench = Bench(sheet(conditions=["Famous", "Uncool"]))
    assert not bench.attack(ANA, BO, "Heart", 3).can(ANA, "Exert fame")


def test_the_taxed_cannot_spark():
    bench = Bench(sheet(conditions=["Taxed"], blessings=[2, 2]))
    assert not bench.roll(ANA, "Head", 2).can(ANA, "Spark")
    with pytest.raises(Refusal, match="is Taxed"):
        bench.roll(ANA, "Head", spark="")


def test_surprise_spoils_one_roll():
    bench = Bench(sheet(conditions=["Surprised"], blessings=[2, 2]))
    with pytest.raises(Refusal, match="cannot stand in"):
        bench.roll(ANA, "Head", using="Hand")
    assert bench.roll(ANA, "Head", 1).values == [1]
    assert not bench.can(ANA, "Spark")
    assert bench.roll(ANA, "Head", 1, 2).can(ANA, "Spark")


def test_uncool_costs_1_except_alone():
    bench = Bench(sheet(Head=6, conditions=["Uncool"]), sheet(blessings=[2]))
    assert bench.roll(ANA, "Head", 5).values == [4]
    assert bench.do(ANA, "I am alone").values == [5]
    assert bench.do(BO, "Help").values == [5 - 1 + 1]


def test_anyone_may_have_the_vulnerable_fail_with_that_stat():
    bench = Bench(sheet(Head=8, Hand=8, conditions=["Vulnerable Head"]))
    assert not bench.roll(ANA, "Hand", 8).can(BO, "Make Ana fail")
    assert bench.roll(ANA, "Head", 8).do(BO, "Make Ana fail").verdict == (False, 0, 0)


def test_host_aids_itself():
    bench = Bench(optional_stat="Host")
    assert (bench.roll(ANA, "Host", 3).values, bench.roll(ANA, "Head", 3).values) == ([5], [3])


def test_hardship_is_only_ever_a_d4():
    bench = Bench(sheet(Hardship=10), optional_stat="Hardship").roll(ANA, "Hardship", 2)
    assert bench.dice.rolled == [(4, 2)]
    assert "Hardship" not in shop.upgradable(bench.stage, ANA)


def test_haunted_is_subtracted_while_the_haunting_is_present():
    bench = Bench(sheet(Head=8), optional_stat="Haunted")
    assert bench.roll(ANA, "Head", 8).do(GM, "Haunt Ana", 1, 3).close().values == [4]
    assert bench.dice.rolled[1:] == [(10, 1), (10, 3)]
    assert bench.do(GM, "The haunting is present").roll(ANA, "Head", 8, 2).values == [6]
    play.end_scene(bench.stage)
    assert bench.roll(ANA, "Head", 8).values == [8]
    with pytest.raises(Refusal, match="Nobody chooses"):
        bench.stage.setup.find("Haunted")


def test_the_shop_shrinks_haunted_and_grants_nothing_for_it():
    bench = Bench(sheet(upgrades={"stat": 1}), optional_stat="Haunted").do(ANA, "Haunted d10 → d8")
    assert (bench[ANA].die("Haunted"), bench[ANA].upgrades.d8) == (8, 0)


def test_hardy_grows_with_players_failures_and_resets_when_used():
    bench = Bench(optional_stat="Hardy")
    bench.roll(IMP, "Head", 2).close()
    for who, size in zip((ANA, BO, ANA, BO, ANA), (4, 6, 8, 10, 10), strict=True):
        assert bench.roll(who, "Head", 2).close().stage.setup.hardy_die == size
    bench.roll(BO, "Head", 9, 4, using="Hardy", difficulty="Hard")
    assert (bench.dice.rolled[-2:], bench.stage.setup.hardy_die) == ([(10, 9), (4, 4)], 2)
    play.end_session(bench.close().stage)
    assert bench.stage.setup.hardy_die == 2


def test_haze_grows_against_the_darkness_and_serves_attackers():
    bench = Bench(optional_stat="Haze")
    assert bench.roll(ANA, "Head", 2).close()[ANA].die("Haze") == 2
    bench.roll(ANA, "Head", 2, darkness=True).close()
    assert bench.roll(ANA, "Head", 2).do(GM, "Against the darkness").close()[ANA].die("Haze") == 6
    bench.attack(BO, ANA, "Heart", 6, using="Haze")
    assert (bench.dice.rolled[-1], str(bench.check.demand)) == ((6, 6), "Easy")


@pytest.mark.parametrize(
    ("lifestyle", "stats"),
    {
        "Blossomed": "Heart Hurry",
        "Prodigious": "Head Hurt",
        "Crafty": "Hand Home",
        "Driven": "Hand Hurt",
        "Chosen": "Heart Home",
        "Wired": "Head Hurry",
        "Steadfast": "Head Home",
        "Warry": "Hand Hurry",
        "Compelling": "Heart Hurt",
        "Lost": "History",
    }.items(),
)
def test_a_lifestyle_overcharges_sparks_of_its_stats(lifestyle, stats):
    bench = Bench(sheet(lifestyle=lifestyle, blessings=[2] * 14), optional_stat="Hex")
    core = ["Head", "Hand", "Heart", "Home", "Hurt", "Hurry", "History"]
    aided = {stat for stat in core if bench.roll(ANA, stat, 2, 2, spark="Hex").values == [7]}
    assert aided == set(stats.split())
    assert bench.roll(ANA, stats.split()[0], 4).values == [4]


def believer(ethic, **fields):
    return sheet(upgraded_ethic=ethic, ethic="Cunning & Capability", Head=10, **fields)


def test_pride_banks_an_attackers_bust_for_an_allys_blessing():
    bench = Bench(believer("Pride & Prudence"), imp=monster(Hurt=6)).attack(IMP, ANA, "Hurt", 6)
    assert bench.do(ANA, "Bank a bust").verdict == (True, 0, 0)
    assert not bench.can(ANA, "Bank")
    bench.close().do(ANA, "Spend banked", 5, answers={"Blessings for": "Bo"})
    assert (bench[ANA].banked, bench[BO].blessings) == (0, (5,))


def test_greed_banks_a_boon_and_one_per_witness_once_a_session():
    bench = Bench(believer("Greed & Vanity")).roll(ANA, "Head", 1, 10)
    assert bench.do(ANA, "Bank a boon", answers={"How many": 2}).close()[ANA].banked == 3
    assert not bench.roll(ANA, "Head", 1, 10).can(ANA, "Bank")
    assert bench.close().do(ANA, "Spend banked", 2, 3, 4)[ANA].temporary == (2, 3, 4)
    play.end_scene(bench.stage)
    assert bench[ANA].temporary == ()


def test_greeds_witnesses_are_a_claim_that_the_gm_can_strike():
    bench = Bench(believer("Greed & Vanity")).roll(ANA, "Head", 1, 10)
    bench.do(ANA, "Bank a boon", answers={"How many": 30}).do(GM, "Strike Ana's 30 witnesses")
    assert bench.do(ANA, "Bank a boon").close()[ANA].banked == 1 + 1


def test_power_is_the_attackers_choice_and_blesses_both():
    bench = Bench(believer("Power & Influence"), imp=monster(Hurt=10))
    assert not bench.attack(IMP, ANA, "Hurt", 1, 10).can(ANA, "Bank")
    bench.do(IMP, "Bank a boon for Ana").close().do(ANA, "Spend banked", 3, 4)
    assert (bench[ANA].blessings, bench[IMP].blessings, bench[ANA].marks) == ((3,), (4,), ())


def test_rite_takes_a_bust_to_copy_a_blessing_without_a_bump():
    bench = Bench(believer("Rite & Divinity"))
    assert not bench.roll(ANA, "Head", 5).can(ANA, "Bank")
    assert bench.roll(ANA, "Head", 8).do(ANA, "Bank a bust").close().verdict == (True, 0, 1)
    bench.dice.script(1, 6)
    blessings.gain(bench.stage, {BO: 1})
    bench.do(ANA, "Copy a Blessing", answers={"The Blessing": "1"})
    assert (bench[ANA].blessings, bench[ANA].banked) == ((1,), 0)


def test_rite_copies_a_temporary_blessing_as_one_while_the_endeavor_lasts():
    bench = Bench(believer("Rite & Divinity", banked=2)).begin().line_up(blessing=5)
    assert bench.do(ANA, "Copy a Blessing")[ANA].temporary == (5, 5)
    assert not bench.do(GM, "End the Endeavor").can(ANA, "Copy a Blessing")


def test_precision_replaces_spent_blessings():
    bench = Bench(believer("Precision & Accuracy", blessings=[2]))
    bench.roll(ANA, "Head", 1, 10).do(ANA, "Bank a boon").close()
    assert not bench.can(ANA, "Replace")
    bench.roll(BO, "Head", 2).do(ANA, "Help").close().do(ANA, "Replace 1", 6)
    assert (bench[ANA].blessings, bench[ANA].banked) == ((6,), 0)


def test_fairness_lends_favorability_until_the_session_ends():
    bench = Bench(believer("Fairness & Value"), imp=monster(Hurt=6)).attack(IMP, ANA, "Hurt", 6)
    bench.do(ANA, "Bank a bust").close().do(ANA, "Spend banked", answers={"Favorability": "Guild"})
    bench.do(ANA, "Call on Guild", 4)
    play.end_session(bench.stage)
    assert [(each.name, each.amount) for each in bench[ANA].favorability] == [("Guild", -1)]


def test_a_boon_that_is_lost_after_all_is_not_banked():
    bench = Bench(believer("Precision & Accuracy"), cy=sheet("Mischievous", items=["Horn"]))
    bench.roll(ANA, "Head", 1, 10).do(ANA, "Bank a boon").do(CY, "Mischievous").close()
    assert (bench.verdict, bench[ANA].banked) == ((True, 0, 0), 0)
