async def test_equipment_runs_out_and_can_be_put_away(party):
    await party.ana.slash("aa item", name="Lens", affinity="Acuity", bonus=2, uses=1, slot="eye")
    await party.gm.press("Allow it")
    party.dice.seed(1)
    assert "5 dice" in (await party.ana.slash("aa roll", affinity="Acuity", item="lens")).text
    await party.refused(party.ana.slash("aa roll", affinity="Acuity", item="lens"), "used up")
    await party.ana.slash("sheet")
    await party.ana.press("Equipment")
    await party.ana.choose("Take up or put away", "Boat hook")
    assert "6 dice" in (await party.ana.slash("aa roll", affinity="Weapon Training")).text


async def test_new_numbers_on_a_sheet_in_play_wait_for_a_gm(party):
    before = await party.character("Ilsabet")
    await party.bo.slash("aa item", name="Cloak", affinity="Evasiveness", bonus=20)
    await party.refused(party.bo.press("Allow it"), "Only a GM")
    await party.gm.press("Turn it down")
    await party.bo.slash("sheet")
    await party.bo.press("Edit")
    await party.bo.press("Concept and defence")
    assert "asks to defend with Fire" in (await party.bo.fill({"Defends with": "Fire"})).text
    await party.bo.press("Equipment")
    await party.bo.press("Add gear")
    await party.bo.fill({"Name": "Flash powder", "Uses": 99})
    assert await party.character("Ilsabet") == before
    await party.gm.press("Allow it", on=party.gm.card("defend with Fire"))
    assert (await party.character("Ilsabet")).sheet["defence"] == "Fire"
