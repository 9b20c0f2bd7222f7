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
