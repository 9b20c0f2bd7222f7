import pytest

from rules.blessed.characters.sheet import Monstrosity
from rules.blessed.endeavors import roster, rounds, track
from rules.blessed.play import carry_on
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, GM, HAG, IMP, Bench, monster
from tests.rules.blessed.endeavors.test_endeavors import fight


def out_and_in(bench, who):
    rounds.leave(bench.stage, who)
    carry_on(bench.stage)
    return bench.do(GM, "Bring in", answers={"Who": bench.stage.name(who)})


def test_whoever_leaves_and_comes_back_has_all_that_they_had_and_no_second_turn():
    bench = fight({ANA: ("Head", 8)}).turn_of(ANA).do(ANA, "Advance").close()
    track.wound(bench.stage, ANA)
    before = bench.endeavor.fighter(ANA), bench[ANA]
    assert (out_and_in(bench, ANA).endeavor.fighter(ANA), bench[ANA]) == before
    assert bench.endeavor.positions("Wound", ANA) == {4} and rounds.turn_order(bench.stage) == [
        BO,
        IMP,
    ]


def test_a_turn_that_was_begun_is_over():
    bench = fight({ANA: ("Head", 8)}).turn_of(ANA).do(ANA, "Unique Skill")
    assert ANA not in rounds.turn_order(out_and_in(bench, ANA).stage)


def test_a_monstrosity_that_comes_back_has_not_healed():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, [3]), hag=monster()).strike(ANA, IMP)
    out_and_in(bench.place(IMP, 6), IMP)
    assert (bench.position(IMP), bench.endeavor.positions("Recovery", IMP)) == (6, set())


def test_whoever_was_out_starts_afresh_but_does_not_act_again():
    bench = fight(hag=monster()).turn_of(IMP).do(IMP, "Pass").place(IMP, 2)
    assert bench.do(GM, "Take out", answers={"Who": "Imp"})[IMP].defeated
    bench.do(GM, "Bring in", answers={"Who": "Imp"})
    assert (bench.position(IMP), bench[IMP].defeated) == (10, False)
    assert rounds.turn_order(bench.stage) == [ANA, BO, HAG]


def test_nobody_is_in_two_endeavors():
    bench = Bench()
    bench.stage.elsewhere = {BO: 99}
    with pytest.raises(Refusal, match="Bo is in another Endeavor"):
        bench.begin()


@pytest.mark.parametrize(
    ("start", "recovery", "position", "buttons"),
    [
        (20, [3], 8, {7}),
        (9, [3], 8, {7}),
        (5, [3], 5, {2}),
        (2, [], 2, set()),
        (10, [4, 6], 8, {6, 4}),
    ],
)
def test_a_new_sp_leaves_the_position_alone_unless_that_is_above_it(
    start, recovery, position, buttons
):
    bench = fight(imp=monster(10, [3])).place(IMP, 8)
    bench.stage.edit(IMP, monstrosity=Monstrosity(starting_position=start, recovery=recovery))
    roster.refit(bench.stage)
    assert (bench.position(IMP), bench.endeavor.positions("Recovery", IMP)) == (position, buttons)
    assert bench.endeavor.fighter(IMP).start == start
