async def test_a_card_that_is_not_on_record_is_recorded_when_it_is_pressed(party):
    card = (await party.gm.slash("aa combat")).card
    forget = "DELETE FROM post"
    await party.env.bot.database.write(lambda store: store.connection.exec_driver_sql(forget))
    await party.ana.press("Play a Part", on=card)
    await party.bo.slash("aa declare", turn="Wait Your Turn")
    assert "Ilsabet · Wait Your Turn" in card.text
