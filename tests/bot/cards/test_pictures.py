from bot.cards.pictures import legible


def test_pictures_letter_only_what_their_font_has():
    assert [legible(name, "3") for name in ("Agilité", "龍の子", "Сила")] == ["Agilite", "3", "3"]
