import pytest

from rules.blessed.playing import reactions, stakes
from tests.rules.blessed.bench import ANA, BO, CY, IMP, Bench, monster, sheet
from tests.rules.blessed.playing.test_attacks import assumed


def said(bench, who):
    return [m.says for m in stakes.choices(bench.stage, reactions.amendments(bench.stage, [who]))]


def deciding(bench):
    return stakes.deciding(bench.stage, bench.stage.party)


@pytest.mark.parametrize(
    ("face", "own", "friends", "decisive"),
    [
        (5, [2, 2], [6], False),
        (3, [], [], True),
        (2, [], [], False),
        (2, [1, 1], [], True),
        (2, [], [2], True),
    ],
)
def test_a_roller_decides_only_where_a_failure_could_be_saved(face, own, friends, decisive):
    bench = Bench(sheet(Head=6, Hand=6, blessings=own), sheet(blessings=friends))
    before = bench.roll(ANA, "Head", face).check, bench[ANA], bench[BO]
    assert deciding(bench) == [ANA] * decisive
    assert (bench.check, bench[ANA], bench[BO]) == before


@pytest.mark.parametrize(
    ("face", "blessings", "decisive"), [(6, [2, 2], True), (6, [2, 3], False), (2, [2, 2], False)]
)
def test_a_defender_decides_only_where_a_hit_could_be_stopped(face, blessings, decisive):
    bench = assumed(Bench(sheet(Hurt=6), sheet(blessings=blessings)), face)
    assert deciding(bench) == [BO] * decisive


def test_in_an_endeavor_each_who_could_save_a_roll_is_asked_in_turn():
    bench = Bench(bo=sheet(blessings=[2]), cy=sheet(blessings=[6]), imp=monster(blessings=[6]))
    bench.begin().line_up({ANA: ("Head", 3)}).do(ANA, "Advance")
    assert deciding(bench) == [ANA, CY]
    reactions.keep(bench.stage, ANA)
    assert stakes.deciding(bench.stage, [BO, CY, IMP]) == [CY]


def test_nobody_is_asked_for_help_whose_bust_would_undo_the_action():
    bench = Bench(bo=sheet(blessings=[4])).begin().line_up({ANA: ("Head", 3)}).do(ANA, "Advance")
    assert deciding(bench) == [ANA]
    assert said(bench, ANA)[0] == "Claim Sailing: succeeds, up 1"


@pytest.mark.parametrize(("start", "decisive"), [(3, True), (4, False)])
def test_an_ally_decides_whose_help_would_put_the_target_out(start, decisive):
    """A 6 pushes by 3 less a bust. Helped with +3 it is a 9: 4, less the bust of the Help."""
    bench = Bench(sheet(Hurt=8), sheet(blessings=[6]), monster(start)).begin()
    bench.line_up({ANA: ("Hurt", 6)}).turn_of(ANA).do(ANA, "Violent").do(IMP, "Defend with")
    assert deciding(bench) == [BO] * decisive
    assert (said(bench, BO)[0] == "Help with a 6: out") == decisive


def test_each_choice_says_what_it_would_do():
    bench = Bench(sheet(blessings=[3, 3]), sheet(blessings=[2, 4, 6])).roll(ANA, "Head", 3)
    assert said(bench, ANA) == [
        "Claim Sailing: succeeds",
        "Claim Cards: succeeds",
        "Spark: add a die, for 3 and 3",
        "Spark…",
    ]
    assert said(bench, BO)[0] == "Help with a 4: succeeds"
