from rules.three_d20.sheet import Sheet
from tests.bot.games.three_d20.helpers import awaited, life, pools, reads


async def test_anyone_spends_on_a_called_roll_before_it_is_thrown(party):
    gm, ana, bo, cy = party.gm, *party.players
    await gm.slash("3d20 award", characters="Hesper, Corvin", gm=True)
    called = await gm.slash("3d20 call", skill="Swim", characters="Hesper")
    assert awaited(party, called.card) == [ana] and not called.card.menus
    await party.refused(cy.press("Increase"), "You have no Advantage")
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
    assert [awaited(party, card) for card in called.messages] == [[party.cy]]
    assert len((await party.gm.slash("3d20 call", skill="Perceive")).messages) == 3
    move = party.gm.slash("3d20 call", skill="create fire", characters="Hesper, Maribel")
    await party.refused(move, "Hesper does not have")
    assert "Magic (create fire)" in await party.cy.suggest("3d20 roll", "skill", "fire")


async def test_points_that_were_kept_back_change_no_called_roll_and_heal_nothing(party):
    ana = party.ana
    await party.put_sheet("Hesper", Sheet(life_lost=19))
    await party.gm.slash("3d20 call", skill="Lift", characters="Hesper")
    await ana.slash("sheet")
    await ana.press("Spend 67")
    await ana.press("Physical skills")
    await party.refused(ana.fill({"At +3": ["Lift"]}), "while a roll waits")
    party.dice.script(*reads(14))
    await ana.press("Roll", on=ana.card("Roll Lift"))
    await ana.press("Attributes")
    await ana.fill({"Maximum Life": 40})
    assert await life(party, "Hesper") == 1


async def test_a_called_roll_that_nobody_makes_is_thrown_as_the_session_ends(party):
    card = (await party.gm.slash("3d20 call", skill="Lift", characters="Hesper")).card
    party.dice.script(*reads(7))
    await party.gm.slash("campaign session")
    assert "Mixed" in card.text and not card.buttons and await pools(party) == [1, 0, 0, 0]


async def test_a_call_on_a_group_leaves_out_its_fallen(party):
    await party.gm.slash("character opponent", name="Ditch Robber", count=2)
    await party.gm.slash("3d20 fate", character="Ditch Robber 1", fate="Dead")
    await party.gm.slash("3d20 cooperative", skill="Run", characters="Ditch Robber")
    text = party.bo.card("Roll Run together").text
    assert "Ditch Robber 2" in text and "Ditch Robber 1" not in text
