import pytest

from rules.blessed.playing import attacks
from rules.blessed.playing.check import Trap
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, GM, Bench, sheet


@pytest.mark.parametrize(
    ("stat", "defence", "violent"),
    [("Hurt", "Hurry", True), ("Hurry", "Hurt", False), ("Heart", "Heart", False)],
)
def test_the_usual_defence(stat, defence, violent):
    bench = Bench().declare(ANA, BO, stat)
    assert bench.can(BO, f"Defend with {defence}")
    assert (bench.check.violent, bench.dice.rolled) == (violent, [])


def test_the_legal_defences():
    bench = Bench(bo=sheet(Hurry=6, Home=6, History=8, blessings=[1, 1])).declare(ANA, BO)
    stats = ["Hurry d6", "Home d6", "History d8 (if related)"]
    assert bench.options(BO, "Defend another", "Stat") == stats
    assert bench.options(BO, "Defend another", "Spark") == ["Home", "Hurry"]


def test_the_gm_names_the_defence_against_history():
    bench = Bench().declare(ANA, BO, "History")
    assert not bench.can(BO, "Defend")
    assert bench.do(GM, "Name the defence", answers={"The Stat": "Home"}).can(
        BO, "Defend with Home"
    )


@pytest.mark.parametrize(
    ("hurt", "details", "expected"),
    [
        (4, {}, "Hard"),
        (6, {}, "Normal"),
        (8, {}, "Easy"),
        (6, {"defenders": 2}, "Hard"),
        (6, {"attackers": 2}, "Easy"),
        (4, {"attackers": 2}, "Normal"),
        (8, {"defenders": 3}, "Normal"),
        (4, {"defenders": 2}, "Hard"),
        (8, {"level": "Hard"}, "Normal"),
        (8, {"level": "Complex"}, "Complex"),
    ],
)
def test_difficulty_against_a_d6(hurt, details, expected):
    faces = [2] * {"Hard": 2, "Complex": 3}.get(expected, 1)
    bench = Bench(sheet(Hurt=hurt), sheet(Hurry=6)).attack(ANA, BO, "Hurt", *faces, **details)
    assert str(bench.check.demand) == expected


def test_a_sparked_defence_counts_all_its_sides():
    bench = Bench(sheet(Hurt=10), sheet(Hurry=6, Home=6, blessings=[1, 1])).declare(ANA, BO)
    bench.do(BO, "Defend another", 5, 5, answers={"Spark": "Home"})
    assert (str(bench.check.demand), bench[BO].blessings) == ("Hard", ())


def test_striking_a_history_defence_weighs_the_usual_one():
    bench = Bench(sheet(Hurt=6), sheet(History=8)).declare(ANA, BO)
    bench.do(BO, "Defend another", 3, 2, answers={"Stat": "History d8 (if related)"})
    assert bench.do(GM, "Strike Bo's History").values == [5]


def test_striking_an_attackers_history_weighs_the_attack_again():
    bench = Bench(sheet(History=10), sheet(Heart=6)).declare(ANA, BO, "Heart", using="History")
    bench.do(GM, "Strike Ana's History").do(BO, "Defend with Heart", 4, 4)
    assert (str(bench.check.demand), bench.dice.rolled[-1]) == ("Hard", (4, 4))

    bench.declare(ANA, BO, "Heart", using="History")
    bench.do(GM, "Name the defence").do(BO, "Defend with History", 9).do(GM, "Strike", 3, 2)
    assert (bench.check.attack.defence, bench.values) == (("Heart",), [3, 2])


def test_a_complex_attack_gives_no_reason_to_be_easy():
    bench = Bench(sheet(Hurt=8)).attack(ANA, BO, "Hurt", 3, 3, 3, level="Complex")
    assert (bench.values, bench.check.attack.reasons) == ([3, 3, 3], ())


def assumed(bench, *faces):
    bench.declare(ANA, BO).dice.script(*faces)
    attacks.assume_defence(bench.stage)
    return bench


def test_a_defence_that_was_assumed_can_be_bettered_once_and_the_dice_stand():
    bench = assumed(Bench(sheet(Hurt=6), sheet(blessings=[2, 2])), 6)
    assert (
        bench.move(BO, "Spark the defence").says == "Spark the defence: makes it Hard, for two 2s"
    )
    assert (bench.do(BO, "Spark the defence", 3).values, bench[BO].blessings) == ([6, 3], ())
    assert not (bench.can(BO, "Defend") or bench.can(BO, "Spark"))


def test_stepping_in_after_an_assumed_defence_weighs_the_new_defender():
    bench = assumed(Bench(sheet(Hurt=6), cy=sheet("Protective", Hurry=8)), 6)
    assert (bench.do(CY, "Protective", 2).check.attack.defender, bench.values) == (CY, [6, 2])


def test_violence_is_hurt_and_nothing_else_is():
    bench = Bench(sheet(blessings=[2, 2]))
    with pytest.raises(Refusal, match="cannot stand in"):
        bench.declare(ANA, BO, "Hurt", using="Hand")
    assert "With Hurt" not in bench.attack(ANA, BO, "Heart", 2).options(ANA, "Spark", "Spark")


def test_nobody_attacks_themselves_or_helps_their_attacker():
    with pytest.raises(Refusal, match="someone else"):
        Bench().declare(ANA, ANA)
    assert not Bench(bo=sheet(blessings=[4])).attack(ANA, BO, "Hurt", 2).can(BO, "Help")


@pytest.mark.parametrize(
    ("sides", "faces", "expected", "lands"),
    [(4, [3], "Easy", False), (6, [3], "Normal", True), (8, [6, 3], "Hard", True)],
)
def test_against_a_delayed_attack_the_defender_rolls(sides, faces, expected, lands):
    bench = Bench(bo=sheet(Hurry=6))
    attacks.spring(bench.stage, Trap(attacker=ANA, stat="Hurt", sides=sides, trigger="Door"), BO)
    check = bench.do(BO, "Defend with Hurry", *faces).check
    assert (check.rollers, str(check.demand), check.lands) == ((BO,), expected, lands)
