import pytest
from pydantic import ValidationError

from rules.blessed.characters import creation
from rules.blessed.characters.names import Ethic, Lifestyle
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import CORE, Stat
from rules.blessed.setup import Setup
from rules.core import Refusal
from tests.rules.blessed.bench import sheet


def test_highest_heart_carefree_vice_and_virtue():
    made = creation.founded(Sheet(), Stat.HEART, Lifestyle.CAREFREE, Ethic.VICE)
    assert [made.die(stat) for stat in CORE] == [4, 4, 8, 4, 4, 6, 4]
    assert creation.starting_aptitudes(made) == 3


@pytest.mark.parametrize(
    ("lifestyle", "row"),
    [
        ("Carefree", ["Heart Hurry", "Head Hurt", "Hand Home"]),
        ("Eager", ["Hand Hurt", "Heart Home", "Head Hurry"]),
        ("Wisened", ["Head Home", "Hand Hurry", "Heart Hurt"]),
    ],
)
def test_the_starting_stats(lifestyle, row):
    for ethic, stats in zip(Ethic, row, strict=True):
        made = creation.founded(Sheet(), Stat.HISTORY, Lifestyle(lifestyle), ethic)
        assert made.stats == dict.fromkeys([*stats.split(), "History"], 6)
        assert creation.starting_aptitudes(made) == 2


@pytest.mark.parametrize("names", [["Maps"], ["Maps", "maps"], ["Maps", "Knots", "Tides"]])
def test_the_starting_aptitudes_are_counted_and_distinct(names):
    with pytest.raises(Refusal):
        creation.with_aptitudes(Sheet(), names)


@pytest.mark.parametrize(
    "fields",
    [
        {"stats": {"Head": 5}},
        {"blessings": [7]},
        {"conditions": [{"name": "Ache"}]},
        {"items": [" "]},
        {"aptitudes": [{"name": "Maps"}, {"name": "MAPS"}]},
        {"aptitudes": [{"name": n, "specialization": {"name": "Calm"}} for n in "ab"]},
        {"monstrosity": {"starting_position": 3, "recovery": [3]}},
    ],
)
def test_a_sheet_that_could_not_be_played_does_not_load(fields):
    with pytest.raises(ValidationError):
        Sheet.load(fields)


def test_an_imported_sheet_keeps_a_stat_that_the_campaign_lacks():
    settled, (warning,) = creation.adopted(sheet(Hex=6), Setup())
    assert settled.die("Hex") == 6 and "does not use Hex" in warning
