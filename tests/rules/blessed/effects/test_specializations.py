import pytest

from rules.blessed import play
from rules.blessed.characters.names import Spec
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.specialization import adjusted
from rules.blessed.effects.specs_teamwork import equation
from rules.blessed.hooks import EFFECTS
from rules.blessed.playing import reactions
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, GM, IMP, Bench, monster, sheet


def test_the_books_recharge_costs_and_limits():
    costs = {
        1: "Insured",
        3: "Attentive Commanding Determined Kinetic Protective Spiked",
        4: "Radiant Resolved Shrouded Vibe Zealous",
        5: "Mischievous",
    }
    recharges = {name: worth for worth, names in costs.items() for name in names.split()}
    limits = {"Analytical": 2, "Calm": 1, "Excessive": 1, "Rousing": 1, "Shameless": 1}
    assert {n: worth for n in Spec if (worth := EFFECTS[n].book_recharge)} == recharges
    assert {n: uses for n in Spec if (uses := EFFECTS[n].book_uses)} == limits


def test_ambidextrous_adds_two_sources_of_aid():
    bench = Bench(sheet("Ambidextrous")).roll(ANA, "Head", 2, difficulty="Easy")
    assert not bench.can(ANA, "Claim Cards")
    assert bench.do(ANA, "Claim Sailing").values == [6]


@pytest.mark.parametrize(
    ("faces", "equal"),
    [((1, 1, 1, 2), True), ((2, 6, 3, 4), True), ((1, 2, 5, 6), True), ((1, 1, 1, 6), False)],
)
def test_analytical_piles(faces, equal):
    assert bool(equation(faces)) == equal


def test_analytical_helps_twice_a_session():
    bench = Bench(bo=sheet("Analytical"))
    assert bench.roll(ANA, "Head", 3).do(BO, "Analytical", 1, 1, 1, 2).verdict == (True, 0, 1)
    assert bench.values == [8]
    assert bench.roll(ANA, "Head", 3).do(BO, "Analytical", 1, 1, 1, 6).verdict == (False, 0, 1)
    assert not bench.roll(ANA, "Head", 3).can(BO, "Analytical")
    play.end_session(bench.stage)
    assert bench.can(BO, "Analytical")


def test_ascendant_sparks_three_large_dice_for_two_pairs():
    ana = sheet("Ascendant", Head=8, Hand=8, Home=8, Hurt=8, blessings=[2, 2, 5, 5])
    bench = Bench(ana).roll(ANA, "Head", 1, 2, 3, 4, 5, 6, spark="Hand and Home")
    assert (bench.values, bench[ANA].blessings) == ([21], ())
    assert Bench(ana).roll(ANA, "Head", 2).do(ANA, "Ascendant Spark", 3, 4).values == [9]
    assert not Bench(ana).attack(ANA, BO, "Hurt", 2).can(ANA, "Ascendant")
    assert not Bench(ana.but(stats={})).roll(ANA, "Head", 2).can(ANA, "Ascendant")


def test_attentive_makes_the_next_action_violent_with_the_same_stat():
    bench = Bench(sheet("Attentive", Heart=8, Head=6))
    with pytest.raises(Refusal):
        bench.roll(ANA, "Head", 6).close().declare(ANA, BO, using="Attentive")
    bench.roll(ANA, "Heart", 8).close().attack(ANA, BO, "Hurt", 7, using="Attentive")
    assert (bench.check.violent, bench.dice.rolled[-1]) == (True, (8, 7))
    assert bench[ANA].specializations[0].needs_recharge


def test_attentive_in_an_endeavor():
    bench = Bench(sheet("Attentive", Heart=8)).roll(ANA, "Heart", 8).close()
    bench.begin().line_up({ANA: ("Heart", 8)}).turn_of(ANA).do(ANA, "Attentive")
    assert bench.do(IMP, "Defend with Hurry").close().position(IMP) == 6


def test_calm_keeps_a_roll_for_one_non_violent_check():
    bench = Bench(sheet("Calm", Head=10)).do(ANA, "Calm", 9).close()
    with pytest.raises(Refusal):
        bench.declare(ANA, BO, using="Calm")
    assert bench.roll(ANA, "Hand", using="Calm").close().values == [9]
    assert not bench.can(ANA, "Calm")
    with pytest.raises(Refusal):
        bench.roll(ANA, "Hand", using="Calm")


def test_charitable_spends_the_chosen_blessings():
    bench = Bench(sheet("Charitable", blessings=[2, 2, 6]))
    bench.do(ANA, "Charitable", answers={"To which": "the well", "Blessings": ["2", "6"]})
    assert bench[ANA].blessings == (2,)


def test_commanding_gives_an_ally_a_new_position_roll():
    bench = Bench(sheet("Commanding"), sheet(Hurt=8)).begin().line_up().do(ANA, "Commanding")
    bench.do(BO, "Roll for position", 8, answers={"Stat": "Hurt d8"})
    assert (bench.endeavor.fighter(BO).roll.total, bench[BO].temporary) == (8, (2,))
    assert bench.endeavor.turn == BO


@pytest.mark.parametrize(("special", "free"), [("Coordinated", True), (None, False)])
def test_coordinated_may_help_after_acting(special, free):
    bench = Bench(sheet(special, Head=6)).begin().line_up({ANA: ("Head", 6)})
    bench.turn_of(ANA).do(ANA, "Advance").close().turn_of(BO).do(BO, "Advance")
    assert bench.can(ANA, "Help") == free


def test_determined_ignores_conditions_for_one_action():
    ana = sheet("Determined", conditions=["Uncool", "Ache Head"], blessings=[2, 3])
    bench = Bench(ana).roll(ANA, "Head", 1)
    assert bench.values == [0]
    assert bench.do(ANA, "Determined", 4).close().values == [5]
    assert not bench.roll(ANA, "Head", 1).can(ANA, "Determined")
    bench.close().do(ANA, "Recharge Determined").do(ANA, "Determined")
    assert (bench.roll(ANA, "Head", 1, 2).values, bench[ANA].blessings) == ([3], (2,))


def test_dominating_pushes_on_after_a_recovery():
    bench = Bench(sheet("Dominating", Hurt=10), imp=monster(10, [3]))
    assert bench.begin().line_up({ANA: ("Hurt", 10)}).strike(ANA, IMP).position(IMP) == 8


def test_excessive_destroys_an_item_for_a_scene():
    bench = Bench(sheet("Excessive", items=["Lamp", "Rope"]))
    bench.do(ANA, "Excessive", answers={"The item": "Lamp", "What": "I glow"})
    assert (bench[ANA].items, bench[ANA].marks[0].text) == (("Rope",), "I glow")
    play.end_scene(bench.stage)
    assert not (bench[ANA].marks or bench.can(ANA, "Excessive"))


def test_favored_adds_a_boon_to_a_related_success():
    bench = Bench(sheet("Favored", Head=8)).roll(ANA, "Head", 8)
    assert not bench.can(ANA, "Claim Cards")
    assert bench.do(ANA, "Claim Sailing").verdict == (True, 1, 0)


def test_a_friendly_companions_aid_depends_on_the_stat():
    ana = adjusted(sheet("Friendly"), Spec.FRIENDLY, amount=4, stat=Stat.HAND)
    bench = Bench(adjusted(ana, Spec.FRIENDLY, amount=0))
    assert bench.roll(ANA, "Hand", 2).do(ANA, "Friendly").values == [6]
    assert not bench.roll(ANA, "Head", 2).can(ANA, "Friendly")


def test_harmonious_sparks_with_a_partner_who_shares_the_cost():
    bench = Bench(sheet("Harmonious", Head=6, blessings=[4]), sheet(Home=6, blessings=[4]))
    assert not bench.roll(ANA, "Head", 2).can(BO, "Spark with Ana")
    bench.do(ANA, "Ask for a Spark partner").do(BO, "Spark with Ana", 6)
    assert (bench.values, bench[ANA].blessings, bench[BO].blessings) == ([8], (), ())


def test_harmonious_paid_beforehand_by_its_holder():
    bench = Bench(sheet("Harmonious", Head=6, blessings=[4, 4]), sheet(Home=6))
    assert bench.roll(ANA, "Head", 5, 6, spark="Bo's Home").values == [11]


@pytest.mark.parametrize(("blessing", "value"), [(3, 4), (5, 5), (6, 5)])
def test_helpful_blessings_are_worth_1_more_up_to_6(blessing, value):
    bench = Bench(bo=sheet("Helpful", blessings=[blessing])).roll(ANA, "Head", 2)
    assert bench.do(BO, "Help").values == [value]


def test_imposing_rolls_its_first_position_twice():
    bench = Bench(sheet("Imposing")).begin().line_up({ANA: ("Head", 2, 4)})
    assert bench.endeavor.fighter(ANA).roll.total == 4
    assert bench.next_round().line_up().endeavor.fighter(ANA).roll.dropped == ()


def test_insured_succeeds_and_costs_ever_more():
    bench = Bench(sheet("Insured", blessings=[1] * 8))
    for left in (7, 4):
        assert bench.roll(BO, "Home", 2).do(ANA, "Insured").close().verdict == (True, 0, 0)
        assert len(bench.do(ANA, "Recharge Insured")[ANA].blessings) == left
    assert not bench.roll(BO, "Home", 2).do(ANA, "Insured").close().can(ANA, "Recharge")


def test_kinetic_swaps_rolls_before_the_blessings():
    bench = Bench(sheet("Kinetic", Hand=8)).begin().line_up({ANA: ("Hand", 8), BO: ("Hurt", 2)})
    assert bench[ANA].temporary == ()
    bench.do(ANA, "Kinetic", *[3] * 6)
    roll = bench.endeavor.fighter(BO).roll
    assert (roll.stats, roll.total) == (("Hurt",), 8)
    assert (len(bench[ANA].temporary), len(bench[BO].temporary)) == (1, 4)


def test_kinetic_can_be_declined_and_needs_its_stats():
    ana, rolls = sheet("Kinetic", Head=6), {ANA: ("Hand", 4)}
    assert Bench(ana).begin().line_up(rolls).do(ANA, "Keep", 2, 2, 2, 2)[ANA].temporary == (2, 2)
    assert not Bench(ana).begin().line_up({ANA: ("Head", 4)}).can(ANA, "Kinetic")


def test_mischievous_takes_3_off_and_the_roller_may_answer():
    bench = Bench(sheet(Head=8), sheet("Mischievous", items=["Horn"], blessings=[4]))
    assert bench.roll(ANA, "Head", 7).do(BO, "Mischievous").verdict == (False, 0, 0)
    assert bench.do(ANA, "Claim Cards").values == [6]
    assert not bench.can(BO, "Recharge")


def test_protective_takes_over_a_violent_attack_before_the_roll():
    bench = Bench(cy=sheet("Protective", Hurry=8))
    assert not bench.declare(IMP, ANA, "Heart").can(CY, "Protective")
    bench.declare(IMP, ANA).do(CY, "Protective").do(CY, "Defend with Hurry", 2, 2)
    assert (bench.check.attack.defender, str(bench.check.demand)) == (CY, "Hard")


def test_radiant_lends_an_aptitude_and_its_specialization_for_some_turns():
    aptitudes = [
        {"name": "Hymns", "specialization": {"name": "Radiant"}},
        {"name": "Maps", "specialization": {"name": "Favored"}},
    ]
    bench = Bench(sheet(aptitudes=aptitudes), sheet(Head=8)).begin()
    bench.line_up({ANA: ("Heart", 4), BO: ("Head", 8)}).turn_of(ANA).do(ANA, "Radiant")
    assert bench.turn_of(BO).do(BO, "Advance").do(BO, "Claim Maps").verdict == (True, 1, 0)
    assert bench.close().next_round()[BO].specialized("Favored").borrowed_turns == 1
    assert bench.line_up().pass_all()[BO].specialized("Favored") is None


def test_resistant_makes_a_related_attack_one_rank_harder():
    bench = Bench(sheet("Resistant")).declare(IMP, ANA).do(ANA, "Resistant")
    assert str(bench.do(ANA, "Defend with", 2, 2).check.demand) == "Hard"
    assert str(bench.do(GM, "Strike Ana's Resistant").check.demand) == "Normal"


def test_an_npc_may_resist_after_the_dice():
    bench = Bench(imp=monster(special="Resistant")).attack(ANA, IMP, "Hurt", 4)
    assert str(bench.do(IMP, "Resistant", 2).check.demand) == "Hard"


def test_resolved_blunts_a_hit_and_the_check_waits_for_it():
    bench = Bench(sheet("Resolved"), imp=monster(Hurt=10)).attack(IMP, ANA, "Hurt", 1, 10)
    assert reactions.waiting(bench.do(IMP, "Done").stage) == [ANA]
    bench.do(ANA, "Resolved", 5)
    assert (bench.verdict, bench[ANA].blessings, bench.check.finished) == ((True, 0, 1), (5,), True)


def test_rousing_needs_blessings_worth_10_and_spends_none():
    assert not Bench(sheet("Rousing", blessings=[4, 5])).can(ANA, "Rousing")
    bench = Bench(sheet("Rousing", blessings=[4, 6])).do(ANA, "Rousing", 3)
    assert (bench[ANA].blessings, bench[BO].blessings) == ((4, 6), (3,))
    assert not bench.can(ANA, "Rousing")


def test_self_accepted_adds_a_boon_to_an_unconventional_success():
    bench = Bench(sheet("Self-Accepted", Heart=8, Hand=8))
    assert not bench.roll(ANA, "Heart", 8).can(ANA, "Self-Accepted")
    assert bench.roll(ANA, "Heart", 8, using="Hand").do(ANA, "Self-Accepted").verdict == (
        True,
        1,
        0,
    )


def test_shameless_leaves_its_witnesses_uncool():
    bench = Bench(sheet("Shameless", blessings=[5, 5]))
    bench.do(ANA, "Shameless", answers={"Who": ["Bo", "Imp"]})
    assert [list(map(str, bench[who].conditions)) for who in (ANA, BO, IMP)] == [
        [],
        ["Uncool"],
        ["Uncool"],
    ]


@pytest.mark.parametrize(("name", "question"), [("Shrouded", "What"), ("Vibe", "The new mood")])
def test_a_narrative_power_waits_for_its_recharge(name, question):
    bench = Bench(sheet(name, blessings=[3, 4, 6])).do(ANA, name, answers={question: "Rain"})
    assert not bench.can(ANA, name)
    assert bench.do(ANA, "Recharge").can(ANA, name)
    assert bench[ANA].blessings == (3, 6)


@pytest.mark.parametrize(
    ("name", "answered", "ignored"), [("Spiked", "Hurt", "Heart"), ("Witty", "Heart", "Hurt")]
)
def test_a_riposte_answers_a_hit_of_its_kind(name, answered, ignored):
    bench = Bench(sheet(name), imp=monster(Hurt=6, Heart=6))
    assert not bench.attack(IMP, ANA, ignored, 6).can(ANA, name)
    assert not bench.attack(IMP, ANA, answered, 2).can(ANA, name)
    assert (
        "a lesser form" in bench.attack(IMP, ANA, answered, 6).do(ANA, name).close().check.notes[-1]
    )


def test_sure_footed_protection_lasts_half_the_roll_in_rounds():
    bench = Bench(sheet("Sure-footed")).begin().line_up({ANA: ("Head", 4)})
    bench.turn_of(ANA).do(ANA, "Protect").next_round().line_up().next_round()
    assert len(bench.endeavor.wards) == 1
    assert bench.line_up().pass_all().endeavor.wards == ()


def test_zealous_buttons_stop_a_move_and_grant_an_attack():
    bench = Bench(sheet("Zealous"), sheet(Hurt=8)).begin().line_up().place(BO, 5)
    bench.do(ANA, "Zealous").pass_all().turn_of(ANA).do(ANA, "Perform a Combo").do(BO, "Move down")
    assert bench.position(BO) == 4
    bench.do(BO, "Attack").do(IMP, "Defend with", 8).close().do(ANA, "End the Combo")
    assert (bench.position(IMP), bench.endeavor.positions("Zeal", BO)) == (10 - 4 - 1, set())


def test_a_gm_can_adjust_costs_limits_and_numbers():
    bo = adjusted(
        sheet("Mischievous", items=["Horn"]), Spec.MISCHIEVOUS, recharge=0, uses=2, amount=1
    )
    bench = Bench(sheet(Head=8), bo).roll(ANA, "Head", 8)
    assert bench.do(BO, "Mischievous").do(BO, "Mischievous").values == [6]
    assert not bench.can(BO, "Mischievous")


@pytest.mark.parametrize(
    ("name", "change", "saying"),
    [
        (Spec.FAVORED, {"recharge": 3}, "always on"),
        (Spec.VIBE, {"amount": 3}, "no number"),
        (Spec.FRIENDLY, {"amount": 5}, "from 0 to 4"),
        (Spec.HELPFUL, {"amount": 2, "stat": Stat.HEAD}, "Friendly"),
    ],
)
def test_adjustments_that_would_do_nothing_are_refused(name, change, saying):
    with pytest.raises(Refusal, match=saying):
        adjusted(sheet(name), name, **change)


def test_a_struck_claim_gives_back_its_use():
    bench = Bench(sheet("Insured")).roll(BO, "Home", 2).do(ANA, "Insured")
    assert bench.do(GM, "Strike Ana's Insured")[ANA] == sheet("Insured")


def test_attentive_is_for_the_very_next_action():
    bench = Bench(sheet("Attentive", Heart=8)).roll(ANA, "Heart", 8).close()
    bench.begin().line_up({ANA: ("Heart", 8)}).turn_of(ANA).do(ANA, "Protect").next_round()
    assert not bench.line_up({ANA: ("Heart", 8)}).turn_of(ANA).can(ANA, "Attentive")


def test_a_roll_that_calm_keeps_suffers_uncool_once():
    bench = Bench(sheet("Calm", Head=6, conditions=["Uncool"])).do(ANA, "Calm", 6).close()
    assert bench.roll(ANA, "Hand", using="Calm").values == [5]


def test_surprised_ends_with_a_determined_roll():
    bench = Bench(sheet("Determined", conditions=["Surprised"])).do(ANA, "Determined")
    assert (bench.roll(ANA, "Head", 1, 3).values, bench[ANA].conditions) == ([4], ())


def test_lending_a_power_again_does_not_renew_it():
    aptitudes = [{"name": n, "specialization": {"name": n}} for n in ("Radiant", "Rousing")]
    bench = Bench(sheet(aptitudes=aptitudes, blessings=[6]), sheet(blessings=[5, 5])).begin()
    bench.line_up({ANA: ("Heart", 2)}).do(ANA, "Radiant").do(BO, "Rousing", 2).next_round()
    bench.do(ANA, "Recharge").line_up({ANA: ("Heart", 2)}).turn_of(ANA).do(ANA, "Radiant")
    assert bench[BO].specialized("Rousing") and not bench.can(BO, "Rousing")
