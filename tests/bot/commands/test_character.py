async def test_switching_renaming_and_handing_over(party):
    await party.ana.slash("character pick", name="Odile")
    await party.ana.slash("character switch", character="Brannoch")
    assert (await party.ana.slash("sheet")).text.startswith("Brannoch")
    clash = party.ana.slash("character rename", character="Odile", name="QUILL")
    await party.refused(clash, "already a character called Quill")
    theft = party.bo.slash("character give", character="Odile", member=party.bo)
    await party.refused(theft, "or a GM can")
    await party.ana.slash("character give", character="Odile", member=party.bo)
    assert await party.bo.suggest("character switch", "character") == ["Ilsabet", "Odile"]
    assert (await party.bo.slash("sheet")).text.startswith("Ilsabet")


async def test_deleting_asks_first_and_waits_for_open_cards(party):
    await party.gm.slash("aa call", affinity="Fire", characters="Brannoch")
    await party.refused(party.ana.slash("character delete", character="Brannoch"), "still part of")
    await party.cy.slash("character delete", character="Quill")
    await party.cy.press("Keep")
    assert "Quill" in (await party.cy.slash("character list")).text


async def test_deleting_closes_a_roll_that_could_only_be_amended(party, roll):
    await party.ana.slash("character delete", character="Brannoch")
    await party.ana.press("Delete")
    assert not roll.buttons and "Nothing is open" in (await party.gm.slash("resume")).text


async def test_npcs_come_several_at_once_and_a_gm_sets_any_number(party):
    await party.gm.slash("aa npc", name="Rat", count=2, health=2)
    assert "Rat 3 and Rat 4" in (await party.gm.slash("aa npc", name="Rat", count=2)).text
    await party.gm.slash("character set", character="Rat 2", what="health", to=1)
    assert "Rat 2 · NPC · Health 1/2" in (await party.gm.slash("character list")).text
    await party.refused(party.cy.slash("character set", character="Quill", what="Fire", to=9), "GM")


async def test_an_unknown_name_says_what_to_do(table):
    await table.start("aa", "Quill")
    await table.gm.slash("character opponent", name="Marsh Hound", hidden=True)
    damage = table.gm.slash("aa damage", characters="marsh hound, toll bandit", amount=1)
    await table.refused(damage, "Toll Bandit is not in the campaign yet. Add it with /character")
    combat = table.gm.slash("aa combat", foes="Zzz")
    await table.refused(combat, "Choose from Quill or Marsh Hound (hidden).")
    assert not (await table.gm.slash("aa combat", foes="marsh hound")).refused
