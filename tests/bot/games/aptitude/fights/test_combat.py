import pytest

from rules.aptitude.sheet import Sheet


@pytest.fixture
async def fight(party):
    await party.gm.slash("character opponent", name="Toll Bandit")
    await party.gm.slash("aa combat", foes="Toll Bandit")
    await party.ana.press("Make a Move")
    await party.bo.press("Play a Part")
    await party.cy.press("Wait Your Turn")
    await party.gm.press("Wait Your Turn")
    await party.gm.choose("Who goes first", "Ilsabet")
    return party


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


async def test_keep_fighting_risks_a_consequence(party):
    await party.gm.slash("aa damage", characters="Quill", amount=9)
    await party.refused(party.ana.press("Keep Fighting"), "or a GM can")
    await party.cy.press("Keep Fighting")
    await party.gm.slash("aa damage", characters="Quill", amount=1)
    await party.gm.press("Name a consequence")
    await party.gm.fill({"What": "A limp"})
    assert "A limp" in (await party.cy.slash("sheet")).text


async def test_lying_low_leaves_the_round(fight):
    await fight.gm.slash("aa damage", characters="Ilsabet", amount=20)
    await fight.bo.press("Lay Low")
    assert "Brannoch acts" in fight.gm.card("Round 1").text
    await fight.refused(
        fight.gm.slash("aa attack", target="Toll", character="Ilsabet"), "lying low"
    )
