async def test_roll_in_a_channel_and_in_a_direct_message(table):
    for ana in (table.ana, table.ana.dm):
        table.dice.script(1, 5, 3, 5)
        card = (await ana.slash("roll", dice="4d6kh3 @everyone")).card
        assert card.text == "13\n@everyone\n🎲 1 5 3 5\n4d6kh3"
        assert "~~1~~ **5**" in card.markdown and not card.pinged and not card.private
