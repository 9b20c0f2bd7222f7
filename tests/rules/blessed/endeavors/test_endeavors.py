import random
from contextlib import suppress
from copy import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.blessed.characters.names import ConditionName, Spec, Tag, UpgradedEthic
from rules.blessed.characters.sheet import Sheet, on_a_stat
from rules.blessed.characters.stats import OPTIONAL
from rules.blessed.endeavors import rounds, track
from rules.blessed.endeavors.endeavor import Endeavor, Segment, Side
from rules.blessed.moves import Amount, Choose
from rules.blessed.play import carry_on, uses
from rules.blessed.playing import reactions
from rules.blessed.setup import Setup
from rules.core import Refusal
from tests.rules.blessed.bench import ANA, BO, CY, GM, HAG, IMP, Bench, monster, sheet

STRONG = sheet(Hurt=10, Head=10, ethic="Cunning & Capability")
BRUTE = {"Hurt": 10, "Head": 10}


def fight(rolls=None, ana=STRONG, imp=None, **others):
    return Bench(ana, imp=imp or monster(**BRUTE), **others).begin().line_up(rolls)


def test_the_setup():
    endeavor = Bench(imp=monster(10, [3])).begin().endeavor
    assert [fighter.position for fighter in endeavor.fighters] == [0, 0, 10]
    assert [(b.kind, b.position, b.owner) for b in endeavor.buttons] == [
        ("Recovery", 7, IMP),
        ("Defeat", 0, IMP),
    ]


def test_a_position_roll_of_7_earns_3_temporary_blessings_until_the_end():
    bench = fight({ANA: ("Head", 7)}, ana=STRONG.but(blessings=[6]))
    assert len(bench[ANA].temporary) == 3
    assert (bench.do(GM, "End the Endeavor")[ANA].temporary, bench[ANA].blessings) == ((), (6,))


def test_the_turn_goes_to_the_fewest_blessings_and_shifts():
    bench = fight({ANA: ("Head", 6), BO: ("Head", 4), IMP: ("Head", 8)})
    assert rounds.turn_order(bench.stage) == [BO, ANA, IMP]
    bench.stage.edit(IMP, endeavor_blessings=())
    carry_on(bench.stage)
    assert bench.endeavor.turn == IMP


def test_hurt_is_for_violence_and_only_for_that():
    bench = fight({ANA: ("Hurt", 2)})
    assert [m.label for m in rounds.moves(bench.stage)] == [
        "Violent Attack",
        "Protect",
        "Pass",
        "Delay",
    ]
    labels = [move.label for move in bench.do(ANA, "Pass").moves(BO)]
    assert labels[:2] == ["Advance", "Non-violent Attack"]


@pytest.mark.parametrize(
    ("faces", "position"), [([2], 10), ([3], 9), ([7], 8), ([8], 6), ([1, 1, 10], 3)]
)
def test_a_violent_attack_moves_half_the_roll_with_boons_and_busts(faces, position):
    assert fight({ANA: ("Hurt", *faces)}).strike(ANA, IMP).position(IMP) == position


def test_recovery_stops_the_move_and_is_used_up():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, [3])).strike(ANA, IMP)
    assert (bench.position(IMP), bench.endeavor.positions("Recovery", IMP)) == (10, set())


def test_defeat_and_a_maximum_success_remove_an_opponent():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(4)).strike(ANA, IMP)
    assert (bench.endeavor.finished, bench.endeavor.winner) == (True, Side.ALLIES)
    bench = fight({ANA: ("Hurt", *[1] * 10, 10)}, imp=monster(50, [3]), hag=monster())
    assert bench.strike(ANA, IMP).endeavor.fighter(IMP).out and not bench.endeavor.finished


def test_movement_below_zero_is_none():
    bench = fight({ANA: ("Hurt", 5)}, imp=monster(Hurry=10))
    bench.turn_of(ANA).do(ANA, "Violent").do(IMP, "Defend with")
    bench.do(GM, "Change", 5, 5, answers={"Difficulty": "Complex"})
    assert bench.close().position(IMP) == 10


def test_a_non_violent_attack_steals_temporary_blessings():
    bench = fight({ANA: ("Head", 6), IMP: ("Head", 10)}).strike(ANA, IMP, kind="Non-violent")
    assert (len(bench[ANA].temporary), len(bench[IMP].temporary)) == (3 + 2, 5 - 2)


def test_a_hard_action_uses_the_position_roll_and_one_more():
    bench = fight({ANA: ("Hurt", 8)}, ana=sheet(Hurt=8), imp=monster(Hurry=10)).strike(ANA, IMP, 5)
    assert (bench.values, bench.position(IMP)) == ([8, 5], 7)


def test_wounds_slow_an_advance_but_not_the_one_that_is_left():
    bench = fight({ANA: ("Head", 10)})
    track.wound(bench.stage, ANA)
    track.wound(bench.stage, ANA)
    assert bench.endeavor.positions("Wound", ANA) == {0, 1}
    assert bench.turn_of(ANA).do(ANA, "Advance").close().position(ANA) == 4


@pytest.mark.parametrize("at_once", [False, True])
def test_only_by_the_house_rule_do_three_wounds_in_a_row_remove_at_once(at_once):
    bench = fight(wounds_remove_at_once=at_once)
    for position in (4, 6, 8):
        track.wound(bench.place(ANA, position).stage, ANA)
    assert not bench.endeavor.fighter(ANA).out
    bench.place(ANA, 4).do(GM, "Wound", answers={"Who": "Ana"})
    assert bench.endeavor.fighter(ANA).out == at_once


def test_a_campaign_from_before_the_house_rule_keeps_its_way():
    assert Setup.load({"version": 1, "hardy_die": 6}) == Setup(
        wounds_remove_at_once=True, hardy_die=6
    )
    assert not Setup.load(Setup().dump()).wounds_remove_at_once


def test_three_wounds_in_a_row_wait_for_a_monstrous_combo():
    bench = fight({IMP: ("Head", 10), ANA: ("Head", 8), BO: ("Head", 4)})
    for who in (ANA, ANA, ANA, BO):
        track.wound(bench.stage, who)
    assert not bench.pass_all().endeavor.fighter(ANA).out
    bench.do(IMP, "Perform a Combo", answers={"Target": "Ana"})
    assert [bench.endeavor.fighter(who).out for who in (ANA, BO)] == [True, False]


def test_a_monstrositys_hit_wounds_and_busts_move_the_victim_up():
    bench = fight({IMP: ("Hurt", 6)}).strike(IMP, BO)
    assert (bench.endeavor.positions("Wound", BO), bench.position(BO)) == ({0}, 1)


@pytest.mark.parametrize(("start", "end"), [(8, 9), (10, 10)])
def test_its_boons_move_it_up_to_its_sp_at_most(start, end):
    assert fight({IMP: ("Hurt", 1, 10)}).place(IMP, start).strike(IMP, BO).position(IMP) == end


@pytest.mark.parametrize(
    ("faces", "schemes"), [([4], set()), ([5], {10}), ([8], {10, 11}), ([1, 10], {10, 11, 12})]
)
def test_its_advance_adds_schemes(faces, schemes):
    bench = fight({IMP: ("Head", *faces)}).turn_of(IMP).do(IMP, "Advance").close()
    assert bench.endeavor.positions("Scheme") == schemes


def test_protect_adds_a_rank_for_each_blessing_until_the_next_turn():
    bench = fight({ANA: ("Head", 6), IMP: ("Hurt", 8)}).turn_of(ANA)
    bench.do(
        ANA,
        "Protect",
        answers={"Protect": "Bo", "Blessings": ["2 (temporary)", "2 (temporary), no. 2"]},
    )
    assert str(bench.strike(IMP, BO, 2).check.demand) == "Hard"  # from Easy
    assert len(bench.next_round().line_up().endeavor.wards) == 1
    assert bench.turn_of(ANA).do(ANA, "Pass").endeavor.wards == ()


def test_protect_can_hinder_advances():
    bench = fight({IMP: ("Head", 8)}).do(
        ANA, "Protect", answers={"Protect": "Our side, against Advances"}
    )
    assert str(bench.turn_of(IMP).do(IMP, "Advance", 2).check.demand) == "Hard"


def test_passing_and_delaying_leave_one_free_to_help():
    bench = fight(cy=sheet()).do(ANA, "Delay").do(BO, "Pass").do(CY, "Advance")
    assert [bench.can(who, "Help") for who in (ANA, BO, IMP)] == [True, True, False]
    bench.close().do(IMP, "Pass").do(ANA, "Advance")
    assert [bench.can(who, "Help") for who in (BO, CY)] == [True, False]


def test_whoever_is_out_of_the_endeavor_cannot_help():
    bench = Bench(bo=sheet(blessings=[4])).begin().line_up()
    bench.do(GM, "Take out", answers={"Who": "Bo"}).turn_of(ANA).do(ANA, "Advance")
    assert not bench.can(BO, "Help")


def test_a_unique_skill_is_two_actions_for_a_pair():
    bench = fight({ANA: ("Hurt", 8)}).turn_of(ANA).do(ANA, "Unique Skill")
    assert not bench.can(ANA, "Unique Skill")
    bench.strike(ANA, IMP).strike(ANA, IMP)
    assert (bench.position(IMP), len(bench[ANA].temporary), bench.endeavor.turn) == (2, 2, BO)


def test_an_ally_combo():
    bench = fight({ANA: ("Head", 8)}, hag=monster()).place(BO, 3).pass_all()
    bench.do(ANA, "Perform a Combo")
    assert (bench.position(ANA), bench[ANA].temporary) == (4, ())
    bench.do(ANA, "Move down").do(BO, "Move down", answers={"How far": 1})
    bench.do(ANA, "Push", answers={"Target": "Imp", "How far": 3})
    bench.do(ANA, "Push", answers={"Target": "Hag"}).do(ANA, "End the Combo")
    assert [bench.position(who) for who in (ANA, BO, IMP, HAG)] == [0, 2, 7, 8]
    assert bench.endeavor.round == 2


def test_a_combo_moves_each_opponent_once_by_their_whole_share():
    bench = fight({ANA: ("Head", 8)}, imp=monster(10, [3])).place(ANA, 9).pass_all()
    bench.do(ANA, "Perform a Combo").do(ANA, "Move down", answers={"How far": 13})
    bench.do(ANA, "Push", answers={"How far": 3}).do(ANA, "Push", answers={"How far": 10})
    assert (bench.position(IMP), bench.endeavor.round) == (10, 2)


def test_ending_a_combo_uses_all_that_was_given():
    bench = fight({ANA: ("Head", 8)}, imp=monster(20)).place(BO, 9).pass_all()
    bench.do(ANA, "Perform a Combo").do(BO, "Move down").do(ANA, "End the Combo")
    assert [bench.position(who) for who in (ANA, BO, IMP)] == [4, 0, 11]


@pytest.mark.parametrize(
    ("face", "claims", "position"), [(3, 1, 1), (4, 1, 1), (5, 0, 1), (6, 0, 2)]
)
def test_an_aided_success_counts_as_5(face, claims, position):
    bench = fight({ANA: ("Head", face)}).turn_of(ANA).do(ANA, "Advance")
    assert (bench.do(ANA, "Claim Cards") if claims else bench).close().position(ANA) == position


def test_a_spark_stays_on_the_position_roll():
    bench = fight({ANA: ("Head", 4)}, ana=sheet(Head=6, Heart=6, blessings=[3, 3])).turn_of(ANA)
    bench.do(ANA, "Unique Skill").do(ANA, "Advance").do(ANA, "Spark", 6).close()
    assert bench.do(ANA, "Advance").close().position(ANA) == 5 + 5


def test_a_limit_on_stats_covers_the_second_die_of_a_spark():
    bench = (
        Bench(sheet(blessings=[3, 3])).begin().do(GM, "Limit", answers={"Only": ["Head", "Hand"]})
    )
    assert set(bench.options(ANA, "Roll for position", "Spark")) == {"Head", "Hand"}
    bench.line_up().do(ANA, "Advance")
    assert bench.options(ANA, "Spark", "Spark") == ["With Hand"]


def test_no_npc_rolls_the_players_hardy_die():
    bench = Bench(optional_stat="Hardy", hardy_die=10).begin()
    assert "Hardy d10" in bench.options(ANA, "Roll for position", "Stat")
    assert "Hardy d10" not in bench.options(IMP, "Roll for position", "Stat")
    with pytest.raises(Refusal, match="players' die"):
        bench.roll(IMP, "Hardy")


def test_a_targets_haze_can_be_rolled_in_place_of_the_position_roll():
    bench = fight({IMP: ("Hurt", 2)}, ana=sheet(Haze=10), optional_stat="Haze").turn_of(IMP)
    bench.do(IMP, "Attack with their Haze").do(ANA, "Defend with", 9).close()
    assert (bench.dice.rolled[-1], bench.endeavor.positions("Wound", ANA)) == ((10, 9), {0})


def test_in_a_race_protect_hinders_the_rivals_advances():
    bench = Bench()
    rounds.begin(bench.stage, Endeavor(monstrous=False), [ANA, BO], [])
    bench.line_up().do(ANA, "Protect", answers={"Protect": "Our side, against Advances"})
    assert str(bench.do(BO, "Advance", 2).check.demand) == "Hard"


def test_a_latecomer_joins_the_side_that_is_usual_for_them():
    bench = Bench(hag=monster())
    rounds.begin(bench.stage, Endeavor(), [ANA], [IMP])
    bench.do(GM, "Bring in", answers={"Who": ["Bo", "Hag"]})
    assert [bench.endeavor.fighter(who).side for who in (BO, HAG)] == ["allies", "opponents"]


def test_outsiders_and_those_who_are_out_have_no_moves_on_an_actions_check():
    bench = Bench(sheet(Head=8), sheet("Mischievous", items=["Horn"]), cy=sheet(blessings=[4]))
    rounds.begin(bench.stage, Endeavor(), [ANA, BO], [IMP])
    bench.line_up({ANA: ("Head", 8)}).do(GM, "Take out", answers={"Who": "Bo"})
    bench.turn_of(ANA).do(ANA, "Advance")
    assert not (bench.can(BO, "Mischievous") or bench.can(CY, "Help"))


def test_an_ally_declares_victory_from_30():
    bench = fight({ANA: ("Head", 8)}).pass_all()
    assert not bench.place(ANA, 29).can(ANA, "Declare Victory")
    assert bench.place(ANA, 30).do(ANA, "Declare Victory").endeavor.winner == Side.ALLIES


def test_a_monstrous_combo_wounds_one_and_any_with_under_half_its_blessings():
    bench = fight({IMP: ("Head", 10), ANA: ("Head", 8), BO: ("Head", 4)}, cy=sheet()).pass_all()
    assert bench.options(IMP, "Perform a Combo", "Also") == ["Cy"]
    bench.do(IMP, "Perform a Combo", answers={"Target": "Ana"})
    assert [len(bench.endeavor.positions("Wound", who)) for who in (ANA, BO, CY)] == [1, 0, 1]
    assert bench[IMP].temporary == ()


def test_a_monstrosity_declares_victory_with_10_schemes_in_a_row():
    bench = fight({IMP: ("Head", 8)}).pass_all()
    track.scheme(bench.stage, IMP, 9)
    track.scheme(bench.place(IMP, 8).stage, IMP, 1)
    assert not bench.can(IMP, "Declare Victory")
    track.scheme(bench.stage, IMP, 1)
    assert bench.do(IMP, "Declare Victory", answers={"Target": "Bo"}).endeavor.fighter(BO).out


@pytest.mark.parametrize("tags", [[], ["Unique"]])
def test_the_unique_tag(tags):
    bench = fight({IMP: ("Head", 4)}, imp=monster(tags=tags)).turn_of(IMP)
    assert bench.can(IMP, "Unique Skill") == bool(tags)


def test_the_revenge_tag():
    imp = monster(10, [3], ["Revenge"], Hurt=8)
    bench = fight({ANA: ("Hurt", 8), IMP: ("Hurt", 8)}, imp=imp).strike(ANA, IMP)
    assert bench.options(IMP, "Attack", "Target") == ["Ana"]
    bench.do(IMP, "Attack").do(ANA, "Defend with").close()
    assert bench.endeavor.positions("Wound", ANA) == {0}
    assert not bench.endeavor.fighter(IMP).acted


def test_the_unrelenting_tag():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, [2, 3], ["Unrelenting"])).strike(ANA, IMP)
    assert len(bench.pass_all().endeavor.tasks) == 1
    bench.do(IMP, "Hold back").do(ANA, "Take none").line_up({ANA: ("Hurt", 8)}).strike(ANA, IMP)
    assert len(bench.pass_all().endeavor.tasks) == 2


def test_the_horde_tag_lasts_as_long_as_the_recovery_button():
    bench = fight({ANA: ("Hurt", 8), IMP: ("Head", 2, 4)}, imp=monster(10, [3], ["Horde"]))
    assert bench.endeavor.fighter(IMP).roll.total == 4
    assert bench.strike(ANA, IMP).next_round().line_up().endeavor.fighter(IMP).roll.dropped == ()


@pytest.mark.parametrize("recovery", [[], [3]])
def test_the_immunity_tag_needs_a_recovery_button_and_never_holds_a_check_up(recovery):
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, recovery, ["Immunity"]))
    assert bench.turn_of(ANA).do(ANA, "Violent").do(IMP, "Defend").can(IMP, "Immunity") == bool(
        recovery
    )
    assert bench.do(ANA, "Done").check.finished


def test_the_immunity_tag_makes_an_attack_fail():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, [5], ["Immunity"])).turn_of(ANA)
    bench.do(ANA, "Violent").do(IMP, "Immunity").do(IMP, "Defend").close()
    assert (bench.verdict, bench.position(IMP)) == ((False, 0, 0), 10)


def test_a_group_shares_its_movement_and_a_global_button_stops_anyone():
    bench = Bench().begin(monstrous=False).line_up()
    button = {"Name": "Gate", "Position": 2, "Effect": "Ends the movement, once"}
    bench.do(GM, "Add a button", answers=button)
    bench.do(GM, "Move on the track", answers={"Who": ["Ana", "Bo"], "By": 7})
    bench.do(ANA, "Take movement", answers={"How far": 3}).do(BO, "Take movement")
    assert [bench.position(who) for who in (ANA, BO, IMP)] == [2, 4, 0]
    assert bench.endeavor.tasks == ()


def test_the_gm_limits_stats_and_actions():
    bench = Bench().begin().do(GM, "Limit", answers={"Only": ["Head"], "Barred": ["Advance"]})
    assert bench.options(ANA, "Roll for position", "Stat") == ["Head d4"]
    assert not bench.line_up().can(ANA, "Advance")


def _answers(move, rng):
    def answer(ask):
        if isinstance(ask, Choose):
            most = min(ask.most, len(ask.options))
            return rng.sample(list(ask.options), rng.randint(ask.least, most))
        return rng.randint(ask.low, ask.high) if isinstance(ask, Amount) else "Words"

    return {ask.label: answer(ask) for ask in move.asks}


def _anyone(rng, make):
    specials = rng.sample(list(Spec), 8)
    conditions = rng.sample(list(ConditionName), 2)
    return make(
        aptitudes=[{"name": f"Art {n}", "specialization": {"name": n}} for n in specials],
        conditions=[f"{c} Head" if on_a_stat(c) else c for c in conditions],
        upgraded_ethic=rng.choice(list(UpgradedEthic)),
        blessings=[rng.randint(1, 6) for _ in range(6)],
        items=["Horn"],
        **{stat: rng.choice([6, 8, 10]) for stat in ("Head", "Hand", "Heart", "Hurt")},
    )


@settings(max_examples=12)
@given(st.integers())
def test_any_legal_move_leaves_valid_state_and_another_move(seed):
    rng = random.Random(seed)
    imp = _anyone(rng, lambda **fields: monster(14, [3, 6], list(Tag), **fields))
    bench = Bench(
        _anyone(rng, sheet), _anyone(rng, sheet), imp, optional_stat=rng.choice(OPTIONAL[-5:])
    )
    stage = bench.begin().stage
    stage.dice.seed(seed)
    for _ in range(120):
        if stage.open_check and stage.check.finished:
            stage.open_check = None
        if stage.endeavor.segment == Segment.OVER:
            break
        legal = reactions.moves(stage, stage.in_view) if stage.open_check else rounds.moves(stage)
        assert legal, stage.endeavor
        recharges = [m for who in stage.roles for m in uses(stage, who) if m.label != "Calm"]
        move = rng.choice(recharges if recharges and rng.random() < 0.15 else legal)
        before = {name: copy(value) for name, value in vars(stage).items() if name != "dice"}
        with suppress(Refusal):  # such as a Spark of a Stat with itself
            move.play(_answers(move, rng))
            carry_on(stage)
            before = {"lines": []}
        vars(stage).update(before)
    assert Endeavor.load(stage.endeavor.dump()) == stage.endeavor
    assert all(Sheet.load(each.dump()) == each for each in stage.changed.values())
    assert all(fighter.position >= 0 for fighter in stage.endeavor.fighters)


def test_help_stays_on_the_position_roll_with_its_bust():
    bench = fight({ANA: ("Head", 6)}, bo=sheet(blessings=[4])).turn_of(ANA).do(ANA, "Unique Skill")
    bench.do(ANA, "Advance").do(BO, "Help", answers={"Pay": "4, for +2"})
    assert (bench.do(ANA, "Advance").values, bench.verdict) == ([8], (True, 0, 1))
    assert not bench.can(BO, "Help") and bench.position(ANA) == 3 + 3


def test_revenge_uses_a_position_roll_that_was_sparked():
    imp = monster(10, [3], ["Revenge"], Hurt=4, blessings=[3, 3])
    bench = fight({ANA: ("Hurt", 8), IMP: ("Hurt", 2)}, imp=imp).turn_of(IMP)
    bench.do(IMP, "Violent", answers={"Target": "Bo"}).do(BO, "Defend with")
    bench.do(IMP, "Spark", 4).close().strike(ANA, IMP)
    assert bench.do(IMP, "Attack").do(ANA, "Defend with").values == [6]


def test_a_barred_attack_is_not_made_out_of_turn():
    bench = fight({ANA: ("Hurt", 8)}, imp=monster(10, [3], ["Revenge"]))
    bench.do(GM, "Limit", answers={"Barred": ["Non-violent Attack"]}).strike(ANA, IMP)
    assert (bench.position(IMP), bench.endeavor.tasks) == (10, ())


def test_each_of_a_group_takes_its_movement_once_and_the_last_takes_the_rest():
    bench = fight(imp=monster(10, [3]), hag=monster(20))
    bench.do(GM, "Move on the track", answers={"Who": ["Imp", "Hag"], "By": -13})
    bench.do(IMP, "Take movement", answers={"How far": 3})
    assert not bench.can(IMP, "Take movement")
    assert bench.move(HAG, "Take movement").says == "Take movement: down 10"
    assert [bench.do(HAG, "Take movement").position(HAG), bench.position(IMP)] == [10, 10]


def test_protect_is_offered_only_as_far_as_it_can_hinder_anything():
    bench = fight({ANA: ("Head", 10)}, past_hard_is_complex=True).turn_of(ANA)
    assert bench.move(ANA, "Protect").asks[1].most == 3
    bench.do(GM, "Limit", answers={"Barred": ["Advance"]})
    assert bench.options(ANA, "Protect", "Protect") == ["Ana", "Bo"]
    alone = Bench()
    rounds.begin(alone.stage, Endeavor(monstrous=False), [ANA], [])
    assert not alone.line_up().can(ANA, "Protect")


def test_the_same_button_is_not_added_twice():
    bench = fight().do(GM, "Add a button", answers={"Name": "Gate"})
    with pytest.raises(Refusal, match="Gate is on 1 already"):
        bench.do(GM, "Add a button", answers={"Name": "Gate"})


def test_ties_go_to_allies_even_if_they_joined_later():
    bench = Bench()
    rounds.begin(bench.stage, Endeavor(), [ANA], [IMP])
    bench.do(GM, "Bring in", answers={"Who": "Bo"}).line_up({ANA: ("Head", 2)})
    assert (rounds.turn_order(bench.stage), rounds.tied(bench.stage)) == ([ANA, BO, IMP], [BO, IMP])
    assert rounds.tied(bench.do(ANA, "Delay").stage) == [IMP]
    bench.stage.edit(ANA, endeavor_blessings=())
    assert (bench.pass_all().endeavor.turn, rounds.tied(bench.stage)) == (BO, [IMP])


@pytest.mark.parametrize(("face", "over"), [(7, False), (8, True)])
def test_a_race_is_won_by_reaching_the_finish_line(face, over):
    bench = Bench(STRONG)
    rounds.begin(bench.stage, Endeavor(monstrous=False, finish_line=4), [ANA], [IMP])
    bench.line_up({ANA: ("Head", face)}).turn_of(ANA).do(ANA, "Advance")
    assert (bench.endeavor.finished, bench.endeavor.winner) == (over, "allies" if over else None)
