from bot.core import characters
from tests.support.table import open_table


async def test_commands_a_minute(database_url):
    async with open_table(database_url, ["aa"], commands_per_minute=2) as table:
        answers = [await table.ana.slash("help") for _ in range(3)]
        assert [answer.refused for answer in answers] == [False, False, True]
        assert "2 commands and clicks a minute" in answers[2].text
        assert not (await table.bo.slash("help")).refused
        await table.env.advance_time(60)
        assert not (await table.ana.slash("help")).refused


async def test_characters_a_campaign_and_a_server(party, monkeypatch):
    monkeypatch.setattr(characters, "MOST_CHARACTERS", 5)
    monkeypatch.setattr(characters, "MOST_IN_A_SERVER", 6)
    await party.refused(party.gm.slash("aa npc", name="Rat", count=3), "holds 5 characters")
    gm = party.gm.at(party.guild.create_text_channel("other"))
    await gm.slash("campaign start", game="aa")
    assert "server holds 6" in (await gm.slash("aa npc", name="Rat", count=4)).text
    assert not (await gm.slash("aa npc", name="Rat", count=3)).refused
