from rules.aptitude.sheet import Sheet


async def test_a_plain_roll_and_the_odds_need_no_campaign(table):
    table.dice.script(2, 4, 5)
    roll = await table.ana.slash("aa roll", pool=3, cost=1)
    assert "Success · Overflow +1" in roll.text and not roll.private and not roll.card.buttons
    odds = await table.ana.slash("aa odds", pool=5, cost=3, pips=2)
    assert "86.5% to succeed" in odds.text and "Without bumping: 50.0%" in odds.text
    assert odds.card.files["picture0.png"].startswith(b"\x89PNG")


async def test_from_an_empty_channel_to_a_roll_in_four_interactions(table):
    await table.ana.slash("sheet")
    await table.ana.press("Start Affinity and Aptitude")
    await table.ana.choose("Play a ready-made", "Quill")
    table.dice.script(4, 4, 1)
    assert "Quill rolls Prowess" in (await table.ana.choose("Roll…", "Prowess")).text


async def test_bump_reset_finish_and_close(party):
    party.dice.script(2, 3, 6)
    card = (await party.ana.slash("aa roll", affinity="acuity", cost=3)).card
    assert card.buttons[:2] == ["Reach the Cost · 3 Generic", "+1 success · 1 Generic"]
    await party.ana.press("Reach the Cost")
    assert (await party.sheet("Brannoch", Sheet)).generic == 0
    await party.ana.press("Reset")
    assert (await party.sheet("Brannoch", Sheet)).generic == 3
    await party.ana.choose("Bump another die", "2→4")
    await party.ana.press("Finish")
    await party.ana.press("Complication")
    await party.ana.press("Close")
    assert card.text.startswith("Success, at a price") and not card.buttons
    assert (await party.sheet("Brannoch", Sheet)).generic == 2


async def test_two_open_rolls_cannot_spend_the_same_aptitude(party):
    party.dice.script(1, 6, 6, 1, 6, 6)
    first = (await party.ana.slash("aa roll", affinity="Acuity", cost=3)).card
    second = (await party.ana.slash("aa roll", affinity="Acuity", cost=3)).card
    old = second.frozen()
    await party.ana.press("Reach the Cost · 3 Generic", on=first)
    assert second.buttons == ["Finish", "GM…"]
    await party.refused(party.ana.press("Reach the Cost", on=old), "no longer be paid for")


async def test_thirty_dice_stay_usable(party):
    await party.put_sheet("Brannoch", Sheet(base=30, generic=40))
    party.dice.script(*[1, 2, 3, 4, 5, 6] * 5)
    card = (await party.ana.slash("aa roll", affinity="Fire", cost=22)).card
    assert len(card.buttons) == 4
    await party.ana.press("Reach the Cost · 9 Generic")  # five 3s and two 2s
    assert "22 successes · Overflow 0" in card.text


async def test_a_negotiated_effect(party):
    party.dice.script(4, 5, 6)
    await party.ana.slash("aa roll", affinity="Acuity")
    await party.ana.press("Negotiate")
    await party.refused(party.ana.fill({"What": "A bell", "Change": "many"}), "whole number")
    await party.ana.press("Negotiate")
    assert "Overflow 0" in (await party.ana.fill({"What": "A bell", "Change": "-3"})).text


async def test_help_lands_on_the_chosen_ally(party):
    party.dice.script(4, 5, 6)
    await party.ana.slash("aa roll", affinity="Acuity", cost=1)
    await party.ana.press("Help or block")
    await party.ana.choose("Pass 1 success", "Quill")
    await party.ana.press("Pass 1 success for Quill, and close")
    assert [(await party.sheet(name, Sheet)).help for name in ("Quill", "Ilsabet")] == [2, 0]


async def test_the_gm_strikes_a_claim_and_changes_the_cost(party):
    party.dice.script(1, 1, 4, 4, 6, 6)
    card = (await party.cy.slash("aa roll", affinity="Climbing", cost=2)).card
    await party.refused(party.cy.press("GM…"), "for GMs")
    await party.gm.press("GM…")
    await party.gm.choose("Strike a claim", "Climbing")
    await party.gm.press("Change the Cost")
    await party.gm.fill({"Cost": 3})
    assert "2 successes · 1 short" in card.text and "Climbing" not in card.text


async def test_a_call_is_answered_with_one_click(party):
    card = (await party.gm.slash("aa call", affinity="Fire", cost=2)).card
    assert card.pinged == [player.id for player in party.players]
    party.dice.script(5)
    assert "Brannoch rolls Fire" in (await party.ana.press("Roll", on=card)).text
    await party.refused(party.ana.press("Roll", on=card), "None of your characters")
    await party.bo.press("Roll with", on=card)
    party.dice.script(*[4] * 12)
    claimed = await party.bo.fill({"Specialties": "Fine work", "Equipment": "Flash powder"})
    assert "12 dice: Fire 6 + Fine work 2" in claimed.text
    assert (await party.sheet("Ilsabet", Sheet)).item("Flash powder").uses == 1
    assert "To roll: Quill" in card.text


async def test_combined_magic_follows_the_house_rule(party):
    party.dice.seed(1)
    assert "7 dice" in (await party.bo.slash("aa roll", affinity="Wind", second="Fire")).text
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Combined magic: Roll both")
    assert "11 dice" in (await party.bo.slash("aa roll", affinity="Wind", second="Fire")).text


async def test_bad_input_says_what_would_work(party):
    ana = party.ana
    await party.refused(ana.slash("aa roll", affinity="Akuity"), "Did you mean Acuity?")
    await party.refused(ana.slash("aa roll"), "Name an affinity")
    await party.refused(ana.slash("aa roll", affinity="Fire", character="Quill"), "or a GM can")
    await party.refused(ana.slash("aa attack", target="Brannoch"), "own target")
    await party.refused(ana.slash("aa attack", target="Nobody"), "Choose from Brannoch")
    await party.refused(ana.slash("aa call", affinity="Fire"), "Only a GM")
    await party.refused(ana.slash("aa spend", currency="Fame", amount=3), "only 2")
    await party.refused(ana.slash("aa improve", affinity="Determination"), "takes 5 points")
    too_high = party.gm.slash("character set", character="Quill", what="Fire", to=100)
    await party.refused(too_high, "from 0 to 99")
