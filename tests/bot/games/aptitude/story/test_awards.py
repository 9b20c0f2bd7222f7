from rules.aptitude.sheet import Sheet


async def test_awards_and_spending(party):
    await party.gm.slash("aa award", what="wind aptitude", amount=2)
    await party.gm.slash("aa award", what="Fortune", amount=3, characters="Quill")
    await party.cy.slash("aa spend", currency="fortune", note="a boat")
    sheet = await party.sheet("Quill", Sheet)
    assert (sheet.aptitude("Air"), sheet.score("Fortune")) == (2, 3)
