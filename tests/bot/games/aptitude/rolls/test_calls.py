from rules.aptitude.sheet import Sheet


async def test_a_call_is_answered_with_one_click(party):
    card = (await party.gm.slash("aa call", affinity="Fire", cost=2)).card
    assert card.pinged == [player.id for player in party.players]
    party.dice.script(5)
    assert "Brannoch rolls Fire" in (await party.ana.press("Roll", on=card)).text
    await party.refused(party.ana.press("Roll", on=card), "None of your characters")
    await party.bo.press("Roll with", on=card)
    party.dice.script(*[4] * 12)
    claimed = await party.bo.fill({"Specialties": "Fine work", "Equipment": "Flash powder"})
    assert "12 dice: Fire 6 + Fine work 2" in claimed.text
    assert (await party.sheet("Ilsabet", Sheet)).item("Flash powder").uses == 1
    assert "To roll: Quill" in card.text
