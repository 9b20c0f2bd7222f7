import pytest

from rules.aeralon import action as actions
from rules.aeralon import pool
from rules.aeralon.abilities import Ability, Universal
from rules.aeralon.action import Action
from rules.aeralon.pool import Effort, Help, Source, Terms
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet
from rules.aeralon.tiers import Domain, Tier
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure, scoring
from tests.support.dice import Scripted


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


def test_an_attack_heals_and_wards_its_user_and_not_its_victim():
    drain = Ability(name="Drain", damage=1, healing="minor", spell_armour=2)
    action, hurt = Action(ability=drain, pool=scoring(1)), figure(hit_dice=5)
    assert actions.affect(hurt, action, Scripted()).sheet == hurt.sheet
    after = actions.reap(hurt, action, Scripted(4)).sheet
    assert (after.hit_dice, after.spell_armour) == (9, (8, 8))
