from rules.aptitude.sheet import Item, Sheet, Specialty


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


async def test_the_gm_builds_a_sheet_from_the_questionnaire(table):
    await table.start("aa")
    await table.gm.slash("aa questionnaire", due="Thursday")
    await table.ana.press("Answer")
    await table.ana.fill({"Your character": "Wren", "Who are they": "A secret heir"})
    await table.gm.press("GM…")
    assert "A secret heir" in (await table.gm.choose("Build a sheet", "Wren")).text
    await table.gm.press("Done")
    assert (await table.character("Wren")).owner_id == table.ana.id
    await table.bo.slash("sheet", character="Wren")
    assert "secret heir" not in table.everything_shown_to(table.bo)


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


async def test_equipment_runs_out_and_can_be_put_away(party):
    await party.ana.slash("aa item", name="Lens", affinity="Acuity", bonus=2, uses=1, slot="eye")
    party.dice.seed(1)
    assert "5 dice" in (await party.ana.slash("aa roll", affinity="Acuity", item="lens")).text
    await party.refused(party.ana.slash("aa roll", affinity="Acuity", item="lens"), "used up")
    await party.ana.slash("sheet")
    await party.ana.press("Equipment")
    await party.ana.choose("Take up or put away", "Boat hook")
    assert "6 dice" in (await party.ana.slash("aa roll", affinity="Weapon Training")).text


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


async def test_awards_and_spending(party):
    await party.gm.slash("aa award", what="wind aptitude", amount=2)
    await party.gm.slash("aa award", what="Fortune", amount=3, characters="Quill")
    await party.cy.slash("aa spend", currency="fortune", note="a boat")
    sheet = await party.sheet("Quill", Sheet)
    assert (sheet.aptitude("Air"), sheet.score("Fortune")) == (2, 3)


async def test_a_sheet_with_every_field_at_its_limit_is_paged_not_cut(party):
    def names(count, length=40):
        return [f"{n:02}".ljust(length, "*") for n in range(count)]

    items = [
        Item(name=name, slot="_" * 20, affinity="Weapon Training", bonus=20, uses=99, damage=99)
        for name in names(20)
    ]
    specialties = [Specialty(name="s" + n[1:], affinity="Fire", dice=20) for n in names(10)]
    sheet = Sheet(base=99, equipment=items, specialties=specialties, consequences=names(10, 80))
    await party.put_sheet("Quill", sheet)
    card = (await party.cy.slash("sheet")).card
    text = card.text
    while card.button("Next"):
        text += (await party.cy.press("Next", on=card)).text
    assert all(name in text for name in (*names(20), *names(10, 80)))
