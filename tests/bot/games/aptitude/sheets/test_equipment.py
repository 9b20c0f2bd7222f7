async def test_equipment_runs_out_and_can_be_put_away(party):
    await party.ana.slash("aa item", name="Lens", affinity="Acuity", bonus=2, uses=1, slot="eye")
    party.dice.seed(1)
    assert "5 dice" in (await party.ana.slash("aa roll", affinity="Acuity", item="lens")).text
    await party.refused(party.ana.slash("aa roll", affinity="Acuity", item="lens"), "used up")
    await party.ana.slash("sheet")
    await party.ana.press("Equipment")
    await party.ana.choose("Take up or put away", "Boat hook")
    assert "6 dice" in (await party.ana.slash("aa roll", affinity="Weapon Training")).text
