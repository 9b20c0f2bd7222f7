from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.blessed import play
from rules.blessed.characters.sheet import MOST
from rules.blessed.playing import blessings
from rules.blessed.playing.blessings import PAIR, Cost
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, IMP, Bench, monster, sheet


def ways(cost, **pools):
    stage = Bench(sheet(**pools)).stage
    return list(blessings.ways_to_pay(blessings.held(stage, ANA), cost).options)


def test_a_1_stays_and_brings_another():
    bench = Bench()
    bench.dice.script(1, 1, 4, 6, 1, 2)
    blessings.gain(bench.stage, {ANA: 1, BO: 2})
    assert (bench[ANA].blessings, bench[BO].blessings) == ((1, 1, 4), (6, 1, 2))


def test_a_full_pool_rolls_no_more():
    bench = Bench(sheet(blessings=[2] * (MOST - 1)))
    bench.dice.script(1)
    blessings.gain(bench.stage, {ANA: 5})
    assert len(bench[ANA].blessings) == MOST


def test_the_cheapest_that_qualify_are_offered_first_and_temporary_ones_before_all():
    assert ways(Cost(3), blessings=[6, 2, 3, 3], scene_blessings=[5]) == ["5 (temporary)", "3", "6"]
    assert ways(Cost(1, 3), blessings=[4, 1, 2, 6])[0] == "1, 2 and 4"
    assert ways(PAIR, blessings=[5, 5, 2, 3, 2]) == ["2 and 2", "5 and 5"]
    assert ways(PAIR, blessings=[1, 1, 4], endeavor_blessings=[4])[0] == "4 (temporary) and 4"


def test_paying_with_another_pair():
    bench = Bench(sheet(blessings=[2, 2, 5, 5]))
    blessings.pay(bench.stage, ANA, PAIR, 5)
    assert bench[ANA].blessings == (2, 2)
    with pytest.raises(Refusal, match="cannot pay with a 3"):
        blessings.pay(bench.stage, ANA, PAIR, 3)


@given(st.lists(st.integers(1, 6), max_size=6), st.integers(1, 6), st.integers(1, 3))
def test_every_way_to_pay_is_offered(faces, worth, number):
    possible = set(combinations(sorted(face for face in faces if face >= worth), number))
    assert len(ways(Cost(worth, number), blessings=faces)) == len(possible)
    pairs = sum(n // 2 for n in Counter(faces).values())
    assert bool(ways(Cost(pairs=2), blessings=faces)) == (pairs >= 2)


def test_legend_blesses_the_party_once_a_session():
    bench = Bench(sheet(Head=10), cy=sheet()).roll(ANA, "Head", 1, 10).close(2, 3, 4)
    assert [bench[who].blessings for who in (ANA, BO, CY, IMP)] == [(2,), (3,), (4,), ()]
    bench.roll(ANA, "Head", 1, 10).close()
    play.end_session(bench.stage)
    assert bench.roll(ANA, "Head", 1, 10).close(5, 5, 5)[ANA].blessings == (2, 5)


def test_revelation_gains_or_steals_three_in_all():
    ana = sheet(Head=10, ethic="Fate & Knowledge")
    bench = Bench(ana, imp=monster(blessings=[2, 6])).roll(ANA, "Head", 1, 10).close()
    bench.do(ANA, "Steal Blessings", answers={"From": "Imp", "How many": 1})
    bench.do(ANA, "Gain Blessings", 3, 4)
    assert (bench[ANA].blessings, bench[IMP].blessings) == ((6, 3, 4), (2,))
    assert not bench.roll(ANA, "Head", 1, 10).close().can(ANA, "Gain Blessings")


def test_the_setting_ethic_can_decide_the_opportunities():
    ana = sheet(Head=10, ethic="Cunning & Capability")
    assert Bench(ana).roll(ANA, "Head", 1, 10).close()[ANA].blessings == ()
    bench = Bench(ana, opportunities="setting")
    assert bench.roll(ANA, "Head", 1, 10).close(4, 4)[ANA].blessings == (4,)


def test_positive_favorability_turns_into_blessings():
    standings = [{"name": "the Guild", "amount": 3}, {"name": "the Watch", "amount": -1}]
    bench = Bench(sheet(favorability=standings))
    bench.do(ANA, "Call on the Guild", 4, 5, answers={"How much": 2})
    assert bench[ANA].blessings == (4, 5)
    assert {f.name: f.amount for f in bench[ANA].favorability} == {"the Guild": 1, "the Watch": -1}
    assert not bench.can(ANA, "Call on the Watch")
