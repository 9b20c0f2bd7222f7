from rules.aptitude.sheet import Sheet


async def test_downtime(party):
    await party.gm.slash("aa damage", characters="Brannoch, Quill", amount=5)
    await party.gm.slash("aa downtime")
    await party.gm.press("GM: recovery")
    await party.gm.fill({"Who": "Quill", "Health": 2})
    await party.gm.slash("aa recover", characters="Brannoch")
    assert [(await party.sheet(name, Sheet)).damage for name in ("Brannoch", "Quill")] == [0, 3]

    await party.bo.press("Improve…")
    await party.bo.fill({"Affinity": "Air", "What": "Flies kites"})
    await party.refused(party.bo.press("Approve"), "Only a GM")
    assert "Ilsabet Improves: Air 4 → 5" in (await party.gm.press("Approve")).text
    sheet = await party.sheet("Ilsabet", Sheet)
    assert (sheet.aptitude("Air"), sheet.generic) == (0, 2)
