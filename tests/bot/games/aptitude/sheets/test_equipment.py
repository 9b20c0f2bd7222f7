import re

from rules.aptitude.sheet import Sheet


async def test_equipment_runs_out_and_can_be_put_away(party):
    await party.ana.slash("aa item", name="Lens", affinity="Acuity", bonus=2, uses=1, slot="eye")
    await party.gm.press("Allow it")
    party.dice.seed(1)
    assert "5 dice" in (await party.ana.slash("aa roll", affinity="Acuity", item="lens")).text
    await party.refused(party.ana.slash("aa roll", affinity="Acuity", item="lens"), "used up")
    await party.ana.slash("sheet")
    await party.ana.press("Equipment")
    await party.ana.choose("Take up or put away", "Boat hook")
    assert "6 dice" in (await party.ana.slash("aa roll", affinity="Weapon Training")).text


async def test_new_numbers_on_a_sheet_in_play_wait_for_a_gm(party):
    before = await party.character("Ilsabet")
    await party.bo.slash("aa item", name="Cloak", affinity="Evasiveness", bonus=20)
    await party.refused(party.bo.press("Allow it"), "Only a GM")
    await party.gm.press("Turn it down")
    await party.bo.slash("sheet")
    await party.bo.press("Edit")
    await party.bo.press("Concept and defence")
    assert "asks to defend with Fire" in (await party.bo.fill({"Defends with": "Fire"})).text
    await party.bo.press("Equipment")
    await party.bo.press("Add gear")
    await party.bo.fill({"Name": "Flash powder", "Uses": 99})
    assert await party.character("Ilsabet") == before
    await party.gm.press("Allow it", on=party.gm.card("defend with Fire"))
    assert (await party.character("Ilsabet")).sheet["defence"] == "Fire"


async def panel(member, name):
    await member.slash("sheet", character=name)
    return await member.press("Equipment")


async def cost_of_attacking(table, name):
    table.dice.script(*[1] * 7)
    return int(re.search(r"Cost (\d+)", (await table.ana.slash("aa attack", target=name)).text)[1])


async def test_a_slot_holds_one_piece_of_gear(party):
    armour = {"affinity": "Evasiveness", "character": "Ilsabet"}
    await party.gm.slash("aa item", name="Mail", bonus=2, slot="body", **armour)
    plate = await party.gm.slash("aa item", name="Plate", bonus=1, slot="Body", **armour)
    assert "and puts away Mail to make room." in plate.text
    assert await cost_of_attacking(party, "Ilsabet") == 3 + 1
    await panel(party.bo, "Ilsabet")
    swapped = await party.bo.choose("Take up or put away", "Mail")
    assert "takes up Mail, and puts away Plate to make room." in swapped.text
    assert await cost_of_attacking(party, "Ilsabet") == 3 + 2


async def test_a_new_and_better_weapon_is_the_one_that_counts(party):
    sword = {"name": "Greatsword", "bonus": 3, "damage": 5, "slot": "hands"}
    await party.gm.slash("aa item", character="Brannoch", **sword)
    party.dice.script(*[6] * 9)
    assert "Hit for 9" in (await party.ana.slash("aa attack", target="Quill")).text


async def test_adding_refuses_a_taken_name_and_the_command_says_what_it_replaces(party):
    await panel(party.gm, "Ilsabet")
    await party.gm.press("Add gear")
    await party.refused(party.gm.fill({"Name": "blowpipe", "Uses": 1}), "“Blowpipe” is there")
    asked = await party.bo.slash("aa item", name="Flash powder", uses=1)
    was = "in place of Flash powder (belt, +3 Fire, 2 uses left)"
    assert f"asks to have Flash powder (1 use left), {was}." in asked.text
    await party.gm.press("Allow it")
    assert party.bo.card(f"now has Flash powder (1 use left), {was}.")


async def test_a_player_renames_an_item_freely_and_that_renews_nothing(party):
    old = (await panel(party.bo, "Ilsabet")).card
    await panel(party.bo, "Ilsabet")
    await party.bo.choose("Change or rename", "Flash powder")
    await party.gm.slash("character set", character="Ilsabet", what="Flash powder uses", to=1)
    assert "renames Flash powder to Sparks" in (await party.bo.fill({"Name": "Sparks"})).text
    used = await party.bo.choose("Use once", "Flash powder", on=old)
    assert "uses Sparks, and has 0 uses left." in used.text
    await party.bo.choose("Change or rename", "Sparks", on=old)
    assert "asks to have Sparks" in (await party.bo.fill({"Uses": 9})).text
    assert (await party.sheet("Ilsabet", Sheet)).item("Sparks").uses == 0
    await party.gm.press("Allow it")
    assert (await party.sheet("Ilsabet", Sheet)).item("Sparks").uses == 9


async def test_changing_a_weapon_keeps_the_uses_that_its_form_does_not_show(party):
    await party.gm.slash("aa item", name="Dart", damage=1, uses=3, character="Quill")
    await panel(party.gm, "Quill")
    await party.gm.choose("Change or rename", "Dart")
    assert "now has Dart (2 damage, 3 uses left)" in (await party.gm.fill({"Base": 2})).text
