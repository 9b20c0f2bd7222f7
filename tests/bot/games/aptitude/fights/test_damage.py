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
