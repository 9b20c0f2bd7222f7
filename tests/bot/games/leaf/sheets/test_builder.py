"""Making and editing sheets."""

from rules.leaf.gear import Armour, RangedWeapon
from rules.leaf.sheet import Sheet

ABILITIES = {
    "Main": "Sailor: Rigging, Swimming, Cutlass",
    "Sec": "Trader: Sums, Bluff",
    "Minor": "Music",
}


TRAITS = {"Main": "Daring: Rash, Proud, Hardy", "Sec": "Friendly: Warm, Chatty", "Minor": "Pious"}


async def test_a_character_in_two_forms(table):
    ana = table.ana
    await table.start("leaf")
    await ana.slash("leaf create")
    short = ana.fill({"Name": "Maro", **ABILITIES, "Sec": "Trader: Sums"})
    assert "Rigging" in (await table.refused(short, "needs 2 entries")).text
    await ana.slash("leaf create")
    await ana.fill({"Name": "Maro", "Description": "A deckhand", **ABILITIES})
    await table.refused(ana.slash("leaf action", obstacle="Mast"), "needs both circles")
    await ana.press("Next: Traits")
    await ana.fill({**TRAITS, "Background": "Born at sea.", "Equipment": "Spyglass, Twine"})
    await ana.choose("Entries that give", "Hardy")
    await ana.press("Equipment")
    await ana.fill({"Weapon": "Cutlass", "Ranged": "Short bow", "Armour": "Leather"})
    await ana.press("Done")
    assert table.bo.card("plays Maro, with 11 Life Points, counting Hardy.")
    sheet = await table.sheet("Maro", Sheet)
    assert (sheet.life, sheet.draft, sheet.equipment) == (11, False, ("Spyglass", "Twine"))
    assert (sheet.ranged_weapon, sheet.armour) == (RangedWeapon.SHORT_BOW, Armour.LEATHER)
    card = (await table.bo.slash("sheet", character="Maro")).card
    assert "Daring: ① Rash ② Proud ③ Hardy ♡" in card.text and "Born at sea." in card.text
    assert card.files and not card.buttons


async def test_in_play_only_a_gm_changes_the_circles(party):
    await party.ana.slash("sheet")
    builder = (await party.ana.press("Edit")).card
    assert builder.buttons == ["Equipment", "Story and notes", "Back"] and not builder.menus
    await party.ana.press("Story")
    await party.ana.fill({"Notes": "Owes Oswin a goat"})
    assert (await party.sheet("Wren", Sheet)).notes == "Owes Oswin a goat"

    await party.gm.slash("sheet", character="Wren")
    await party.gm.press("Edit")
    await party.gm.press("Traits")
    await party.gm.fill({"Minor": "Kind: Generous"})
    assert party.bo.sees()[-1].text == "Wren: Gentle is now Generous."
    assert (await party.sheet("Wren", Sheet)).life == 11


async def drafted(table, equipment):
    await table.start("leaf")
    await table.ana.slash("leaf create")
    await table.ana.fill({"Name": "Maro", **ABILITIES})
    await table.ana.press("Next: Traits")
    return (await table.ana.fill({**TRAITS, "Equipment": equipment})).card


async def test_arms_that_the_equipment_names_are_taken_up(table):
    assert "Sword · chainmail armour" in (await drafted(table, "Rope, Sword, Chainmail")).text
    await table.ana.press("Done")
    card = (await table.ana.slash("leaf action", obstacle="Mast")).card
    assert card.menus["Maro: claim what applies"].count("Sword") == 1


async def test_otherwise_they_are_asked_for_before_done(table):
    card = await drafted(table, "Rope")
    assert (card.buttons[0], card.buttons[-1]) == (
        "Next: weapon and armour",
        "Done: unarmed, and no armour",
    )
    await table.ana.press("Next: weapon")
    await table.ana.fill({"Weapon": "Oar"})
    assert card.buttons[-1] == "Done" and not card.button("Next")


async def test_another_player_does_not_end_a_draft(table):
    await drafted(table, "Rope")
    await table.bo.slash("character pick", name="Oswin")
    for command in ("leaf challenge", "leaf attack"):
        await table.refused(table.bo.slash(command, target="Maro"), "still being made")


async def test_a_refused_form_comes_back_filled_in(table):
    await table.start("leaf")
    await table.ana.slash("leaf create")
    refusal = await table.ana.fill({"Name": "Maro", **ABILITIES, "Sec": "Trader: Sums"})
    await table.ana.press(refusal.card.buttons[0])
    await table.ana.fill({"Sec": "Trader: Sums, Bluff"})
    assert (await table.sheet("Maro", Sheet)).abilities.entry("Rigging")
