import pytest

from rules.blessed.playing import reactions, stakes
from tests.rules.blessed.bench import ANA, BO, CY, IMP, Bench, monster, sheet
from tests.rules.blessed.playing.test_attacks import assumed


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


def test_each_choice_says_what_it_would_do():
    bench = Bench(sheet(blessings=[3, 3]), sheet(blessings=[2, 4, 6])).roll(ANA, "Head", 3)
    assert [move.says for move in stakes.choices(bench.stage, ANA)] == [
        "Claim Sailing: succeeds",
        "Claim Cards: succeeds",
        "Spark: add a die, for 3 and 3",
        "Spark…",
    ]
    assert stakes.choices(bench.stage, BO)[0].says == "Help with a 4, for +2: succeeds"
