"""Improving a character."""

import pytest

from rules.blessed import play, shop
from rules.blessed.characters.names import Ethic
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, IMP, Bench, sheet


def shopping(**fields):
    bench = Bench(sheet(**fields))
    play.end_session(bench.stage)
    return bench


@pytest.mark.parametrize(
    ("die", "granted"), [(2, (0, 0, 0)), (4, (1, 0, 0)), (6, (0, 1, 0)), (8, (0, 0, 1))]
)
def test_the_free_upgrade_grants_one_of_exactly_its_tag(die, granted):
    bench = shopping(Head=die).do(ANA, f"Head d{die}")
    left = bench[ANA].upgrades
    assert (bench[ANA].die("Head"), left.stat, (left.d6, left.d8, left.d10)) == (
        die + 2,
        0,
        granted,
    )
    assert not (bench.can(ANA, "Hand d4") or bench.can(IMP, "Head"))


def test_at_most_three_d8_and_two_d10():
    bench = shopping(Head=10, Hand=10, Heart=8, Home=8, Hurt=8, Hurry=6)
    assert shop.upgradable(bench.stage, ANA) == {"History": 6}


def test_buying_more_until_the_next_check():
    bench = shopping(blessings=[6, 1, 2, 3]).do(ANA, "Buy one")
    bench.do(ANA, "Trade a d4", answers={"The d4": "Hurt"})
    assert (bench[ANA].upgrades.stat, bench[ANA].blessings, bench[ANA].die("Hurt")) == (3, (6,), 2)
    assert not bench.can(ANA, "Buy one")
    assert not bench.roll(ANA, "Head", 2).close().can(ANA, "Trade")
    assert bench.can(ANA, "Head d4")


def test_the_d6_upgrades():
    bench = shopping(upgrades={"d6": 4}).do(ANA, "Backstory", answers={"Make": "Went to sea"})
    bench.do(ANA, "Rumor", answers={"The rumor": [], "The new": "The mayor floats"})
    bench.do(ANA, "Rumor", answers={"The rumor": "The mayor floats", "The new": "She flies"})
    assert (bench[ANA].backstory, bench[ANA].rumors) == ("Went to sea", ("She flies",))
    assert bench.do(ANA, "Rumor", answers={"The rumor": "She flies"})[ANA].rumors == ()


def test_the_d8_upgrades_and_the_limits_on_specializing():
    bench = shopping(upgrades={"d8": 3}).do(ANA, "Aptitude", answers={"The new": "Maps"})
    bench.do(ANA, "Calm", answers={"The Aptitude": "Maps"})
    offered = [move.label for move in shop.specializations(bench.stage, ANA)]
    assert (len(offered), "Calm" in offered) == (31, False)
    assert bench.options(ANA, "Vibe", "The Aptitude") == ["Sailing", "Cards"]


def test_the_gains_upgrade():
    bench = shopping(upgrades={"d10": 1}).do(ANA, "Gains", answers={"What": "Sextant"})
    assert bench.roll(ANA, "Head", 2).do(ANA, "Claim Sextant").values == [5]


def firsts(labels):
    return " ".join(label.replace(":", " ").split()[0] for label in labels)


@pytest.mark.parametrize(
    ("lifestyle", "reach"),
    [
        ("Carefree", "Blossomed Prodigious Crafty Lost"),
        ("Eager", "Driven Chosen Wired Lost"),
        ("Wisened", "Steadfast Warry Compelling Lost"),
        ("Wired", "Lost"),
    ],
)
def test_the_lifestyle_upgrades(lifestyle, reach):
    bench = shopping(lifestyle=lifestyle, upgrades={"d10": 1})
    assert firsts(bench.options(ANA, "Lifestyle", "The new")) == reach


def test_the_lost_may_change_for_free_after_a_later_session():
    bench = shopping(lifestyle="Wired", upgrades={"d10": 1}).do(ANA, "Lifestyle")
    assert not bench.can(ANA, "Stop being Lost")
    play.end_session(bench.stage)
    assert bench.do(ANA, "Stop being Lost", answers={"The new": "Eager"})[ANA].lifestyle == "Eager"


@pytest.mark.parametrize(
    ("ethic", "reach"),
    [
        (Ethic.VICE, "Pride Greed Rite Precision"),
        (Ethic.FATE, "Greed Power Rite Fairness"),
        (Ethic.CUNNING, "Pride Power Precision Fairness"),
    ],
)
def test_the_ethic_upgrades(ethic, reach):
    bench = shopping(ethic=ethic, upgrades={"d10": 2})
    assert firsts(bench.options(ANA, "Ethic", "The new")) == reach
    assert bench.do(ANA, "Ethic")[ANA].upgraded_ethic.startswith(reach.split()[0])
    assert not bench.can(ANA, "Ethic")


def test_the_shop_takes_lasting_blessings_only():
    ana = sheet(upgrades={"shop_open": True}, scene_blessings=[2] * 3, endeavor_blessings=[2] * 3)
    assert not Bench(ana).can(ANA, "Buy one")
    after = Bench(ana.but(blessings=[6, 6, 6])).do(ANA, "Buy one")[ANA]
    assert (after.blessings, len(after.temporary), after.upgrades.stat) == ((), 6, 1)


@pytest.mark.parametrize(
    ("upgrade", "answers", "saying"),
    [
        ("Gains Upgrade", {"What": "silver reeds"}, "is there already"),
        ("Backstory Upgrade", {}, "as it is"),
        ("Rumor Upgrade", {"The new": "Rain"}, "going round already"),
    ],
)
def test_an_upgrade_is_not_spent_on_what_the_sheet_has(upgrade, answers, saying):
    has = {"gains": [{"name": "Silver reeds"}], "rumors": ["Rain"], "backstory": "Born."}
    with pytest.raises(Refusal, match=saying):
        Bench(sheet(upgrades={"d6": 1, "d10": 1}, **has)).do(ANA, upgrade, answers=answers)
