async def test_a_command_with_no_campaign_offers_to_start_one(table):
    offer = await table.ana.slash("aa create")
    assert offer.private and offer.card.buttons == ["Start Affinity and Aptitude"]
    assert "played in servers" in (await table.ana.dm.slash("aa create")).text


async def test_one_campaign_a_channel(party):
    await party.refused(party.ana.slash("campaign start", game="aa"), "already runs")


async def test_gms(table):
    await table.ana.slash("campaign start", game="aa")
    await table.refused(table.bo.slash("campaign gm", member=table.bo), "Only a GM")
    await table.refused(table.ana.slash("campaign gm", member=table.ana, remove=True), "needs a GM")
    await table.gm.slash("campaign gm", member=table.bo)  # by Manage Server alone
    await table.bo.slash("campaign gm", member=table.ana, remove=True)
    assert f"GMs {table.bo.mention}\n" in (await table.cy.slash("campaign status")).text


async def test_channels(party):
    other = party.guild.create_text_channel("other")
    await party.gm.slash("campaign channel", where=other)
    assert "Brannoch" in (await party.ana.at(other).slash("sheet")).text
    await party.gm.slash("campaign channel", where=other, remove=True)
    assert "No campaign" in (await party.ana.at(other).slash("sheet")).text


async def test_an_ended_campaign_is_kept_and_can_be_reopened(party, roll):
    await party.gm.slash("campaign end")
    await party.gm.press("End the campaign")
    assert "not played here any more" in (await party.ana.press("Finish", on=roll)).text
    assert "GM of no campaign" in (await party.ana.slash("campaign reopen")).text
    await party.gm.slash("campaign reopen")
    await party.gm.choose("Pick a campaign", "Affinity and Aptitude")
    assert "to make up" in (await party.ana.press("Finish", on=roll)).text


async def test_a_campaign_outlives_its_channel(party, roll):
    channel = party.guild.create_text_channel("new")
    party.env.backend.delete_channel(party.channel.id)
    gm, ana = party.gm.at(channel), party.ana.at(channel)
    await gm.slash("campaign reopen")
    await gm.choose("Pick a campaign", "Affinity and Aptitude")
    await ana.slash("resume")
    await ana.choose("Post one here", "Brannoch's")
    assert "to make up" in (await ana.press("Finish")).text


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


async def test_deleting_asks_first_and_waits_for_open_cards(party, roll):
    await party.refused(party.ana.slash("character delete", character="Brannoch"), "still part of")
    await party.cy.slash("character delete", character="Quill")
    await party.cy.press("Keep")
    assert "Quill" in (await party.cy.slash("character list")).text


async def test_npcs_come_several_at_once_and_a_gm_sets_any_number(party):
    await party.gm.slash("aa npc", name="Rat", count=2, health=2)
    assert "Rat 3 and Rat 4" in (await party.gm.slash("aa npc", name="Rat", count=2)).text
    await party.gm.slash("character set", character="Rat 2", what="health", to=1)
    assert "Rat 2 · NPC · Health 1/2" in (await party.gm.slash("character list")).text
    await party.refused(party.cy.slash("character set", character="Quill", what="Fire", to=9), "GM")


async def test_an_unknown_name_says_what_to_do(table):
    await table.start("aa", "Quill")
    await table.gm.slash("character opponent", name="Marsh Hound", hidden=True)
    combat = table.gm.slash("aa combat", foes="marsh hound, toll bandit")
    await table.refused(combat, "Toll Bandit is not in the campaign yet. Add it with /character")
    combat = table.gm.slash("aa combat", foes="Zzz")
    await table.refused(combat, "Choose from Quill or Marsh Hound (hidden).")
    assert not (await table.gm.slash("aa combat", foes="marsh hound")).refused
