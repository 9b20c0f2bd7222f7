from tests.support.table import open_table


async def test_commands_a_minute(database_url):
    async with open_table(database_url, ["aa"], commands_per_minute=2) as table:
        answers = [await table.ana.slash("help") for _ in range(3)]
        assert [answer.refused for answer in answers] == [False, False, True]
        assert "2 commands and clicks a minute" in answers[2].text
        assert not (await table.bo.slash("help")).refused
        await table.env.advance_time(60)
        assert not (await table.ana.slash("help")).refused
