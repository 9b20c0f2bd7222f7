async def test_guided_creation(table):
    await table.start("aa")
    ana = table.ana
    await ana.press("Create your own")
    await ana.fill({"Name": "Wren", "Who": "A tinker"})
    await ana.press("Martial")
    await ana.fill({"Martial Arts": 5, "Resistance": 2})
    await ana.press("Aptitude")
    await ana.fill({"Generic": 2, "Affinity Aptitude": ["Air", "Water"], "How much": 4})
    await ana.press("Add a Specialty")
    await ana.fill({"Specialty": "Locks", "Of which": "Prowess", "Extra": 3})
    await ana.press("Equipment")
    await ana.press("Add a weapon")
    await ana.fill({"Name": "Mallet", "Extra dice": 1, "Base damage": 2})
    await ana.press("Back")
    done = await ana.press("Done")
    for line in ("Health 8/8", "Martial Arts 5 (Trained)", "Water 4", "Locks (+3 Prowess)"):
        assert line in done.text
    assert "Mallet (hands, +1 Weapon Training, 2 damage)" in done.text
    assert "Martial" not in (await ana.press("Edit")).card.buttons
