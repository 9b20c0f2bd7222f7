import pytest

from rules.blessed.endeavors import prospects, track
from rules.blessed.endeavors.endeavor import TrackButton
from rules.blessed.stage import Role
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, GM, HAG, IMP, monster, sheet
from tests.rules.blessed.endeavors.test_endeavors import fight


def special(**others):
    """Ana is on 0 with 4 temporary Blessings, Bo on 9, the Imp on 10 (3) and the Hag on 6."""
    bench = fight({ANA: ("Head", 8)}, imp=monster(10, [3]), hag=monster(6), **others)
    return bench.place(BO, 9).pass_all()


def places(bench):
    return [bench.position(who) for who in (ANA, BO, IMP, HAG)]


@pytest.mark.parametrize(
    ("gives", "pushes", "after"),
    [
        ({"Ana": 1, "Bo": 5}, {"Imp": 2, "Hag": 4}, [3, 4, 8, 2]),
        ({"Ana": 0, "Bo": 5}, {}, [4, 4, 10, 1]),
        ({"Ana": 4, "Bo": 3}, {"Imp": 2}, [0, 6, 8, 1]),
        ({"Ana": 4, "Bo": 9}, {"Imp": 13}, [0, 0, 10, 6]),
        ({"Ana": 0, "Bo": 0}, {}, [4, 9, 10, 6]),
        ("bo: 3", "Imp: 1\nHag:", [4, 6, 9, 4]),
    ],
)
def test_one_set_of_answers_is_a_whole_combo(gives, pushes, after):
    bench = special().do(ANA, "Your Combo", answers={"Gives": gives, "Is pushed": pushes})
    assert (places(bench), bench.endeavor.round, bench[ANA].temporary) == (after, 2, ())


@pytest.mark.parametrize(
    ("gives", "pushes", "saying"),
    [
        ({"Ana": 1, "Bo": 0}, {"Imp": 2}, "gives 1, and the pushes come to 2"),
        ({"Ana": 4, "Bo": 0}, {"Imp": 1, "Hag": 1}, "gives 4, and the pushes come to 2"),
        ({"Ana": 5}, {}, "Ana"),
        ("Ana 4", {}, "a name and a number"),
        ({}, "Troll: 1", "Troll"),
    ],
)
def test_amounts_that_do_not_add_up_are_refused(gives, pushes, saying):
    with pytest.raises(Refusal, match=saying):
        special().do(ANA, "Your Combo", answers={"Gives": gives, "Is pushed": pushes})


def test_the_ground_that_is_named_is_what_is_given_in_spite_of_a_wound():
    bench = special()
    track.wound(bench.place(BO, 7).stage, BO)
    assert bench.place(BO, 9).move(ANA, "Your Combo").asks[0].each[1].high == 8
    bench.do(ANA, "Your Combo", answers={"Gives": {"Ana": 0, "Bo": 4}})
    assert places(bench) == [4, 5, 10, 2]


def test_an_ally_who_holds_their_ground_gives_it_only_by_their_own_choice():
    bench = special()
    bench.stage.roles[BO] = Role("Bo", holds_ground=True)
    whole, measured, *_ = prospects.likeliest(bench.stage)
    assert whole.note == "Ana gives 4 for it." and len(measured.asks[0].each) == 1
    assert bench.do(ANA, "Perform a Combo").can(BO, "Move down")


def test_a_combo_counts_on_dominating():
    bench = special(ana=sheet("Dominating", Head=10))
    assert (
        prospects.likeliest(bench.stage)[0].says == "Combo: Hag out, Imp onto Recovery, then to 6"
    )
    assert places(bench.do(ANA, "Your Combo")) == [0, 0, 6, 0]


def test_a_gm_who_skips_the_rest_of_a_combo_wastes_no_ground():
    bench = special().do(ANA, "Perform a Combo").do(BO, "Move down", answers={"How far": 5})
    assert places(bench.do(GM, "Skip this step")) == [4, 4, 10, 1]


def test_an_ally_whom_a_button_has_stopped_gives_no_more():
    bench = special()
    track.add_buttons(bench.stage, [TrackButton(kind=track.STOP, position=7)])
    bench.do(ANA, "Perform a Combo").do(BO, "Move down")
    assert bench.position(BO) == 7 and not bench.can(BO, "Move down")
