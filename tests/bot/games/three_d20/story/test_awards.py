from tests.bot.games.three_d20.helpers import pools


async def test_awards_and_other_spending(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 award", amount=3)
    await gm.slash("3d20 award", characters="Corvin", amount=-9)
    assert "has 1 left: A rope" in (await ana.slash("3d20 spend", note="A rope", amount=2)).text
    assert await pools(party) == [0, 1, 0, 3]
    await ana.slash("undo")
    assert await pools(party) == [0, 3, 0, 3]
    await party.refused(ana.slash("3d20 spend", note="x", amount=4), "your pool has 3")
    await party.refused(ana.slash("3d20 spend", note="x", character="Maribel"), "can act for")
    await party.refused(ana.slash("3d20 award"), "Only a GM")
