"""Points, caps and skills."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from rules.core import Refusal
from rules.three_d20 import building, defeat, health
from rules.three_d20.attributes import Size, Speed, Speeds, Wealth
from rules.three_d20.outcomes import Outcome
from rules.three_d20.ready_made import CHARACTERS
from rules.three_d20.setup import Setup, award, pay
from rules.three_d20.sheet import Fate, Sheet, find_skill
from rules.three_d20.skills import GENERAL, MAGICS, SPECIALIZED, Specialized
from rules.three_d20.weapons import Weapon

GLASS = Specialized(skill="Craft", specialization="glass", bonus=2)


def test_how_many_skills_there_are():
    assert (len(set(GENERAL)), len(SPECIALIZED), len(set(MAGICS))) == (27, 15, 50)
    assert set(Sheet().skills.values()) == {-1}


def test_what_the_named_steps_cost():
    assert [each.cost for each in Wealth] == [0, 1, 2, 3, 4, 5]
    assert [each.cost for each in Size] == [0, 0, 1, 2, 3, 4]
    assert [each.cost for each in Speed] == [0, 1, 2, 3, 4]


def test_the_points_in_a_sheet():
    sheet = Sheet(
        max_life=30,
        recovery=10,
        block=2,
        wealth=Wealth.MODEST,
        size=Size.LARGE,
        speeds=Speeds(walking=Speed.FAST, flying=Speed.SLOW),
        general={"Run": 3, "Hide": 0},
        specialized=(GLASS,),
        weapons=(Weapon(name="Pike", bonus=-1, keywords=("melee", "reach")),),
    )
    assert building.points_left(sheet) == 100 - (30 + 10 + 2 + 3 + 2 + 4 + 4 + 1 + 4 + 1 + 2)


@pytest.mark.parametrize("sheet", CHARACTERS.values(), ids=CHARACTERS)
def test_ready_made_characters_are_legal(sheet):
    building.check_caps(Sheet(), sheet)
    assert building.points_left(sheet) == 0


@pytest.mark.parametrize(
    "change",
    [
        {"max_life": 41},
        {"recovery": 21},
        {"recovery": 0},
        {"block": 3},
        {"general": {"Run": 4}},
        {"general": {"Run": -2}},
        {"specialized": (GLASS.but(bonus=4),)},
        {"weapons": (Weapon(name="Pike", bonus=4),)},
    ],
)
def test_each_cap(change):
    with pytest.raises(Refusal):
        building.check_caps(Sheet(), Sheet(**change))


@pytest.mark.parametrize(
    "fields",
    [
        {"max_life": 5, "life_lost": 6},
        {"fate": "dead"},
        {"general": {"Juggle": 1}},
        {"general": {"Run": 31}},
        {"specialized": [{"skill": "Magic", "specialization": "eat cake"}]},
        {"specialized": [{"skill": "Weapon", "specialization": "pike"}]},
        {"specialized": [GLASS, GLASS.but(specialization="GLASS")]},
        {"weapons": [{"name": "\u200b"}]},
        {"weapons": [{"name": str(n)} for n in range(7)]},
    ],
)
def test_an_impossible_sheet_does_not_load(fields):
    with pytest.raises(ValidationError):
        Sheet.load(fields)


def test_finding_a_skill():
    sheet = CHARACTERS["Maribel"]
    assert find_skill(" pick  LOCK", sheet) == "Pick Lock"
    assert find_skill("create fire", sheet) == "Magic (create fire)"
    assert find_skill("alch", sheet) == "Alchemy (salve)"
    with pytest.raises(Refusal, match="similar skill"):
        find_skill("Ride", sheet)


@given(st.lists(st.tuples(st.sampled_from(["hurt", "heal", "max", "fate"]), st.integers(1, 50))))
def test_any_history_leaves_a_sheet_that_loads(moves):
    sheet = Sheet()
    for move, number in moves:
        sheet = {
            "hurt": lambda s, n: health.hurt(s, n)[0],
            "heal": lambda s, n: health.heal(health.new_day(s), Outcome.at(n % 5)),
            "max": health.set_max_life,
            "fate": lambda s, n: defeat.impose(s, list(Fate)[n % 4]),
        }[move](sheet, number)
        assert Sheet.load(sheet.dump()) == sheet and 0 <= sheet.life <= sheet.max_life


def test_pools_have_limits_and_survive_storage():
    setup = award(award(Setup(), 7, 200), None, -3)
    assert Setup.load(setup.dump()) == Setup(player_advantage={7: 99})
    assert pay(setup, 7, 99) == Setup()
    with pytest.raises(Refusal, match="has none"):
        pay(setup, None)
