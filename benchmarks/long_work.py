"""What one server's long work costs another, in a campaign of years."""

import asyncio
import contextlib
import re
import sys
import time
from statistics import median

from benchmarks.gauges import reporting_steal
from benchmarks.play import one_at_a_time, seat, table
from storage import Database, housekeeping
from tests.support import postgres
from tests.support.process import running, until
from tests.support.stand_in import member
from tests.support.years import lengthen, result_of

_TIMED_BOT = (sys.executable, "-m", "benchmarks.timed_bot")
_ROLLS = 40


async def _years_of_play(discord, url, player, moves):
    """Half the moves are the GM's, and half a player's. A fifth are hidden."""
    gm, ana = player.gm, member(discord, 1, 1)
    await ana.slash("character pick", name="Quill")
    since = discord.new_id()
    await one_at_a_time([player], 4)
    await gm.slash("roll", dice="d20 to notice", hidden=True)
    for _ in range(4):
        await ana.slash("roll", dice="4d6kh3")
    await ana.slash("roll", dice="d20 to sneak", hidden=True)
    async with _opened(url) as database:
        (campaign,) = await database.read(lambda store: store.campaigns_of(gm.guild_id))
        await lengthen(database, campaign.id, moves, since=since)
        await database.scrub()
    return ana


@contextlib.asynccontextmanager
async def _opened(url):
    database = Database(url)
    try:
        yield database
    finally:
        await database.close()


class _Beside:
    """One server plays without pause while another does long work."""

    def __init__(self, bot, player, times):
        self.bot, self.player, self.times = bot, player, times

    def _took(self):
        return [took for kind in self.times.values() for took in kind]

    async def settle(self):
        self.times.clear()
        await one_at_a_time([self.player], _ROLLS)
        self.usual = median(self._took())

    async def measure(self, name, doing):
        self.times.clear()
        began, logged = time.perf_counter(), len(self.bot.log)
        work = asyncio.ensure_future(doing)
        while not work.done():
            await one_at_a_time([self.player], 1)
        seconds, delay = time.perf_counter() - began, max(self._took()) - self.usual
        read, write = (
            max(map(int, re.findall(rf"held by a {kind}: (\d+)", self.bot.log[logged:])), default=0)
            for kind in ("read", "write")
        )
        print(
            f"{name}: {seconds:.1f} s; longest write {write} ms, read {read} ms;"
            f" delays another by {delay:.0f} ms at worst",
            flush=True,
        )
        return work.result()

    async def of(self, name, sending, saying):
        async def answered():
            return await result_of(await sending, saying)

        return await self.measure(name, answered())


async def _erasing(person):
    asked = await person.press(await person.slash("privacy"), "Erase my data")
    return await person.send_press(asked, "Erase for good")


async def _followed(erasing, seconds):
    exchange = await erasing
    try:
        await asyncio.wait_for(result_of(exchange, "has been erased", seconds + 1), seconds)
    except TimeoutError:
        print(f"not followed beyond: {exchange.follow_ups[-1].text}")


async def _all_of_it(discord, beside, gm, ana, patience):
    await beside.of("/luck", gm.send_slash("luck", everyone=True), "luck of")
    await beside.of("/log of an old session", gm.send_slash("log", session=9), "Nothing has")
    log = await beside.of("/log", ana.send_slash("log"), "Log:")
    await beside.of("transcript", ana.send_press(log, "Transcript"), "Transcript:")
    await beside.of("/reveal", member(discord, 1, 3).send_slash("reveal"), "Nothing is")
    own = ana.send_press(await ana.slash("privacy"), "Export my data")
    await beside.of("own data", own, "Your data in")
    export = await beside.of("export", gm.send_slash("campaign export"), "GMs' secrets")
    importer, (file,) = member(discord, 2), export.files.values()
    sending = importer.send_slash("campaign import", file=file)
    preview = await beside.of(f"preview of {len(file) / 1e6:.1f} MB", sending, "in the log")
    await beside.of("import", importer.send_press(preview, "Import"), "was imported")
    await (stranger := member(discord, 1, 2)).slash("roll", dice="d6")
    await beside.of("a passer-by's erasure", _erasing(stranger), "has been erased")
    await beside.measure("a player's erasure", _followed(_erasing(ana), patience))


async def _deleting(gm):
    return await gm.send_press(await gm.slash("campaign delete"), "Delete for good")


async def _asked_for(discord, folder, url, moves):
    async with running(discord, folder, _TIMED_BOT, DATABASE_URL=url, LOG_LEVEL="INFO") as bot:
        await until(lambda: "Ready" in bot.log)
        (other, player), times = await seat(discord, 2)
        ana = await _years_of_play(discord, url, player, moves)
        beside = _Beside(bot, other, times)
        await beside.settle()
        await beside.measure("nothing, for comparison", asyncio.sleep(10))
        await _all_of_it(discord, beside, player.gm, ana, 600 if url.startswith("sqlite") else 120)
        await beside.of("deletion", _deleting(player.gm), "has been deleted")
    assert "Traceback" not in bot.log, bot.log


async def _sweep(discord, folder, url, moves):
    """The second server has removed the bot, which finds that out as it starts."""
    async with running(discord, folder, DATABASE_URL=url):
        (other, player), times = await seat(discord, 2)
        await _years_of_play(discord, url, player, moves)
        beside = _Beside(None, other, times)
        await beside.settle()

    def long_ago(store):
        (campaign,) = store.campaigns_of(player.gm.guild_id)
        store.replace(campaign, campaign.but(clock=1))
        housekeeping.set_departure(store, campaign.guild_id, 1)

    async with _opened(url) as database:
        await database.write(long_ago)
    discord.gateway.guilds.remove(player.gm.guild_id)
    async with running(discord, folder, _TIMED_BOT, DATABASE_URL=url, LOG_LEVEL="INFO") as bot:
        beside.bot = bot
        await until(lambda: "Ready" in bot.log)
        await one_at_a_time([other], 3)  # a process's first moves are slow, sweep or no sweep
        await beside.measure("the sweep", until(lambda: "Erased the data" in bot.log, 600))


async def _at_both_sizes(url_for):
    for moves in (25_000, 250_000):
        print(f"{moves:,} moves", flush=True)
        for part in (_asked_for, _sweep):
            async with table(3) as (discord, folder):
                with reporting_steal():
                    await part(discord, folder, url_for(folder), moves)


async def long_work():
    await _at_both_sizes(lambda folder: f"sqlite:///{folder / 'tableside.db'}")


async def long_work_postgres():
    with contextlib.contextmanager(postgres.server)() as new_database:
        await _at_both_sizes(lambda _folder: new_database())
