import pytest

from rules.aptitude.health import UNNAMED
from rules.aptitude.sheet import Sheet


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


async def editor(member, name="Brannoch"):
    await member.slash("sheet", character=name)
    return await member.press("Edit")


async def set_number(table, what, to):
    return await table.gm.slash("character set", character="Brannoch", what=what, to=to)


async def test_a_form_writes_only_what_was_changed_in_it(party):
    await editor(party.gm)
    await party.gm.press("Currencies")
    await party.ana.slash("aa spend", currency="Fame", amount=2)
    assert "Brannoch: Fortune 1 → 3.\n" in (await party.gm.fill({"Fortune": 3})).text + "\n"
    await party.gm.press("Aptitude")
    await party.gm.slash("aa award", what="Generic Aptitude", characters="Brannoch")
    await party.gm.fill({"Affinity Aptitude": "Air", "How much": 2})
    sheet = await party.sheet("Brannoch", Sheet)
    assert (sheet.score("Fame"), sheet.generic, sheet.aptitude("Air")) == (0, 4, 2)


async def test_a_new_concept_leaves_a_defence_that_the_gm_has_changed_meanwhile(party):
    for member in (party.ana, party.gm):
        await editor(member)
        await member.press("Concept and defence")
    await party.gm.fill({"Defends with": "Water"})
    assert "Brannoch: has a new concept." in (await party.ana.fill({"Who": "A pilot"})).text
    sheet = await party.sheet("Brannoch", Sheet)
    assert (sheet.concept, sheet.defence) == ("A pilot", "Water")


async def test_a_number_that_both_changed_is_refused(party):
    await editor(party.gm)
    await party.gm.press("Currencies")
    await party.ana.slash("aa spend", currency="Fame")
    await party.refused(party.gm.fill({"Fame": 5}), "changed while your form was open")


@pytest.mark.parametrize(("left", "maximum", "after"), [(2, 5, 2), (0, 20, 0), (13, 5, 5)])
async def test_a_new_maximum_leaves_health_alone(party, left, maximum, after):
    await set_number(party, "Health", left)
    await set_number(party, "Maximum Health", maximum)
    sheet = await party.sheet("Brannoch", Sheet)
    assert (sheet.health, sheet.max_health) == (after, maximum)


async def test_new_scores_leave_health_alone_and_name_the_new_maximum(party):
    await set_number(party, "Health", 12)
    await editor(party.gm)
    await party.gm.press("Martial")
    changed = await party.gm.fill({"Martial Arts": 1, "Resistance": 9})
    assert "With that: Maximum Health 13 → 14." in changed.text and "Health 12/14" in changed.text


async def test_a_specialty_is_not_replaced_by_adding_and_is_claimed_once_under_any_name(party):
    party.dice.script(*[1] * 6)
    card = (await party.cy.slash("aa roll", affinity="Climbing", cost=1)).card
    await editor(party.gm, "Quill")
    await party.gm.press("Add a Specialty")
    again = party.gm.fill({"Specialty": "climbing", "Of which": "Air"})
    await party.refused(again, "“Climbing” is there already")
    await party.gm.choose("Change or rename a Specialty", "Climbing")
    renamed = await party.gm.fill({"Specialty": "Scaling"})
    assert "Climbing (+2 Martial Arts) is now Scaling (+2 Martial Arts)" in renamed.text
    assert card.button("Reach the Cost") and not card.button("Claim")


async def test_consequences_that_read_alike_are_named_and_removed_one_by_one(party):
    await party.put_sheet("Brannoch", Sheet(consequences=(UNNAMED,) * 3))
    await editor(party.gm)
    await party.gm.choose("Name or reword a consequence", UNNAMED)
    await party.gm.fill({"What": "A limp"})
    await party.gm.choose("Remove a consequence", UNNAMED)
    assert (await party.sheet("Brannoch", Sheet)).consequences == ("A limp", UNNAMED)


async def test_the_whole_sheet_in_one_form_keeps_what_changed_while_it_was_open(party):
    assert not (await editor(party.bo, "Ilsabet")).card.button("Whole sheet")
    await editor(party.gm, "Ilsabet")
    await party.gm.press("Whole sheet")
    await party.bo.press("Equipment")
    await party.bo.choose("Use once", "Flash powder")
    written = await party.gm.fill({"Specialties": "Fine works (+3 Fire)\nKites: +1 Wind"})
    assert "is now Fine works (+3 Fire) and gains Kites (+1 Air)." in written.text
    sheet = await party.sheet("Ilsabet", Sheet)
    assert sheet.item("Flash powder").uses == 1 and sheet.specialties[0].id == "Fine work"
