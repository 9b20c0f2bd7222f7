import pytest

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import prospects, rounds
from rules.blessed.playing import rolling
from tests.rules.blessed.bench import ANA, BO, CY, GM, IMP, Bench, sheet
from tests.rules.blessed.endeavors.test_endeavors import fight

SPARK, HELP = "Spark my roll", "Help a roll"


def total(bench, who):
    return bench.endeavor.fighter(who).roll.total


def test_before_the_others_have_rolled_the_raised_roll_earns_the_blessings():
    bench = Bench(sheet(blessings=[3, 3]), sheet(blessings=[5])).begin()
    bench.dice.script(3)
    rounds.take_position(bench.stage, rolling.plainly(bench.stage, ANA, Stat.HEAD))
    bench.do(ANA, SPARK, 1, 2, 2).do(BO, HELP)
    assert (total(bench, ANA), bench[ANA].temporary) == (3 + 1 + 4 + 2, ())
    assert len(bench.line_up()[ANA].temporary) == 5 and not bench[ANA].blessings


def test_afterwards_it_earns_the_difference_and_the_turn_shifts():
    bench = fight({ANA: ("Head", 3), BO: ("Head", 4), IMP: ("Head", 8)}, bo=sheet(blessings=[6]))
    assert bench.endeavor.turn == ANA
    bench.do(BO, HELP, 5, 4)
    assert (total(bench, ANA), bench[ANA].temporary, bench.endeavor.turn) == (6, (2, 5, 4), BO)


def test_help_is_once_a_roll_and_its_bust_comes_with_the_action():
    bench = fight({ANA: ("Head", 7)}, bo=sheet(blessings=[2, 6])).do(BO, HELP, 2).turn_of(ANA)
    assert not bench.can(BO, HELP)
    assert prospects.likeliest(bench.stage)[0].says == "Advance: up 3"
    assert not bench.do(ANA, "Advance").can(BO, "Help")
    assert (bench.verdict, bench.position(ANA)) == ((True, 0, 1), 4 - 1)


def test_this_rounds_blessings_cannot_pay_but_the_last_rounds_can():
    bench = fight({ANA: ("Head", 4), BO: ("Head", 4), IMP: ("Head", 8)}, cy=sheet())
    assert not (bench.can(ANA, SPARK) or bench.can(CY, HELP))
    bench.next_round().line_up({CY: ("Head", 4)})
    assert bench.can(ANA, SPARK) and len(bench[CY].temporary) == 3
    assert not bench.do(CY, HELP).can(CY, HELP)


def test_a_roll_that_is_ignored_keeps_what_was_spent_on_it():
    bench = fight(ana=sheet(blessings=[3, 3])).do(ANA, SPARK, 2, 2).turn_of(ANA).do(ANA, "Pass")
    assert bench[ANA].blessings == ()


def test_only_an_ally_who_is_free_helps_and_only_a_roll_that_is_unused():
    rich = sheet(blessings=[3, 3, 3])
    bench = Bench(rich, rich, rich, cy=rich).begin().line_up()
    assert not bench.can(IMP, HELP)
    bench.do(ANA, "Protect").do(BO, "Pass")
    assert not (bench.can(ANA, HELP) or bench.can(ANA, SPARK) or bench.can(CY, HELP))
    assert bench.options(BO, HELP, "Whose") == ["Cy's Head 2"]


@pytest.mark.parametrize("condition", ["Taxed", "Surprised"])
def test_a_condition_that_forbids_sparks_forbids_this_one(condition):
    assert not fight(ana=sheet(blessings=[3, 3], conditions=[condition])).can(ANA, SPARK)


def test_the_gms_limit_covers_its_second_die():
    bench = Bench(sheet(blessings=[3, 3])).begin()
    bench.do(GM, "Limit", answers={"Only": ["Head", "Hand"]}).line_up()
    assert bench.options(ANA, SPARK, "Add a d4") == ["With Hand"]


def test_ascendant_and_analytical_raise_a_position_roll_too():
    ana = sheet("Ascendant", Head=8, Hand=8, Home=8, blessings=[3, 3, 5, 5])
    bench = fight(ana=ana, bo=sheet("Analytical"))
    bench.do(ANA, SPARK, 2, 2, 6, 6, answers={"Add": "With Hand and Home"})
    assert (total(bench, ANA), bench[ANA].blessings) == (6, ())
    bench.do(BO, HELP, 1, 1, 1, 2, 6, 6)
    assert (total(bench, ANA), bench[BO].specializations[0].used_this_session) == (11, 1)


def test_a_harmonious_partner_is_in_the_endeavor():
    bench = Bench(sheet("Harmonious", Head=6, blessings=[3, 3]), sheet(Hand=6), cy=sheet(Home=6))
    rounds.begin(bench.stage, rounds.Endeavor(), [ANA, BO], [IMP])
    assert bench.line_up().options(ANA, SPARK, "Add") == ["With Bo's Hand"]


def test_hurt_is_the_last_suggestion_and_says_what_it_changes():
    bench = fight({ANA: ("Hurry", 2)}, ana=sheet(Hurt=6, Hurry=6, History=6, blessings=[3, 3]))
    which, _ = bench.move(ANA, SPARK).asks
    assert (list(which.options), list(which.notes)) == (
        ["With History", "With Hurt"],
        ["With Hurt"],
    )
    assert bench.do(ANA, SPARK, 2, 2, answers={"Add": "With Hurt"}).turn_of(ANA).can(ANA, "Violent")
