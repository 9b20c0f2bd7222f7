import pytest

from rules.blessed.endeavors import prospects, track
from rules.blessed.play import carry_on
from tests.rules.blessed.bench import ANA, BO, HAG, IMP, monster
from tests.rules.blessed.endeavors.test_endeavors import fight


def said(bench):
    return [move.says or move.label for move in prospects.likeliest(bench.stage)]


@pytest.mark.parametrize(
    ("who", "roll", "first"),
    [
        (ANA, ("Hurt", 7), ["Attack Hag: down 2", "Attack Imp: down 2", "Pass, free to Help"]),
        (ANA, ("Hurt", 8), ["Attack Hag: out", "Attack Imp: onto Recovery"]),
        (ANA, ("Hurt", 4), ["Attack Hag: fails unless aided"]),
        (ANA, ("Hurt", 2), ["Pass, free to Help", "Attack Hag: fails unless raised"]),
        (ANA, ("Head", 1, 10), ["Advance: up 6", "Attack Imp: steal 1"]),
        (IMP, ("Head", 5), ["Advance: 1 Scheme"]),
        (IMP, ("Hurt", 5), ["Attack Ana: a Wound"]),
    ],
)
def test_an_action_says_what_it_would_do(who, roll, first):
    bench = fight({who: roll}, imp=monster(10, [3], Hurt=10, Head=10), hag=monster(4)).turn_of(who)
    assert said(bench)[: len(first)] == first


def test_nothing_that_is_said_tells_of_an_npcs_sheet():
    weak, strong = monster(10, [3]), monster(10, [3], ["Immunity"], Hurry=10)
    assert (
        len({(*said(fight({ANA: ("Hurt", 6)}, imp=i).turn_of(ANA)),) for i in (weak, strong)}) == 1
    )


def test_a_whole_combo_takes_no_more_ground_than_is_of_use():
    bench = fight({ANA: ("Head", 8)}, imp=monster(10, [3]), hag=monster(4)).place(BO, 9).pass_all()
    move = prospects.likeliest(bench.stage)[0]
    assert move.says == "Combo: Hag out, Imp onto Recovery"
    assert move.note == "Ana gives 4 and Bo gives 3 for it."
    move.play()
    carry_on(bench.stage)
    assert [bench.position(who) for who in (ANA, BO, IMP)] == [0, 6, 10]
    assert bench.endeavor.fighter(HAG).out and bench.endeavor.round == 2


def test_a_monstrous_combo_goes_for_whoever_it_can_put_out():
    bench = fight({IMP: ("Head", 6)})
    track.wound(bench.stage, BO)
    track.wound(bench.stage, BO)
    assert said(bench.pass_all())[:2] == ["Combo: wound Bo (out)", "Combo: wound Ana"]


@pytest.mark.parametrize(("at_once", "says"), [(False, "a Wound"), (True, "out")])
def test_a_third_wound_is_told_as_the_house_rule_has_it(at_once, says):
    bench = fight({IMP: ("Hurt", 8)}, wounds_remove_at_once=at_once).turn_of(IMP)
    track.wound(bench.stage, BO)
    track.wound(bench.stage, BO)
    assert said(bench)[0] == f"Attack Bo: {says}"
