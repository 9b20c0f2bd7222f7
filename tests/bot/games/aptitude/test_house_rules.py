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
    assert (await party.ana.slash("aa roll", affinity="luck")).card.button("Flourish (-2)")


async def test_only_rolls_with_a_cost_or_a_call_may_earn_aptitude(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Aptitude is earned by: Rolls with a Cost")
    party.dice.script(6, 6)
    assert "Earned" not in (await party.ana.slash("aa roll", affinity="Fire")).text
    assert "Earned 1 Fire" in (await party.ana.slash("aa roll", affinity="Fire", cost=1)).text
