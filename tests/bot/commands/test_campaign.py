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
    assert "not played here any more" in (await party.ana.press("Reach", on=roll)).text
    assert "GM of no campaign" in (await party.ana.slash("campaign reopen")).text
    await party.gm.slash("campaign reopen")
    await party.gm.choose("Pick a campaign", "Affinity and Aptitude")
    assert "Success" in (await party.ana.press("Reach the Cost", on=roll)).text


async def test_a_campaign_outlives_its_channel(party, roll):
    channel = party.guild.create_text_channel("new")
    party.env.backend.delete_channel(party.channel.id)
    gm, ana = party.gm.at(channel), party.ana.at(channel)
    await gm.slash("campaign reopen")
    await gm.choose("Pick a campaign", "Affinity and Aptitude")
    await ana.slash("resume")
    await ana.choose("Post one here", "Brannoch's")
    assert "Success" in (await ana.press("Reach the Cost")).text
