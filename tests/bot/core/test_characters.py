from bot.core import characters


async def test_characters_a_campaign_and_a_server(party, monkeypatch):
    monkeypatch.setattr(characters, "MOST_CHARACTERS", 5)
    monkeypatch.setattr(characters, "MOST_IN_A_SERVER", 6)
    await party.refused(party.gm.slash("aa npc", name="Rat", count=3), "holds 5 characters")
    gm = party.gm.at(party.guild.create_text_channel("other"))
    await gm.slash("campaign start", game="aa")
    assert "server holds 6" in (await gm.slash("aa npc", name="Rat", count=4)).text
    assert not (await gm.slash("aa npc", name="Rat", count=3)).refused
