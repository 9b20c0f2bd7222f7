async def test_odds(table):
    answer = await table.ana.slash("aeralon odds", level=5, tier="Expert", exertion=2, required=3)
    assert "67.4% to succeed" in answer.text and "30.6% burn" in answer.text and answer.card.files
    assert (
        "opens at level 5" in (await table.ana.slash("aeralon odds", level=1, tier="Ultimate")).text
    )


async def test_odds_with_damage(table):
    """Two dice on 2+ make 2, 3 and 4 successes in 18, 8 and 1 ways of 36: 64/36 damage."""
    options = {"level": 3, "tier": "Basic", "required": 2, "damage": 2}
    text = (await table.ana.slash("aeralon odds", **options)).text
    assert "Exert 0: 75.0% success · ~1.8 damage" in text
