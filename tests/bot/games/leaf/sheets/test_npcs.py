async def test_adversaries_and_obstacles_take_one_command_and_can_be_edited(party):
    gm = party.gm
    made = await gm.slash("leaf npc", name="Smith", abilities="Hammer, Bellows", armour="Plate")
    assert made.private and "Life 5/5" in made.text and "plate armour" in made.text
    await gm.press("Edit")
    await gm.press("Traits")
    assert "① Gruff" in (await gm.fill({"Main": "Gruff"})).text
    await gm.slash("leaf obstacle", name="Anvil", qualities="Heavy")
    await gm.press("Edit")
    await gm.press("Qualities")
    assert "Obstacle with 2 Qualities" in (await gm.fill({"Up to 3": "Heavy, Hot"})).text
    await party.refused(gm.slash("leaf npc", name="x", traits="a,b,c,d,e,f,g"), "room for 6")
