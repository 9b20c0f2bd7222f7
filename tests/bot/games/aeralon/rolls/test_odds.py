async def test_odds(table):
    answer = await table.ana.slash("aeralon odds", level=5, tier="Expert", exertion=2, required=3)
    assert "67.4% to succeed" in answer.text and "30.6% burn" in answer.text and answer.card.files
    assert (
        "opens at level 5" in (await table.ana.slash("aeralon odds", level=1, tier="Ultimate")).text
    )
