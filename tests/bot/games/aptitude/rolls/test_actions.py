from rules.aptitude.sheet import Sheet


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
