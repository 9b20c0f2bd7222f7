"""Where two rules meet: what is given back, what is not renewed, and what is said."""

from dataclasses import replace

import pytest

from rules.blessed import play
from rules.blessed.characters.sheet import MOST
from rules.blessed.characters.stats import Stat
from rules.blessed.playing import checks, rolling
from rules.blessed.playing.check import Check, Part
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, GM, IMP, SPARE, Bench, monster, sheet
from tests.rules.blessed.endeavors.test_endeavors import fight


def rename(bench, who, name):
    bench.stage.roles[who] = replace(bench.stage.roles[who], name=name)


def lender(special):
    aptitudes = [
        {"name": "Light", "specialization": {"name": "Radiant", "recharge": 0}},
        {"name": "Tricks", "specialization": {"name": special}},
    ]
    return sheet(aptitudes=aptitudes)


def test_a_late_spark_and_fame_add_to_aid_that_was_received():
    bench = Bench(sheet(blessings=[3, 3])).roll(ANA, "Head", 4, difficulty="Easy")
    assert bench.do(ANA, "Spark", 2).values == [4 + 2 + 2]
    bench = Bench(sheet(Hurt=8, conditions=["Famous"])).attack(ANA, IMP, "Hurt", 4)
    assert bench.do(ANA, "Exert fame").values == [4 + 2 + 2]


def test_a_new_name_does_not_renew_fame():
    bench = Bench(sheet(conditions=["Famous"])).attack(ANA, IMP, "Hurt", 3)
    rename(bench.do(ANA, "Exert fame").close(), IMP, "Sprite")
    assert not bench.attack(ANA, IMP, "Hurt", 3).can(ANA, "Exert fame")


def test_a_new_name_does_not_lose_what_power_owes():
    bench = Bench(sheet(upgraded_ethic="Power & Influence"), imp=monster(Hurt=10))
    bench.attack(IMP, ANA, "Hurt", 1, 10).do(IMP, "Bank").close()
    rename(bench, IMP, "Sprite")
    assert bench.do(ANA, "Spend banked", 3, 5)[IMP].blessings == (5,)


def test_lending_a_power_again_does_not_recharge_it():
    bench = fight({ANA: ("Heart", 2)}, ana=lender("Vibe")).do(ANA, "Radiant")
    bench.do(BO, "Vibe", answers={"The new": "grim"}).next_round()
    assert not bench[BO].specializations
    bench.line_up({ANA: ("Heart", 2)}).turn_of(ANA).do(ANA, "Radiant")
    assert bench[BO].specializations[0].needs_recharge and not bench.can(BO, "Vibe")


def test_radiant_is_not_spent_on_what_everyone_has():
    bench = fight({ANA: ("Heart", 2)}, ana=sheet("Radiant"))
    with pytest.raises(Refusal, match="Every ally has Cards already"):
        bench.do(ANA, "Radiant")


def test_what_takes_a_safe_place_waits_until_the_endeavor_is_over():
    bench = fight(ana=sheet("Calm", upgraded_ethic="Pride & Prudence", banked=2))
    assert not (bench.can(ANA, "Calm") or bench.can(ANA, "Spend banked"))
    bench.do(GM, "End the Endeavor").stage.open_endeavor = None
    assert bench.can(ANA, "Calm") and bench.can(ANA, "Spend banked")


def test_a_roll_that_calm_keeps_is_haunted_once_and_aided_once():
    bench = Bench(sheet("Calm", Head=10, Haunted=4), optional_stat="Haunted")
    bench.do(GM, "The haunting is present").do(ANA, "Calm", 9, 3).close()
    assert bench.roll(ANA, "Hand", using="Calm").values == [6] and not bench.can(GM, "Haunt Ana")
    bench = Bench(sheet("Calm")).do(ANA, "Calm", 2).do(ANA, "Claim Cards").close()
    assert bench.roll(ANA, "Hand", using="Calm", difficulty="Easy").values == [2 + 2]


def test_determined_and_coordinated_end_with_an_action_that_has_no_check():
    bench = Bench(sheet("Determined", conditions=["Cursed"], blessings=[4, 4])).do(
        ANA, "Determined"
    )
    assert not bench.roll(BO, "Head", 2).do(ANA, "Help")[ANA].marks
    bench = Bench(sheet("Coordinated", blessings=[4, 4])).roll(ANA, "Head", 1, 4).close()
    bench.begin().line_up().do(ANA, "Protect").do(BO, "Advance")
    assert not bench.can(ANA, "Help")


@pytest.mark.parametrize(
    ("ana", "using", "spark", "faces"),
    [
        (sheet(), "Hardy", None, [7]),
        (sheet(conditions=["Surprised"]), "", None, [3]),
        (
            sheet("Calm", marks=[{"name": "Calm", "until": "session", "numbers": [9]}]),
            "Calm",
            None,
            [],
        ),
        (
            sheet({"name": "Harmonious", "uses_per_session": 1}, blessings=[3, 3]),
            "",
            "Bo's",
            [2, 3],
        ),
        (sheet(upgraded_ethic="Precision & Accuracy", banked=2, blessings=[3, 3]), "", "", [2, 3]),
    ],
)
def test_a_group_check_that_is_called_off_gives_back_all_that_a_roll_used(ana, using, spark, faces):
    bench = Bench(ana, optional_stat="Hardy", hardy_die=8)
    check = Check(
        parts=[Part(who=who, stat="Head") for who in (ANA, BO)],
        difficulty="Complex",
        complex_rolls=2,
    )
    way = rolling.find_way(bench.stage, ANA, Stat.HEAD, using, check)
    bench.dice.script(*faces)
    checks.join(
        bench.stage, check, rolling.approach(bench.stage, ANA, Stat.HEAD, way, check, spark)
    )
    assert (bench[ANA], bench.stage.setup.hardy_die) != (ana, 8)
    play.abandon(bench.stage)
    assert (bench[ANA], bench.stage.setup.hardy_die) == (ana, 8)


def test_a_gain_and_an_aptitude_of_one_name_can_each_be_claimed():
    bench = Bench(sheet(gains=[{"name": "Cards"}])).roll(ANA, "Head", 2)
    assert bench.do(ANA, "Claim Cards (Gain)").values == [5]


def test_a_character_that_is_put_aside_is_no_audience():
    bench = Bench(sheet("Rousing", blessings=[5, 5]))
    assert bench.options(ANA, "Rousing", "Who") == ["Bo", "Imp"]


def test_what_is_said_stops_at_the_limits():
    greedy = sheet(Head=10, upgraded_ethic="Greed & Vanity", ethic="Cunning & Capability")
    bench = Bench(greedy.but(banked=MOST - 2)).roll(ANA, "Head", 1, 10)
    assert "Ana banks 2 boons." in bench.do(ANA, "Bank", answers={"How": 9}).close().check.notes
    assert not Bench(greedy.but(banked=MOST)).roll(ANA, "Head", 1, 10).can(ANA, "Bank")
    bench = Bench(sheet(Haze=10), optional_stat="Haze").roll(ANA, "Head", 2, darkness=True)
    assert bench.close().check.notes == ("Ana's Haze stays a d10.",)
    guild = [{"name": "Guild", "amount": MOST - 1}]
    bench = Bench(sheet(upgraded_ethic="Fairness & Value", banked=3, favorability=guild))
    with pytest.raises(Refusal, match="room for 1 more"):
        bench.do(ANA, "Spend banked", answers={"Favorability": "Guild"})


def test_that_an_attack_is_related_to_witty_is_a_claim():
    bench = Bench(sheet("Witty"), imp=monster(Heart=6)).attack(IMP, ANA, "Heart", 6)
    assert not bench.do(ANA, "Witty").do(GM, "Strike Ana's Witty").close().check.notes


def test_vulnerable_in_history_does_not_fail_the_stat_that_is_rolled_in_its_place():
    ana = sheet(conditions=["Vulnerable History"], History=10, Head=6)
    bench = Bench(ana).roll(ANA, "Head", 9, using="History").do(BO, "Make Ana fail")
    assert bench.do(GM, "Strike Ana's History", 6).verdict == (True, 0, 1)


def test_the_surprised_roll_calm_with_head_or_home_alone():
    bench = Bench(sheet("Calm", conditions=["Surprised"]))
    assert bench.options(ANA, "Calm", "Stat") == ["Head", "Home"]


def test_a_character_that_is_put_aside_copies_no_blessing():
    bench = Bench(sheet("Rousing", blessings=[5, 5]))
    bench.stage.put(SPARE, sheet(upgraded_ethic="Rite & Divinity", banked=1))
    assert not bench.do(ANA, "Rousing", 4).can(SPARE, "Copy")


def test_an_ascendant_position_roll_is_not_made_violent_by_attentive():
    powers = [
        {"name": name, "specialization": {"name": name}} for name in ("Ascendant", "Attentive")
    ]
    ana = sheet(aptitudes=powers, Hand=8, Head=8, Home=8, blessings=[3] * 4)
    bench = Bench(ana).roll(ANA, "Hand", 8).close().begin().line_up({ANA: ("Hand", 2)}).turn_of(ANA)
    assert bench.can(ANA, "Attentive")
    bench.do(ANA, "Spark my roll", 2, 2, 2, 2, answers={"Add": "With Head and Home"})
    assert not bench.turn_of(ANA).can(ANA, "Attentive")


def test_a_harmonious_partner_is_an_ally_whose_stat_is_within_the_gms_limit():
    bench = fight(ana=sheet("Harmonious", blessings=[3, 3]), bo=sheet(Head=6), imp=monster())
    assert bench.options(ANA, "Spark my roll", "Add")[-2:] == ["With Bo's Hand", "With Hurt"]
    bench.do(GM, "Limit", answers={"Only": ["Head", "Home"]})
    assert bench.options(ANA, "Spark my roll", "Add") == ["With Home", "With Bo's Home"]
    assert bench.do(ANA, "Advance").options(ANA, "Spark", "Spark") == [
        "With Home",
        "With Bo's Home",
    ]


def test_a_haunting_that_is_named_after_the_dice_stays_on_the_position_roll():
    bench = fight({ANA: ("Head", 10)}, optional_stat="Haunted").turn_of(ANA)
    bench.do(ANA, "Unique Skill").do(ANA, "Advance").do(GM, "Haunt Ana", 4).close()
    assert bench.do(ANA, "Advance").values == [10 - 4]


def test_help_on_ones_own_group_check_does_not_end_determined_for_it():
    ana = sheet("Determined", conditions=["Uncool"], blessings=[4], Head=8)
    bench = Bench(ana).do(ANA, "Determined")
    parts = [Part(who=who, stat="Head") for who in (ANA, BO)]
    checks.amend(bench.stage, Check(parts=parts, difficulty="Complex", complex_rolls=2))
    bench.do(ANA, "Roll", 5).do(BO, "Roll", 2).do(ANA, "Help").do(BO, "Claim Cards")
    assert bench.values == [5, 2 + 2 + 2] and not bench.close()[ANA].marks


def test_a_hit_is_still_resisted_once_a_defence_is_chosen():
    bench = Bench(sheet("Resistant"), imp=monster(Hurt=6)).attack(IMP, ANA, "Hurt", 4)
    assert bench.check.lands and not bench.do(ANA, "Resistant").check.lands


@pytest.mark.parametrize(
    ("power", "says"),
    [
        ("Commanding", "Commanding: Bo rolls again"),
        ("Radiant", "Radiant: lend Cards"),
        ("Zealous", "Zealous: place 1 Zeal button"),
    ],
)
def test_a_power_that_asks_nothing_says_what_it_will_do(power, says):
    assert fight(ana=sheet(power)).place(BO, 3).move(ANA, power).says == says


def test_kinetic_says_which_rolls_it_swaps():
    bench = fight({ANA: ("Hand", 4)}, ana=sheet("Kinetic"))
    assert bench.move(ANA, "Kinetic").says == "Kinetic: swap your 4 with Bo (2)"
