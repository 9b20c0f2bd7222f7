from tests.bot.games.aeralon.helpers import change


async def test_editing(party):
    await change(party, "Hedda", armour_dice_lost=1)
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
    assert "Armour 1d6" in text and "Shield" not in text and "Composure 3d10" in text
    assert party.bo.card("Hedda: wrote in Flail")
