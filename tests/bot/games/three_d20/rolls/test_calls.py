from tests.bot.games.three_d20.helpers import pools


async def test_anyone_spends_on_a_called_roll_before_it_is_thrown(party):
    gm, ana, bo, cy = party.gm, *party.players
    await gm.slash("3d20 award", characters="Hesper, Corvin", gm=True)
    called = await gm.slash("3d20 call", skill="Swim", characters="Hesper")
    assert called.card.pinged == [ana.id] and not called.card.menus
    await party.refused(cy.press("Increase"), "your pool has none")
    await party.refused(bo.press("Roll"), "can act for Hesper")
    await gm.press("Decrease")
    await party.together(ana.click("Increase"), bo.click("Increase"))
    await party.restart()
    party.dice.script(4, 17, 11)
    rolled = await gm.press("Roll")
    assert "[17] 11 → 19" in rolled.text and f"rolled by {gm.mention}" in rolled.text
    assert "Corvin spent 1 Advantage: Increase" in rolled.text
    assert await pools(party) == [0, 0, 0, 0]


async def test_a_call_for_a_specialized_skill_asks_those_who_have_it(party):
    called = await party.gm.slash("3d20 call", skill="create fire")
    assert [card.pinged for card in called.messages] == [[party.cy.id]]
    assert len((await party.gm.slash("3d20 call", skill="Perceive")).messages) == 3
    move = party.gm.slash("3d20 call", skill="create fire", characters="Hesper, Maribel")
    await party.refused(move, "Hesper does not have")
    assert "Magic (create fire)" in await party.cy.suggest("3d20 roll", "skill", "fire")
