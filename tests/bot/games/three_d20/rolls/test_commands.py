"""Single rolls and Advantage, through the bot."""

from bot.games.three_d20.rolls.keeping import MOST_UNANSWERED
from tests.bot.games.three_d20.helpers import house_rule, pools, reads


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
    assert best.card.buttons == ["Take 1 Advantage", "Something extra"]
    await party.refused(bo.press("Take 1 Advantage"), "whoever rolled")
    assert not (await ana.press("Take 1 Advantage")).card.buttons

    party.dice.script(*reads(5))
    worst = await bo.slash("3d20 roll", skill="Lift")
    assert worst.card.pinged == [gm.id]
    await party.refused(bo.press("Severe repercussion"), "Only a GM")
    await gm.press("GM takes 2 Advantage")

    party.dice.script(*reads(10))
    assert "Mixed: success, at a price" in (await bo.slash("3d20 roll", skill="Lift")).text
    assert "A repercussion" in (await gm.press("Repercussion")).text
    assert await pools(party) == [2, 1, 0, 0]
    assert "2 · GM" in (await bo.slash("3d20 advantage")).text


async def test_the_gm_amends_spends_for_a_player_strikes_and_calls_off(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 award", characters="Hesper", amount=2)
    card = (await ana.slash("3d20 roll", skill="Lift")).card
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


async def test_house_rules_on_advantage(party):
    gm, ana = party.gm, party.ana
    await house_rule(party, "Advantage on a roll: Also after")
    await house_rule(party, "Mixed or worse: The GM always")
    await gm.slash("3d20 award", characters="Hesper", amount=2)
    party.dice.script(1, 8, 2)
    seen = await ana.slash("3d20 roll", skill="Lift", wait=False)
    assert "Bad, so far" in seen.text
    assert "Mixed, so far" in (await ana.press("Increase")).text
    assert not (await ana.press("Accept")).card.buttons
    assert await pools(party) == [1, 1, 0, 0]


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
    assert "Increase" not in called.buttons
    await bo.press("Help…")
    party.dice.script(*reads(7))
    assert "Hesper gains 1 Advantage" in (await bo.fill({"With which skill": "Climb"})).text
    assert "Increase" in called.buttons
    party.dice.script(*reads(9))
    failed = await cy.slash("3d20 help", target="Hesper", skill="Medicine", difficulty="Hard")
    assert "Hesper gains nothing" in failed.text and await pools(party) == [0, 1, 0, 0]
    await party.refused(ana.slash("3d20 help", target="Hesper", skill="Lift"), "themselves")


async def test_bad_rolls_are_refused(party):
    ana = party.ana
    await party.refused(ana.slash("3d20 roll"), "Name a skill")
    await party.refused(ana.slash("3d20 roll", bonus=1, wait=True), "without character or wait")
    await party.refused(ana.slash("3d20 roll", skill="Snek"), "Did you mean Sneak")
    await party.refused(ana.slash("3d20 roll", skill="Ride (horse)"), "similar skill")
    await party.refused(ana.slash("3d20 oppose", skill="Lift"), "Name a target")
    await party.refused(ana.slash("3d20 oppose", skill="Lift", target="Hesper"), "their own")
    await party.refused(ana.slash("3d20 oppose", skill="Drive", target="Corvin"), "against")


async def test_choices_that_nobody_makes_do_not_pile_up(party):
    party.dice.script(*reads(7) * (MOST_UNANSWERED + 2))
    cards = [
        (await party.ana.slash("3d20 roll", skill="Lift")).card for _ in range(MOST_UNANSWERED + 2)
    ]
    assert [bool(card.buttons) for card in cards[:3]] == [False, True, True]
    await party.gm.slash("campaign session")
    assert not any(card.buttons for card in cards) and await pools(party) == [0, 0, 0, 0]
