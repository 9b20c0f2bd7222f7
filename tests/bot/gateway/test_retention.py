import pytest

from storage import housekeeping

DAY = 24 * 3600


async def test_a_server_without_the_bot_user_is_erased_only_once_it_has_stopped_playing(party):
    bot, env = party.env.bot, party.env
    bot._connection._remove_guild(bot.get_guild(party.guild.id))
    env.inject_error("GET", f"/guilds/{party.guild.id}", status=404, code=10004, times=None)
    party.dice.seed(1)

    async def is_kept_after(days):
        await env.advance_time(days * DAY)
        with env.time_context():
            await bot.retention.sweep()
        return party.guild.id in await bot.database.read(housekeeping.guilds)

    assert await is_kept_after(0) and await is_kept_after(29)
    assert not (await party.ana.slash("aa roll", affinity="Fire")).refused
    assert await is_kept_after(29)
    assert not await is_kept_after(2)


async def remove_bot(table):
    table.env.backend.emit("GUILD_DELETE", {"id": str(table.guild.id)})
    del table.env.backend.guilds[table.guild.id]
    await table.env.settle()


async def kept(table):
    return table.guild.id in await table.env.bot.database.read(housekeeping.guilds)


@pytest.mark.both_engines
async def test_data_goes_thirty_days_after_the_bot_is_removed(party):
    await remove_bot(party)
    await party.env.advance_time(29 * DAY)
    assert await kept(party)
    await party.env.advance_time(2 * DAY)
    assert not await kept(party)


async def test_a_removal_while_offline_is_noticed(party):
    del party.env.backend.guilds[party.guild.id]
    await party.restart()
    assert await kept(party)
    await party.env.advance_time(31 * DAY)
    assert not await kept(party)


async def test_an_outage_erases_nothing(party):
    party.env.backend.emit("GUILD_DELETE", {"id": str(party.guild.id), "unavailable": True})
    await party.env.advance_time(31 * DAY)
    assert await kept(party)


async def test_nothing_is_erased_unless_discord_confirms_the_removal(party):
    await remove_bot(party)
    party.env.inject_error("GET", "/guilds/*", status=503, times=None)
    await party.env.advance_time(31 * DAY)
    assert await kept(party)
