from rules.blessed.characters.sheet import Sheet


async def test_making_a_character_in_the_books_steps(table):
    await table.start("blessed")
    ana = table.ana
    await ana.slash("blessed create")
    basics = {"Highest": "Heart", "Lifestyle": "Carefree", "Ethic": "Vice", "Pronouns": "she/her"}
    answer = await ana.fill({"Name": "Nell", **basics})
    assert "Heart d8" in answer.text and "Done" not in answer.card.buttons
    await ana.press("Backstory")
    await ana.fill({"Whom": "Her gran", "Three skills": "Knots, tides, whistling"})
    await ana.press("Aptitudes")
    twice = {"First": "Knots", "Second": "knots", "Third": "Tides"}
    await table.refused(ana.fill(twice), "already")
    await ana.press("Aptitudes")
    await ana.fill(twice | {"Second": "Whistling"})
    await ana.press("Items and appearance")
    await ana.fill({"Items": "Rope\nWhistle\n\nBiscuit", "Appearance": "Freckled", "Age": "12"})
    await ana.press("Done")
    made = await table.sheet("Nell", Sheet)
    assert (made.items, len(made.aptitudes), made.draft) == (
        ("Rope", "Whistle", "Biscuit"),
        3,
        False,
    )
    assert made.backstory == "Looks up to: Her gran\nSkills: Knots, tides, whistling"
    assert table.bo.card("plays Nell")
    assert (await ana.press("Edit")).card.buttons == ["Items and appearance", "Notes", "Back"]


async def test_the_gm_edits_a_sheet_and_sets_its_numbers(party):
    gm = party.gm
    await gm.slash("sheet", character="Marisol")
    await gm.press("Edit")
    for label, answers in {
        "Add a Gain": {"The exceptional": "Silver reeds"},
        "Add an Aptitude": {"Aptitude": "Tides"},
        "Lifestyle and Ethic": {"Upgraded": "Greed"},
        "Remove something": {"Aptitudes": "Busking"},
    }.items():
        await gm.choose("As the GM", label)
        await gm.fill(answers)
    for what, to in (("Banked", 2), ("Hurt", 10), ("Blessings of 3", 0)):
        await gm.slash("character set", character="Marisol", what=what, to=to)
    await party.refused(gm.slash("character set", character="Marisol", what="Hurt", to=7), "sides")
    text = (await party.ana.slash("sheet")).text
    for line in ("Silver reeds: +3", "Tides", "2 boons banked", "Hurt d10", "Blessings: 5\n"):
        assert line in text
    assert "Busking" not in text


async def test_a_gms_bad_input(party):
    odile = {"character": "Odile", "specialization": "Calm"}
    for command, options, saying in [
        ("condition", {"characters": "Odile", "condition": "Ache"}, "affects one Stat"),
        ("condition", {"characters": "Odile", "condition": "Taxed", "remove": True}, "Nobody"),
        ("npc", {"name": "Eel", "sp": 5, "recovery": "5"}, "below the SP of 5"),
        ("npc", {"name": "Eel", "tags": "Slippery"}, "no tag called"),
        ("specialize", odile, "name the aptitude"),
        ("specialize", odile | {"aptitude": "Locks", "amount": 2}, "no number"),
        ("award", {"reason": "Legend", "creditor": "Eel"}, "goes with a Debt"),
        ("call", {"stat": "Head", "darkness": True}, "Haunted or Haze"),
        ("combat", {"foes": "Marisol, Tobiah, Odile"}, "Each side"),
    ]:
        await party.refused(party.gm.slash(f"blessed {command}", **options), saying)
