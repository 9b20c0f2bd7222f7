from tests.bot.games.aeralon.helpers import (
    change,
    edit,
    fight,
    sheet,
)


async def test_editing(party):
    await party.ana.slash("sheet")
    await party.ana.press("Edit")
    await party.ana.press("Add a weapon")
    await party.ana.fill({"Name": "Flail", "Tier": "Advanced", "Base damage": 3, "Uses": 2})
    await party.ana.choose("Remove an ability", "Riposte")
    await party.ana.press("Way, Paths")
    await party.ana.fill({"Way": "The Gate", "Path": "Early Riser"})
    await party.ana.press("Armour and class")
    await party.ana.fill({"Armour": "Light armour", "Composure": "Masterful"})
    text = (await party.ana.press("Back")).text
    assert (
        "Flail: Advanced (3+), needs 1 · 3 damage · 2/2 per Rest" in text and "Riposte" not in text
    )
    assert "The Gate" in text and "Early Riser" in text
    assert "Armour 2d6" in text and "Shield" not in text and "Composure 3d10" in text
    assert party.bo.card("Hedda: wrote in Flail")


async def test_a_worn_sheets_numbers_wait_for_a_gm_and_new_armour_repairs_nothing(party):
    await change(party, "Hedda", armour_dice_lost=1)
    await party.ana.slash("sheet")
    await party.ana.press("Edit")
    await party.ana.press("Armour and class")
    await party.ana.fill({"Armour": "Light armour"})
    assert (await sheet(party, "Hedda")).armour == "heavy"
    await party.gm.press("Allow it")
    assert "Armour 1d6" in (await party.ana.slash("sheet")).text


async def test_an_ability_written_in_a_fight_waits_for_a_gm(party):
    await fight(party)
    await party.ana.slash("aeralon ability", name="War Pick", damage=50)
    await party.gm.press("Turn it down")
    assert (await sheet(party, "Hedda")).abilities[0].damage == 2


async def test_the_first_weapon_written_in_replaces_the_one_that_a_new_sheet_has(table):
    await table.gm.slash("campaign start", game="aeralon")
    await table.ana.press("Create your own")
    await table.ana.fill({"Name": "Wick", "Class": "Combatant", "Virtue": "Flux"})
    await table.ana.slash("aeralon ability", name="Greatsword", damage=3)
    assert [each.name for each in (await sheet(table, "Wick")).abilities] == ["Greatsword"]


async def test_notes_and_armour_forms_write_only_what_was_changed(party):
    for form, hers, his in (
        ("Way, Paths", {"Who are they": "A ferrywoman"}, {"Path feats": "Early Riser"}),
        ("Armour and class", {"Armour": "Light armour"}, {"Composure": "Masterful"}),
    ):
        for member in (party.ana, party.gm):
            await edit(member, character="Hedda")
            await member.press(form)
        await party.gm.fill(his)
        await party.ana.fill(hers)
    now = await sheet(party, "Hedda")
    assert (now.concept, now.paths) == ("A ferrywoman", "Early Riser")
    assert (now.armour, now.composure_die) == ("light", 10)
    assert party.bo.card("Hedda: changed their concept.") and party.bo.card("now has light armour.")
