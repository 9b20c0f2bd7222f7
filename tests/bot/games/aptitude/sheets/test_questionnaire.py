async def test_the_gm_builds_a_sheet_from_the_questionnaire(table):
    await table.start("aa")
    await table.gm.slash("aa questionnaire", due="Thursday")
    await table.ana.press("Answer")
    await table.ana.fill({"Your character": "Wren", "Who are they": "A secret heir"})
    await table.gm.press("GM…")
    assert "A secret heir" in (await table.gm.choose("Build a sheet", "Wren")).text
    await table.ana.slash("sheet")
    assert (await table.ana.press("Edit")).card.buttons == [
        "Equipment",
        "Concept and defence",
        "Back",
    ]
    await table.gm.press("Done")
    assert (await table.character("Wren")).owner_id == table.ana.id
    await table.bo.slash("sheet", character="Wren")
    assert "secret heir" not in table.everything_shown_to(table.bo)


ANSWERS = {
    "Your character": "Wren",
    "What are they good": "Sneaking, and archery",
    "What do they have": "A bow",
}


async def answered(table):
    await table.start("aa")
    card = (await table.gm.slash("aa questionnaire")).card
    await table.ana.press("Answer")
    await table.ana.fill(ANSWERS)
    return card


async def test_answers_become_a_playable_sheet_in_two_presses(table):
    card = await answered(table)
    assert f"Waiting for {table.gm.mention}" in card.text and "Wren" not in card.text
    await table.refused(table.ana.press("GM: build"), "Only a GM")
    await table.gm.press("GM: build the next sheet")
    done = await table.gm.press("Done")
    assert "Evasiveness 6 (Trained)" in done.text and "⏳" not in card.text
    table.dice.script(*[6] * 6)
    rolled = await table.ana.slash("aa roll", affinity="Weapon Training")
    assert "6 dice: Weapon Training 5 + Bow 1" in rolled.text


async def test_one_form_sets_all_the_numbers_and_comes_back_if_a_line_is_wrong(table):
    await answered(table)
    await table.gm.press("GM: build the next sheet")
    await table.gm.press("Whole sheet")
    typed = {
        "Affinities": "Resistance 5, wind 4",
        "Aptitude": "Generic 1\nWater 4",
        "Specialties": "Locks",
        "Equipment": "Sling (hands, +1 Weapon Training, 1 damage)\nTonic (+2 Resistance, 3 uses)",
        "Defends with": "Resistance",
    }
    refusal = await table.refused(table.gm.fill(typed), "Locks needs its dice and its Affinity")
    await table.gm.press(refusal.card.buttons[0])
    await table.gm.fill({"Specialties": "Locks (+3 Prowess)"})
    done = await table.gm.press("Done")
    for line in ("Health 9/9 · defends with Resistance", "Air 4", "Generic 1 · Water 4"):
        assert line in done.text
    assert "Locks (+3 Prowess)" in done.text and "Tonic (+2 Resistance, 3 uses left)" in done.text
