from fractions import Fraction

import pytest

from rules.aeralon import duel, odds, policy
from rules.aeralon.abilities import Ability
from rules.aeralon.action import repertoire
from rules.aeralon.duel import Stance
from rules.aeralon.pool import Effort, Terms, gather
from rules.aeralon.sheet import Sheet
from tests.rules.aeralon.helpers import figure


@pytest.mark.parametrize(
    ("level", "hit_dice", "terms", "exerted"),
    [
        (3, 9, Terms(threshold=2, required=1), 0),  # 97% without
        (3, 9, Terms(threshold=3, required=3), 1),  # 19% becomes 50%, and a second brings a check
        (3, 1, Terms(threshold=3, required=3), 0),  # a burn would fell them
        (1, 5, Terms(threshold=3, required=2), 0),  # one die is the maximum
        (1, 5, Terms(threshold=4, required=1, least_exertion=1), 1),
    ],
)
def test_exertion_is_risked_only_where_it_pays(level, hit_dice, terms, exerted):
    assert policy.exertion(figure(level, hit_dice), terms) == exerted


def test_mean_damage():
    """One die on 2+ misses on a 1, deals the base on 2 to 5, and one more on a 6."""
    pool = gather(Sheet(), Terms(threshold=2), Effort())
    assert odds.mean_damage(pool, 1, 2, 1) == Fraction(4 * 2 + 3, 6)


def test_a_dying_ally_comes_first_and_then_the_hardest_hit():
    abilities = [
        Ability(name="Knife", damage=1),
        Ability(name="Wild Swing", damage=9, required=12),
        Ability(name="Axe", damage=3),
        Ability(name="Salve", healing="minor"),
    ]
    hero = figure(abilities=abilities)
    for ally, chosen in ((figure(id=2), ("Axe", 7)), (figure(id=2, hit_dice=0), ("Salve", 2))):
        action = policy.choose(hero, repertoire(hero), [figure(id=7)], [ally])
        assert (action.ability.name, action.target) == chosen
    assert policy.choose(hero, repertoire(hero), [], []) is None


def test_foes_pair_off_and_stay_with_whom_they_fight():
    assert [policy.target(None, place, [7, 8]) for place in range(3)] == [7, 8, 7]
    assert policy.target(8, 0, [7, 8]) == 8 and policy.target(9, 0, [7, 8]) == 7
    assert policy.target(8, 0, []) is None


def test_a_scholar_reasons_and_then_asserts():
    scholar, other = figure(character_class="scholar"), figure(id=2, character_class="ranger")
    first, second = duel.begin(scholar, other).sides
    assert [policy.stance(first, scholar.sheet, n) for n in (1, 2)] == ["reason", "assert"]
    assert policy.stance(second, other.sheet, 1) == Stance.ASSERT
    assert not policy.withdraws(first.speaking(resolve_lost=2), {1: scholar.sheet})
    assert policy.withdraws(first.speaking(resolve_lost=3), {1: scholar.sheet})
