"""Single rolls and Advantage, through the bot."""

import pytest

from tests.bot.games.three_d20.helpers import (
    awaited,
    house_rule,
    pools,
    reads,
    second_character,
    sheet,
    spend_only_before,
)


async def test_plain_rolls_and_odds_need_no_campaign(table):
    table.dice.script(4, 17, 11, 4, 17, 11, 4, 17, 11)
    plain = await table.ana.slash("3d20 roll", bonus=2, difficulty="Medium")
    assert "Good: success" in plain.text and "4 17 [11] → 13\n11 + 2 bonus = 13" in plain.text
    assert not plain.private and not plain.card.buttons
    worse = await table.ana.slash("3d20 roll", bonus=2, increases=-1, dangerous=True)
    assert "Very Bad" in worse.text and "[4] 17 11 → 6" in worse.text
    assert "4 17 11 → 20" in (await table.ana.slash("3d20 roll", bonus=0, increases=2)).text

    odds = await table.ana.slash("3d20 odds", bonus=0, difficulty="Medium")
    assert "64.8% to succeed" in odds.text and "Increase: 93.6%, which adds 28.8%" in odds.text
    assert odds.card.files
    sure = await table.ana.slash("3d20 odds", bonus=0, increases=2, opposition=1, their_increases=2)
    assert "Mixed 100.0%" in sure.text
    assert (await table.ana.slash("3d20 odds", bonus=0, their_increases=1)).refused


async def test_from_an_empty_channel_to_a_first_roll(table):
    await table.gm.slash("campaign start", game="3d20")
    await table.ana.choose("Play a ready-made", "Hesper")
    await table.ana.choose("Roll…", "Lift")
    await table.ana.choose("Difficulty", "Hard")
    table.dice.script(*reads(14))
    assert "Good: success" in (await table.ana.press("Roll")).text


async def test_each_choice_is_for_the_right_person(party):
    gm, ana, bo = party.gm, party.ana, party.bo
    party.dice.script(*reads(14))
    best = await ana.slash("3d20 roll", skill="Lift")
    assert best.card.buttons == ["Take 1 Advantage", "Something extra", "GM…"]
    await party.refused(bo.press("Take 1 Advantage"), "can act for Hesper")
    assert (await ana.press("Take 1 Advantage")).card.buttons == ["GM…"]

    party.dice.script(*reads(5))
    worst = await bo.slash("3d20 roll", skill="Lift")
    assert awaited(party, worst.card) == [gm]
    await party.refused(bo.press("Severe repercussion"), "Only a GM")
    await gm.press("GM takes 2 Advantage")

    party.dice.script(*reads(10))
    assert "Mixed: success, at a price" in (await bo.slash("3d20 roll", skill="Lift")).text
    assert "A repercussion" in (await gm.press("Repercussion")).text
    assert await pools(party) == [2, 1, 0, 0]
    assert "2 · GM" in (await gm.slash("3d20 advantage")).text


async def test_the_gm_amends_spends_for_a_player_strikes_and_calls_off(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 award", characters="Hesper", amount=2)
    card = (await ana.slash("3d20 roll", skill="Lift", wait=True)).card
    await ana.press("Increase")
    await gm.press("GM…")
    await gm.press("Change the roll")
    await gm.fill({"Skill": "climb", "Difficulty": "Hard", "Other bonus": 2, "Dangerous": "Yes"})
    assert "Roll Climb: Hard" in card.text and "other bonus +2 · Dangerous" in card.text
    assert not card.menus
    await gm.choose("Strike a spend", "Hesper: Increase")
    assert await pools(party) == [0, 2, 0, 0]
    await gm.choose("Spend for a player", "Decrease")
    await gm.fill({})
    assert await pools(party) == [0, 1, 0, 0]
    await gm.press("Call it off")
    assert "Called off" in card.text and await pools(party) == [0, 2, 0, 0]


async def test_advantage_is_spent_after_the_dice_and_the_gms_price_follows(party):
    gm, ana = party.gm, party.ana
    await house_rule(party, "Mixed or worse: The GM always")
    await gm.slash("3d20 award", characters="Hesper", amount=2)
    party.dice.script(1, 8, 1)
    card = (await ana.slash("3d20 roll", skill="Lift")).card
    assert card.buttons[:2] == ["Increase Hesper: success · 1 Advantage", "Keep it: failure"]
    assert "Very Bad" in card.text and await pools(party) == [2, 2, 0, 0]
    await ana.press("Increase Hesper")
    assert "Mixed" in card.text and await pools(party) == [1, 1, 0, 0]
    assert "Increase Hesper: Very Good · 1 Advantage" in card.buttons
    await party.refused(gm.press("Decrease Hesper"), "/screen")


async def test_the_gm_can_decrease_a_typed_roll(party):
    await party.gm.slash("3d20 award", gm=True)
    party.dice.script(3, 11, 12)
    card = (await party.ana.slash("3d20 roll", skill="Lift", wait=False)).card
    await party.gm.press("Decrease Hesper: Bad · 1 Advantage")
    assert "Bad: failure" in card.text and await pools(party) == [0, 0, 0, 0]


async def test_by_house_rule_a_roll_waits_for_its_roller_and_the_gm_and_is_then_final(party):
    gm, ana = party.gm, party.ana
    await spend_only_before(party)
    await gm.slash("3d20 award", characters="Hesper", gm=True)
    card = (await ana.slash("3d20 roll", skill="Lift")).card
    await ana.press("Roll")
    assert awaited(party, card) == [gm]
    await gm.press("Decrease Hesper")
    assert awaited(party, card) == [ana]
    party.dice.script(10, 15, 20)
    await ana.press("Roll")
    assert "[10] 15 20" in card.text and card.buttons == ["GM…"]


async def test_advantage_from_a_players_own_easy_terms_waits_for_the_gm(party):
    gm, ana = party.gm, party.ana
    party.dice.script(*reads(10, 10, 3))
    for verdict, held in (("No Advantage", 0), ("Allow the Advantage", 1)):
        await ana.slash("3d20 roll", skill="Lift", difficulty="Very Easy")
        assert "waits for the GM" in (await ana.press("Take 1 Advantage")).text
        await gm.press(verdict)
        assert await pools(party) == [0, held, 0, 0]
    asked = await ana.slash("3d20 help", target="Corvin", skill="Lift", difficulty="Very Easy")
    assert "Hesper asks to Help Corvin with Lift, at Very Easy" in asked.text
    assert len(party.dice.rolled) == 6
    await gm.press("Allow it")
    assert await pools(party) == [0, 1, 1, 0]


async def test_another_players_roll_does_not_end_a_draft(party):
    di = party.join("di")
    await di.slash("3d20 create")
    await di.fill({"Name": "Odo"})
    party.dice.script(*reads(13, 10))
    await party.bo.slash("3d20 oppose", skill="Convince", target="Odo")
    assert (await sheet(party, "Odo")).draft


async def test_opposed_rolls(party):
    gm, ana, bo = party.gm, party.ana, party.bo
    party.dice.script(*reads(7, 15))
    both = await ana.slash("3d20 oppose", skill="Shove", target="Corvin", against="Balance")
    assert "Difference: 10 − 16 = -6" in both.text and "Very Bad: failure" in both.text
    await bo.press("Take 1 Advantage (Corvin)")
    await gm.press("GM takes 2 Advantage (Hesper)")
    assert await pools(party) == [2, 0, 1, 0]

    await gm.slash("3d20 call", skill="Shove", characters="Hesper", opposition=4)
    await gm.press("Increase Opposition")
    party.dice.script(*reads(12), 1, 9, 2)
    assert "Difference: 15 − 13 = 2" in (await ana.press("Roll")).text


async def test_help_earns_the_other_an_advantage(party):
    gm, ana, bo, cy = party.gm, *party.players
    called = (await gm.slash("3d20 call", skill="Climb", characters="Hesper")).card
    assert not called.button("Increase")
    await bo.press("Help…")
    party.dice.script(*reads(7))
    assert "Hesper gains 1 Advantage" in (await bo.fill({"With which skill": "Climb"})).text
    assert "Increase Hesper · 1 Advantage" in called.buttons
    party.dice.script(*reads(9))
    failed = await cy.slash("3d20 help", target="Hesper", skill="Medicine", difficulty="Hard")
    assert "Hesper gains nothing" in failed.text and await pools(party) == [1, 1, 0, 0]
    await party.refused(ana.slash("3d20 help", target="Hesper", skill="Lift"), "themselves")


@pytest.mark.parametrize("wait", [True, False])
async def test_help_leaves_the_roll_that_it_is_for_open_before_its_dice_or_after(party, wait):
    ana, bo = party.ana, party.bo
    own, helping = (2, 3, 12), reads(12)
    party.dice.script(*(*helping, *own) if wait else (*own, *helping))
    card = (await ana.slash("3d20 roll", skill="Lift", wait=wait)).card
    await bo.press("Help…")
    await bo.fill({"With which skill": "Climb"})
    await ana.press("Increase Hesper", on=card)
    if wait:
        await ana.press("Roll", on=card)
    assert "Good: success" in card.text and await pools(party) == [0, 0, 0, 0]


async def test_throwing_one_held_roll_throws_the_other_first(party):
    ana = party.ana
    lift, run = [(await ana.slash("3d20 roll", skill=s, wait=True)).card for s in ("Lift", "Run")]
    party.dice.script(*reads(11, 13))
    await ana.press("Roll", on=run)
    assert "11 + 3 Lift = 14" in lift.text and "13 + 1 Run = 14" in run.text


async def test_bad_rolls_are_refused(party):
    ana = party.ana
    await party.refused(ana.slash("3d20 roll"), "Name a skill")
    await party.refused(ana.slash("3d20 roll", bonus=1, wait=True), "without character or wait")
    await party.refused(ana.slash("3d20 roll", skill="Snek"), "Did you mean Sneak")
    await party.refused(ana.slash("3d20 roll", skill="Ride (horse)"), "similar skill")
    await party.refused(ana.slash("3d20 oppose", skill="Lift"), "Name a target")
    await party.refused(ana.slash("3d20 oppose", skill="Lift", target="Hesper"), "their own")
    await party.refused(ana.slash("3d20 oppose", skill="Drive", target="Corvin"), "against")


async def test_choices_that_nobody_makes_are_advantage_and_do_not_pile_up(party):
    party.dice.script(*reads(7, 7, 20))
    cards = [(await party.ana.slash("3d20 roll", skill="Lift")).card for _ in range(3)]
    assert [bool(card.buttons) for card in cards] == [False, False, True]
    await party.gm.slash("campaign session")
    assert not cards[-1].buttons and await pools(party) == [2, 1, 0, 0]


async def test_rolls_side_by_side_stay_open_though_they_share_the_gms_pool(party):
    party.dice.script(*reads(7, 10))
    cards = [(await each.slash("3d20 roll", skill="Lift")).card for each in (party.ana, party.bo)]
    for card in cards:
        await party.gm.press("GM takes 1", on=card)
    await party.gm.press("GM…", on=cards[0])
    await party.gm.press("Call it off")
    assert await pools(party) == [1, 0, 0, 0]


async def test_the_gm_can_spend_for_another_gm_who_is_voicing_an_npc(party):
    gm = party.gm
    await gm.slash("3d20 award")
    await gm.slash("campaign gm", member=party.bo)
    await gm.slash("3d20 npc", name="Rat")
    await party.bo.slash("character switch", character="Rat")
    card = (await gm.slash("3d20 call", skill="Lift", characters="Hesper")).card
    await gm.press("GM…")
    await gm.choose("Spend for a player", "Increase")
    await gm.fill({"Whose Advantage": "Corvin"})
    assert "Corvin spent 1 Advantage" in card.text


async def test_odds_are_never_rounded_to_a_certainty(table):
    """It fails only on three 1s, which is one throw in 8,000."""
    odds = (await table.ana.slash("3d20 odds", bonus=3, difficulty="Easy", increases=1)).text
    assert odds.startswith("Over 99.9% to succeed") and "Exact" not in odds
    assert "Very Bad 0.0% · Bad under 0.1%" in odds
    assert "Increase: 100.0%, which adds under 0.1%" in odds
    sure = (await table.ana.slash("3d20 odds", bonus=3, increases=2)).text
    assert sure.startswith("100.0% to succeed") and "One more Increase changes nothing" in sure


async def test_help_from_a_players_own_second_character_waits_for_the_gm(party):
    await second_character(party.ana)
    asked = await party.ana.slash("3d20 help", target="Hesper", skill="Sneak")
    assert "Tansy asks to Help Hesper with Sneak, at Medium" in asked.text and not party.dice.rolled


async def test_a_player_need_not_resist_with_the_skill_that_another_picked(party):
    """Corvin has Shove -1, and Hesper Shove +3 and Tame -1."""
    party.dice.script(*reads(13, 10))
    card = (
        await party.bo.slash("3d20 oppose", skill="Shove", target="Hesper", against="Tame")
    ).card
    assert "12 − 9 = 3" in card.text
    await party.refused(party.bo.press("Resist with Shove +3"), "can act for Hesper")
    await party.ana.press("Resist with Shove +3")
    assert "12 − 13 = -1" in card.text and not card.button("Resist with")
