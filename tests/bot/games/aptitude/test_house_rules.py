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


async def test_a_cost_that_the_gm_adds_makes_a_roll_earn_under_that_rule(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Aptitude is earned by: Rolls with a Cost")
    party.dice.script(6)
    card = (await party.ana.slash("aa roll", affinity="Fire")).card
    await party.gm.press("GM…")
    await party.gm.press("Change the Cost")
    await party.gm.fill({"Cost": 1})
    assert "Earned 1 Fire" in card.text


async def remove(table, affinity):
    await table.gm.slash("campaign rules")
    return await table.gm.choose("Remove an Affinity", affinity)


async def test_what_rested_on_a_removed_affinity_falls_back_until_it_is_added_again(party):
    arms, evasiveness = await remove(party, "Weapon Training"), await remove(party, "Evasiveness")
    assert "Weapons for it (Brannoch and Quill) are rolled with Martial Arts." in arms.text
    assert "defended with it (Ilsabet and Quill) now does so with Resistance." in evasiveness.text
    party.dice.script(*[6] * (5 + 5 + 7))
    attack = await party.ana.slash("aa attack", target="Ilsabet", item="Boat hook")
    assert "Martial Arts 4 + Boat hook 1" in attack.text and "(Resistance 3)" in attack.text
    assert "Cost 2 (Resistance 2)" in (await party.ana.slash("aa attack", target="Quill")).text
    assert "defends with Resistance" in (await party.cy.slash("sheet")).text
    pike = await party.gm.slash("aa item", name="Pike", damage=1, character="Quill")
    assert "Pike (+0 Martial Arts, 1 damage)" in pike.text
    await party.gm.slash("campaign rules")
    await party.gm.press("Add an Affinity")
    await party.gm.fill({"Name": "Evasiveness", "Group": "Martial"})
    assert "Cost 5 (Evasiveness 5)" in (await party.bo.slash("aa attack", target="Quill")).text


async def test_a_call_and_an_improving_of_a_removed_affinity_are_closed(party):
    call = (await party.gm.slash("aa call", affinity="Fire")).card
    improving = (await party.cy.slash("aa improve", affinity="Fire")).card
    await remove(party, "Fire")
    assert "Withdrawn" in call.text and "was declined" in improving.text


async def test_an_entry_that_replaces_another_says_so(party):
    await party.gm.slash("campaign rules")
    await party.gm.press("Add an entry")
    added = await party.gm.fill({"Name": "greater effect", "What": "Bonus: told", "Overflow": 2})
    assert "greater effect (-2), in place of Greater effect (-1)." in added.text
