from rules.aptitude.sheet import Sheet


async def test_awards_and_spending(party):
    await party.gm.slash("aa award", what="wind aptitude", amount=2)
    await party.gm.slash("aa award", what="Fortune", amount=3, characters="Quill")
    await party.cy.slash("aa spend", currency="fortune", note="a boat")
    sheet = await party.sheet("Quill", Sheet)
    assert (sheet.aptitude("Air"), sheet.score("Fortune")) == (2, 3)


async def test_an_award_says_what_was_really_gained_or_lost(party):
    lost = await party.gm.slash("aa award", what="Fame", amount=-5, characters="Brannoch")
    assert "loses 2 Fame, and has 0." in lost.text
    gained = (await party.gm.slash("aa award", what="Fortune", amount=98)).text
    assert "Brannoch gains 98 Fortune, and has 99.\n" in gained
    assert "Ilsabet gains 96 Fortune, and has 99, the most that a sheet holds." in gained
