async def test_odds(table):
    answer = await table.ana.slash("blessed odds", die="d6")
    assert "44.0% to succeed" in answer.text and "Failure: 56.0%" in answer.text
    assert answer.card.files
    assert "97.2%" in (await table.ana.slash("blessed odds", die="d6", spark=True)).text
    assert "75.0%" in (await table.ana.slash("blessed odds", die="d4", aid=2)).text
