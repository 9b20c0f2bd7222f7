async def test_the_gm_changes_affinities_and_the_overflow_table(party):
    gm = party.gm
    await gm.slash("campaign rules")
    await gm.press("Add an Affinity")
    await gm.fill({"Name": "Luck", "Group": "Mental"})
    await gm.choose("Remove an Affinity", "Dark")
    await gm.press("Add an entry")
    await gm.fill({"Name": "Flourish", "What": "Bonus: told", "Overflow": 2})
    offered = await party.ana.suggest("aa roll", "affinity")
    assert "Luck" in offered and "Dark" not in offered
    party.dice.script(6)
    assert "Flourish (-2)" in (await party.ana.slash("aa roll", affinity="luck")).card.buttons
