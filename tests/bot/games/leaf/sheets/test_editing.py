"""Changing a sheet that is in play, and what that means for the contests under way."""

import pytest

from rules.leaf.gear import Armour
from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import contests, edit, life, live, marks, play, story, tallies


async def put(table, name, what, to):
    return await table.gm.slash("character set", character=name, what=what, to=to)


async def test_a_form_writes_only_what_was_changed(party):
    ana, gm = party.ana, party.gm
    await edit(ana, "Wren", "Equipment")
    await edit(gm, "Wren", "Equipment", {"Equipment": "Rope, Lantern, Silver Key"})
    await ana.fill({"Weapon": "Sword"})
    assert story(party).endswith("Wren: added Silver Key.\nWren: weapon: Sword.")
    for button, hers, his in (("Story", "Notes", "Background"), ("Traits", "Main", "Minor")):
        await gm.slash("campaign gm", member=ana)
        await edit(ana, "Wren", button)
        await edit(gm, "Wren", button, {his: "Kind: Mild"})
        await ana.fill({hers: "Alert: Patient, Wary, Keen"})
    sheet = await party.sheet("Wren", Sheet)
    assert (sheet.weapon, sheet.equipment[-1], sheet.background) == (
        "Sword",
        "Silver Key",
        "Kind: Mild",
    )
    assert sheet.traits.entry("Mild") and sheet.traits.entry("Keen")


async def test_a_reworded_entry_keeps_all_that_it_has_earned_and_its_place_in_play(party):
    ana, gm = party.ana, party.gm
    await put(party, "Wren", "Hardy bonus", 1)
    await put(party, "Wren", "Life Points", 1)
    await ana.slash("leaf action", obstacle="Bog", using="Hardy, Wary")
    await play(ana, gm, "AM")
    await edit(gm, "Wren", "Traits", {"Secondary": "Rover: Tough, Curious"})
    assert party.cy.card("Wren: Hardy is now Tough, and keeps its bonus and Life Point.")
    assert "Tally 3: Tough ×2, Wary" in ana.card("Wren 1–0 Bog").text
    await play(ana, gm, "AM", "AM")
    offer = ana.card("earns a mark").frozen()
    await edit(gm, "Wren", "Traits", {"Secondary": "Rover: Rugged, Curious"})
    await ana.choose("Mark…", "Tough", on=offer)
    assert await marks(party, "Wren") == ["Rugged"] and await life(party, "Wren") == 1


async def test_an_entry_that_goes_is_named_with_what_it_had(ambush):
    await put(ambush, "Footpad", "Ambush bonus", 1)
    await edit(ambush.gm, "Footpad", "Abilities", {"Main": "Cudgel"})
    assert "Footpad: removed Ambush, with its bonus." in (await ambush.gm.slash("log")).text


async def test_renaming_a_struck_tool_does_not_bring_it_back(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Bog", using="Rope, Lantern")).card
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Lantern")
    await edit(ana, "Wren", "Equipment", {"Equipment": "Silk Rope, Lamp"})
    assert "Tally 1: Silk Rope, Lamp (struck)" in card.text
    assert "Lamp" not in card.menus["Wren: claim what applies"]


async def test_a_tool_is_not_added_over_another(party):
    twice = edit(party.ana, "Wren", "Equipment", {"Equipment": "Rope, Lantern, rope"})
    await party.refused(twice, "is there twice")
    await party.ana.slash("leaf action", obstacle="Bog", using="Rope")
    await party.gm.press("GM…")
    await party.gm.press("Add a tool")
    await party.refused(party.gm.fill({"Add": "A tool", "Name": "rope"}), "claimed already")


@pytest.mark.parametrize(
    ("left", "what", "to", "after"),
    [
        (2, "Base Life Points", 5, (2, 6)),
        (0, "Base Life Points", 20, (0, 21)),
        (9, "Base Life Points", 3, (4, 4)),
        (1, "Hardy Life Point", 0, (1, 10)),
        (0, "Wary Life Point", 1, (0, 12)),
    ],
)
async def test_a_new_maximum_leaves_life_alone_unless_that_would_pass_it(
    party, left, what, to, after
):
    await put(party, "Wren", "Life Points", left)
    await put(party, "Wren", what, to)
    sheet = await party.sheet("Wren", Sheet)
    assert (sheet.life, sheet.max_life) == after


async def test_so_does_the_menu_of_entries_that_give_a_life_point(party):
    await put(party, "Oswin", "Life Points", 1)
    await party.gm.slash("sheet", character="Oswin")
    await party.gm.press("Edit")
    await party.gm.choose("Entries that give")
    assert await life(party, "Oswin") == 1 and party.cy.card("Oswin: a maximum of 10")


async def test_gear_counts_as_the_sheet_has_it_until_the_first_reveal(ambush):
    cy, gm = ambush.cy, ambush.gm
    await cy.slash("leaf attack", target="Footpad", using="Bold, Quick, Knives")
    assert await tallies(ambush) == [(3, 4)]
    await edit(cy, "Tamsin", "Equipment", {"Armour": "Chainmail"})
    assert await tallies(ambush) == [(4, 3)] and "Tamsin: armour: chainmail." in story(ambush)
    await edit(gm, "Footpad", "Equipment", {"Weapon": ""})
    await edit(gm, "Footpad", "Traits", {"Main": "Greedy, Sly"})
    await put(ambush, "Tamsin", "Bold bonus", 1)
    assert await tallies(ambush) == [(6, 4)]

    await play(cy, gm, "AA", on="put it to flight")
    await edit(cy, "Tamsin", "Equipment", {"Armour": "None"})
    assert "asks to fight on with armour: none" in live(ambush).text
    assert (await ambush.sheet("Tamsin", Sheet)).armour == Armour.CHAINMAIL
    await gm.press("Allow it")
    await put(ambush, "Tamsin", "Quick bonus", 1)
    assert (await ambush.sheet("Tamsin", Sheet)).armour == Armour.NONE
    assert await tallies(ambush) == [(6, 4)]


async def test_points_that_a_gm_has_ruled_on_stay(ambush):
    await ambush.cy.slash("leaf attack", target="Footpad")
    await ambush.gm.slash("screen")
    await ambush.gm.choose("Open…", "Tamsin fights")
    await ambush.gm.choose("Points", "Footpad: better weapon")
    await edit(ambush.cy, "Tamsin", "Equipment", {"Armour": "Plate"})
    assert await tallies(ambush) == [(0, 4)]


async def test_a_bow_that_is_put_on_the_sheet_is_no_longer_marked_as_missing(ambush):
    await ambush.bo.slash("leaf attack", target="Footpad", ranged="Longbow")
    await edit(ambush.bo, "Oswin", "Equipment", {"Ranged": "Longbow"})
    assert not (await contests(ambush))[0].borrowed
    await edit(ambush.bo, "Oswin", "Equipment", {"Ranged": "Short bow"})
    assert await tallies(ambush) == [(0, 0)]


async def test_a_prepared_obstacle_follows_its_qualities_until_the_first_reveal(party):
    await party.gm.slash("character opponent", name="Rusted Gate")
    await party.ana.slash("leaf action", obstacle="Rusted Gate")
    await edit(party.gm, "Rusted Gate", "Qualities", {"Up to": "Heavy, Stuck, Tall"})
    assert await tallies(party) == [(0, 3)]
    await put(party, "Rusted Gate", "Qualities", 1)
    assert await tallies(party) == [(0, 1)]


async def test_damage_and_healing_say_what_they_did(party):
    gm = party.gm
    told = [
        (await gm.slash(f"leaf {command}", characters=names, amount=amount)).text
        for command, names, amount in (
            ("damage", "Wren", 20),
            ("damage", "Wren", 1),
            ("recover", "Wren, Oswin", 30),
        )
    ]
    assert told == [
        "Wren takes 11 damage, not 20: that was all. Life 0/11, defeated.",
        "Wren has no Life Points to lose. Life 0/11, defeated.",
        "Wren recovers 11. Life 11/11.\nOswin is unhurt. Life 12/12.",
    ]
