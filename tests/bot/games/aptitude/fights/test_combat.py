from rules.aptitude.sheet import Sheet


async def test_an_attack_from_the_card_lands_on_its_target(fight):
    await fight.refused(fight.ana.slash("aa attack", target="Toll"), "not this character's turn")
    await fight.refused(fight.ana.press("Act…"), "It is Ilsabet's turn")
    await fight.bo.press("Act…")
    fight.dice.script(4, 4, 5, 5, 1, 1, 1)
    assert "Cost 2 (defence)" in (await fight.bo.choose("Attack…", "Toll Bandit")).text
    await fight.bo.press("Finish")
    assert "Hit for 3" in (await fight.bo.press("+1 damage ×2, and close")).text
    assert (await fight.sheet("Toll Bandit", Sheet)).health == 3
    await fight.refused(fight.bo.slash("aa attack", target="Toll"), "allows one action")


async def test_a_part_ends_with_its_roll_and_a_move_goes_on(fight):
    fight.dice.script(*[6] * 2)
    await fight.bo.slash("aa roll", affinity="Earth")
    await fight.bo.press("Greater effect ×2, and close")
    card = fight.cy.card("Round 1")
    assert card.text.startswith("Round 1: Brannoch acts") and card.pinged == [fight.ana.id]
    fight.dice.script(*[6] * 2)
    await fight.ana.slash("aa roll", affinity="Water")
    await fight.ana.press("Greater effect ×2, and close")
    card = fight.cy.sees()[-1]
    assert card.text.startswith("Round 1: Brannoch acts") and not card.pinged


async def test_no_move_two_rounds_running(fight):
    await fight.bo.press("End turn")
    await fight.ana.press("End turn")
    await fight.gm.press("Next round")
    await fight.refused(fight.ana.press("Make a Move"), "two rounds running")
    assert "Ilsabet · Make a Move" in (await fight.bo.press("Make a Move")).text


async def test_one_reaction_a_round_and_a_block_lasts_that_round(fight):
    await fight.refused(fight.ana.press("React"), "chose Wait Your Turn")
    fight.dice.script(4, 4, 4)
    await fight.cy.slash("aa roll", affinity="Prowess", ally="Brannoch")
    await fight.cy.press("Block 1 damage for Brannoch ×3, and close")
    await fight.refused(fight.cy.press("React"), "once a round")
    hit = await fight.gm.slash("aa damage", characters="Brannoch", amount=2)
    assert "takes 0 damage (2 blocked)" in hit.text
    await fight.gm.press("GM…", on=fight.gm.card("Round 1"))
    await fight.gm.press("Next round")
    assert (await fight.sheet("Brannoch", Sheet)).guard == 0
