from rules.blessed.characters.sheet import Sheet


async def test_awards_debts_and_favorability(party):
    party.dice.script(1, 1, 4, 2, 3, 6, 6, 5)
    answer = await party.gm.slash("blessed award", reason="Achievement")
    assert "Marisol gains 3 Blessings: 1, 1, 4." in answer.text and not answer.private
    await party.gm.slash("blessed award", characters="Odile", amount=2, creditor="The Ferryman")
    await party.gm.slash("blessed favor", toward="the Guild", amount=2, characters="Odile")
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Call on the Guild")
    await party.cy.fill({})
    await party.cy.choose("Use…", "Spend Blessings")
    await party.cy.fill({"Blessings": ["3", "4"], "On what": "A bribe"})
    text = (await party.cy.slash("sheet")).text
    assert "Blessings: 6 6 6 5 4\n" in text and "the Guild +1" in text and "Ferryman 2" in text


async def test_conditions_end_with_the_scene_or_when_removed(party):
    gm = party.gm
    await gm.slash("blessed condition", characters="Marisol", condition="Ache", stat="Head")
    await gm.slash("blessed condition", characters="Marisol, Odile", condition="Cursed")
    text = (await party.ana.slash("sheet")).text
    assert "Ache (Head), until the next scene" in text and "Blessings: 4 2 2" in text
    party.dice.script(1)
    check = (await party.ana.slash("blessed check", stat="Head")).card
    assert "cannot bump" in check.text
    await gm.slash("blessed scene")
    await gm.slash("blessed condition", characters="Odile", condition="Cursed", remove=True)
    assert not check.buttons and (await party.sheet("Odile", Sheet)).conditions == ()
    assert list(map(str, (await party.sheet("Marisol", Sheet)).conditions)) == ["Cursed"]


async def test_favorability_is_told_as_far_as_it_moved(party):
    favor = {"toward": "the Guild", "characters": "Odile"}
    await party.gm.slash("blessed favor", amount=97, **favor)
    assert (
        "+2 favorability with the Guild, now 99"
        in (await party.gm.slash("blessed favor", amount=5, **favor)).text
    )
    await party.refused(party.gm.slash("blessed favor", **favor), "changes nothing")
    assert await party.gm.suggest("blessed favor", "toward", "the g") == ["the Guild"]
