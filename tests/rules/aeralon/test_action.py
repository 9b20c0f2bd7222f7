from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from pydantic import ValidationError

from rules.aeralon import action as actions
from rules.aeralon import affinity, odds, pool
from rules.aeralon.abilities import Ability, Universal
from rules.aeralon.action import Action
from rules.aeralon.classes import CharacterClass, choices_at
from rules.aeralon.pool import Effort, Help, Pool, Source, Terms
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet, define_ability, level_up
from rules.aeralon.tiers import Domain, Tier
from rules.core import Refusal, percent
from tests.bot.games.aeralon.helpers import figure, scoring
from tests.support.dice import Scripted


@pytest.mark.parametrize(
    ("names", "die", "pools"),
    [
        ("combatant sovereign", 10, [5, 7, 9, 11, 13, 15, 17, 19, 21, 23]),
        ("ranger priest scholar", 8, [5, 7, 8, 10, 12, 13, 15, 17, 18, 20]),
        ("weaver shaman", 6, [4, 5, 6, 8, 9, 11, 12, 14, 15, 17]),
    ],
)
def test_hit_dice_follow_the_table(names, die, pools):
    for name in names.split():
        sheets = [Sheet(character_class=CharacterClass(name), level=n) for n in range(1, 11)]
        assert [each.hit_dice for each in sheets] == pools
        assert {each.hit_die for each in sheets} == {die}
        assert [each.proficiency for each in sheets] == [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]


def test_a_level_adds_its_dice_but_raises_nobody():
    assert level_up(figure(4, hit_dice=6).sheet).hit_dice == 8
    assert level_up(figure(4, hit_dice=0).sheet).hit_dice == 0
    assert [len(choices_at(level)) for level in range(1, 11)] == [3, 1, 3, 1, 2, 2, 2, 1, 3, 2]
    with pytest.raises(Refusal, match="highest"):
        level_up(Sheet(level=10))


def test_tiers():
    assert [(t.threshold, t.least_exertion) for t in Tier] == [
        (2, 0),
        (3, 0),
        (4, 1),
        (5, 2),
        (6, 3),
    ]


def test_sixes_count_twice_and_only_exertion_burns():
    hero = figure(5)
    gathered = pool.gather(hero.sheet, Terms(threshold=4, least_exertion=1), Effort(exertion=2))
    thrown = pool.throw(gathered, Scripted(1, 4, 6, 1, 5))
    assert (thrown.successes, thrown.burns()) == (4, 1)
    assert pool.pay(hero, thrown, Scripted()).sheet.hit_dice == 12


@pytest.mark.parametrize(("rolled", "damage"), [(8, 5), (5, 5), (3, 3), (2, 2), (1, 0)])
def test_bonus_damage_is_capped_at_proficiency(rolled, damage):
    maul = Ability(name="Maul", required=2, damage=2)
    assert Action(ability=maul, pool=scoring(rolled), proficiency=3).damage == damage


@pytest.mark.parametrize(
    ("level", "least", "exertion", "saying"),
    [(5, 0, 4, "3 exertion dice at most"), (5, 2, 1, "at least 2"), (4, 3, 2, "opens at level 5")],
)
def test_exertion_has_a_minimum_and_a_limit(level, least, exertion, saying):
    terms = Terms(threshold=4, least_exertion=least)
    with pytest.raises(Refusal, match=saying):
        pool.gather(Sheet(level=level), terms, Effort(exertion=exertion))


def test_affinity_and_bonus_dice_are_safe_and_outside_the_limit():
    lore = Ability(name="Old Maps", domain=Domain.LORE, bonus_dice=2)
    craft = Ability(name="Tinker", domain=Domain.CRAFT, bonus_dice=3)
    sheet = Sheet(level=2, affinity_dice=2, abilities=(lore, craft))
    effort = Effort(exertion=1, affinity=2)
    gathered = pool.gather(sheet, Terms(threshold=2, domains=(Domain.LORE,)), effort)
    assert gathered.number() == 6
    assert pool.throw(gathered, Scripted(*[1] * 6)).burns() == 1
    assert pool.spend(sheet, effort).affinity_dice == 0


def test_a_limited_bonus_counts_only_when_claimed_and_is_used_up():
    luck = Ability(name="Hunch", domain=Domain.LORE, bonus_dice=2, uses=1)
    sheet, terms = Sheet(abilities=(luck,)), Terms(threshold=2, domains=(Domain.LORE,))
    assert pool.gather(sheet, terms, Effort()).number() == 1
    assert pool.gather(sheet, terms, Effort(invoked="Hunch")).number() == 3
    assert pool.invocable(sheet, Terms(threshold=2)) == [luck]
    assert not pool.invocable(sheet, Terms(threshold=2, attack=True))
    assert not pool.invocable(sheet, Terms(threshold=2, domains=(Domain.CRAFT,)))
    with pytest.raises(Refusal, match="can add no dice"):
        pool.gather(pool.spend(sheet, Effort(invoked="Hunch")), terms, Effort(invoked="Hunch"))


@pytest.mark.parametrize(("fewer", "safe", "exertion"), [(1, 2, 2), (3, 0, 2), (9, 0, 1)])
def test_safe_dice_are_lost_first_and_one_die_stays(fewer, safe, exertion):
    terms = Terms(threshold=3, fewer=fewer, bonuses={"map": 1})
    gathered = pool.gather(Sheet(level=3), terms, Effort(exertion=2))
    assert (gathered.number(), gathered.number(Source.EXERTION)) == (safe + exertion, exertion)


def test_a_helpers_exertion_burns_the_helper():
    lent = Help(helper=2, proficiency=2, exertion=1)
    gathered = pool.gather(Sheet(), Terms(threshold=2), Effort(), [lent])
    thrown = pool.throw(gathered, Scripted(3, 1, 6, 1))
    assert (thrown.successes, thrown.burns(), thrown.burns(2)) == (3, 0, 1)


def test_two_actions_a_turn_and_one_of_them_expert():
    basic, expert = (Action(ability=Ability(name="x", tier=t)) for t in (Tier.BASIC, Tier.EXPERT))
    hero = actions.count_action(figure(), expert)
    with pytest.raises(Refusal, match="One action a turn"):
        actions.check_able(hero, expert)
    actions.check_able(hero, basic)
    with pytest.raises(Refusal, match="2 actions"):
        actions.check_able(actions.count_action(hero, basic), basic)


def test_below_full_resolve_an_expert_task_is_allowed_but_no_expert_action():
    expert = Action(ability=Ability(name="x", tier=Tier.EXPERT))
    with pytest.raises(Refusal, match="Pressured"):
        actions.check_able(figure(resolve=4), expert)
    actions.check_able(figure(resolve=4), expert.but(task=True))
    assert expert.but(task=True).terms.least_exertion == 0


def test_the_universal_actions_have_the_books_numbers():
    def needs(which, **rules):
        terms = actions.universal(1, which, Setup(**rules)).terms
        return terms.threshold, terms.required

    assert needs(Universal.DASH) == needs(Universal.STABILIZE) == (2, 1)
    assert needs(Universal.FORCED_MARCH) == needs(Universal.DISENGAGE) == (3, 2)
    assert needs(Universal.STABILIZE, stabilize_successes=2) == (2, 2)


def test_affinity_has_a_daily_limit_and_a_store():
    hero = figure(5)
    assert affinity.award(hero, 9).affinity_dice == 3
    with pytest.raises(Refusal, match="until a new day"):
        affinity.award(hero.having(affinity.award(hero, 3)), 1)
    assert affinity.award(figure(5, affinity_dice=4), 3).affinity_gained_today == 1
    kept, given = affinity.share(figure(5, affinity_dice=5), figure(2, id=2), 4)
    assert (kept.affinity_dice, given.affinity_dice, given.affinity_gained_today) == (3, 2, 0)


def test_rewriting_an_ability_brings_back_no_use():
    sheet = Sheet(abilities=(Ability(name="Shout", uses=2, used=2),))
    assert define_ability(sheet, Ability(name="shout", uses=3)).abilities[0].uses_left == 1


@pytest.mark.parametrize(
    "fields",
    [
        {"hit_dice_lost": 6},
        {"affinity_dice": 2},
        {"spell_armour": [7]},
        {"abilities": [{"name": "Axe"}, {"name": "axe"}]},
        {"abilities": [{"name": "Dash"}]},
        {"abilities": [{"name": "Axe", "bonus_dice": 1}]},
        {"abilities": [{"name": "Axe", "used": 1}]},
    ],
)
def test_a_sheet_that_could_not_be_played_does_not_load(fields):
    with pytest.raises(ValidationError):
        Sheet.load(fields)


@pytest.mark.parametrize("threshold", range(2, 7))
def test_odds_match_counting_every_throw(threshold):
    totals = [
        sum((face >= threshold) + (face == 6) for face in faces)
        for faces in product(range(1, 7), repeat=4)
    ]
    for required in range(10):
        counted = Fraction(sum(total >= required for total in totals), 6**4)
        assert odds.chance(4, threshold, required) == counted
    pool = Pool(threshold=threshold, groups=[{"source": "proficiency", "number": 4}])
    ways = Counter(totals)
    wins = sum(ways[a] * ways[b] for a in ways for b in ways if a - 1 > b and a - 1 >= 2)
    assert odds.win_chance(pool.but(surcharge=1), pool, least=2) == Fraction(wins, 6**8)


def test_known_odds():
    assert percent(odds.chance(5, 4, 3)) == "67.4%"
    assert odds.burn_chance(2) == Fraction(11, 36)
